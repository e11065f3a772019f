import type { JSXNode } from 'satori/jsx'
import type { BrandFont } from '../engine/fonts/letters.ts'
import type { Direction } from '../engine/text/direction.ts'
import { parseColour } from '../raster/colour.ts'
import { templates } from './templates/index.ts'
import { type Theme, type ThemeName, themes } from './themes.ts'

/** What a card says, cleaned. All but the title and the tags may be absent. */
export interface Card {
  title: string
  description?: string
  eyebrow?: string
  site?: string
  author?: string
  date?: string
  tags: string[]
  logo?: string
  avatar?: string
  image?: string
}

export interface TemplateProps {
  card: Card
  theme: Theme
  width: number
  height: number
  /** The title's. Give it to the outermost box to mirror the design for Arabic and Hebrew. */
  direction: Direction
}

/** A card's design. It must give the same JSX for the same props. */
export type Template = (props: TemplateProps) => JSXNode

/** Defaults for every card. A card's own parameters win over them. */
export interface Brand {
  site?: string
  /** A path among the assets, or a URL on `IMAGE_HOSTS`. */
  logo?: string
  template?: string
  theme?: ThemeName
  /** Replace the default theme's colours: hex or CSS names. */
  colors?: { bg?: string; fg?: string; accent?: string }
  fonts?: readonly BrandFont[]
}

export interface DesignOptions {
  brand?: Brand
  /** Your own templates, by name. One with a built-in name replaces it. */
  templates?: Record<string, Template>
}

export interface Design {
  brand: Brand
  templates: ReadonlyMap<string, Template>
}

/** Checks the options at once, so that a mistake stops the deploy rather than a stranger's request. */
export function createDesign({ brand = {}, templates: own = {} }: DesignOptions = {}): Design {
  const all = new Map(
    Object.entries({ ...templates, ...own }).map(([name, template]) => [name.toLowerCase(), template]),
  )
  const check = (option: string, value: string | undefined, choices: string[]): void => {
    if (value && !choices.includes(value.toLowerCase())) {
      throw new Error(`brand.${option} is "${value}", which is not one of ${choices.join(', ')}.`)
    }
  }
  check('template', brand.template, [...all.keys()])
  check('theme', brand.theme, Object.keys(themes))
  for (const [name, colour] of Object.entries(brand.colors ?? {})) {
    if (colour && !parseColour(colour))
      throw new Error(`brand.colors.${name} is "${colour}". Use hex or a CSS colour name.`)
  }
  return { brand, templates: all }
}
