import type { BrandFont } from '../engine/fonts/font-set.ts'
import { serviceOf } from '../engine/linked/web-fonts/service.ts'
import { parseColour } from '../raster/colour.ts'
import { withSettings } from './drawing-settings.ts'
import { languageTag } from './language.ts'
import type { AnyTemplate, DrawingSettings, ProjectTemplates } from './template.ts'
import { templates } from './templates/index.ts'
import { SITE_THEME, type ThemeName, themes } from './themes.ts'

/** Defaults for every card. A card's own parameters win over them. */
export interface Brand {
  site?: string
  /** A path among the assets, or a URL on `IMAGE_HOSTS`. */
  logo?: string
  template?: string
  /** `site` takes the look of the page's site, where a card is made from a page. */
  theme?: ThemeName | typeof SITE_THEME
  /** The language of cards that name none, such as `fr`. */
  lang?: string
  /** Replace the default theme's colours: hex or CSS names. */
  colors?: { bg?: string; fg?: string; accent?: string }
  fonts?: readonly BrandFont[]
}

export interface DesignOptions extends DrawingSettings {
  brand?: Brand
  /** Fetches each font family that is not at hand from Google Fonts, or from the compatible service at a URL. */
  webFonts?: boolean | string
  /** Your own templates, by name. One with a built-in name replaces it. */
  templates?: Record<string, AnyTemplate>
}

export interface Design extends Omit<ProjectTemplates, 'templates'> {
  brand: Brand
  /** The URL of the font service, if web fonts are on. */
  webFonts?: string
  templates: ReadonlyMap<string, AnyTemplate>
}

/** The name of the template of a card that names none. */
export const usualTemplate = ({ brand }: Design): string => (brand.template || 'article').toLowerCase()

/** Checks the options at once, so that a mistake stops the deploy rather than a stranger's request. */
export function createDesign(
  { brand = {}, templates: own = {}, webFonts, ...settings }: DesignOptions = {},
  { templates: files, edition, isLive }: ProjectTemplates = { templates: {} },
): Design {
  const twice = Object.keys(own).find((name) => Object.hasOwn(files, name.toLowerCase()))
  if (twice)
    throw new Error(`templates.${twice} has the name of an HTML file among the templates. Rename one.`)
  const all = new Map<string, AnyTemplate>(
    Object.entries({ ...templates, ...own, ...files }).map(([name, template]) => [
      name.toLowerCase(),
      template,
    ]),
  )
  const check = (option: string, value: string | undefined, choices: string[]): void => {
    if (value && !choices.includes(value.toLowerCase())) {
      throw new Error(`brand.${option} is "${value}", which is not one of ${choices.join(', ')}.`)
    }
  }
  for (const [name, template] of all) {
    if (typeof template !== 'function')
      throw new Error(`templates.${name} must be a function, or what defineTemplate() gives.`)
  }
  if (brand.lang && !languageTag(brand.lang))
    throw new Error(`brand.lang is "${brand.lang}". Use a language tag, such as fr or pt-BR.`)
  check('template', brand.template, [...all.keys()])
  check('theme', brand.theme, [...Object.keys(themes), SITE_THEME])
  for (const [name, colour] of Object.entries(brand.colors ?? {})) {
    if (colour && !parseColour(colour))
      throw new Error(`brand.colors.${name} is "${colour}". Use hex or a CSS colour name.`)
  }
  return {
    brand,
    webFonts: serviceOf(webFonts, 'webFonts'),
    edition,
    isLive,
    templates: new Map(Array.from(all, ([name, each]) => [name, withSettings(each, settings)])),
  }
}
