import { parseChoice } from '../choice.ts'
import type { HanForms } from '../engine/fonts/manifest.ts'
import { cleanText } from '../engine/text/clean.ts'
import { Problem, quoted } from '../problem.ts'
import { type Colour, parseColour } from '../raster/colour.ts'
import { FORMATS, type Format } from '../raster/image.ts'
import { readableDate } from './date.ts'
import type { Design } from './design.ts'
import { type CardParameter, TEXT_LIMITS } from './parameter-names.ts'
import { defaultSizeOf, type SizeName, sizes } from './sizes.ts'
import type { Card, Template } from './template.ts'
import { recolour, type Theme, type ThemeName, themes } from './themes.ts'

/** Everything that a card's parameters ask for. */
export interface CardRequest {
  card: Card
  template: Template
  theme: Theme
  size: SizeName
  format?: Format
  hanForms?: HanForms
}

export type ParameterSource = (name: CardParameter) => string | undefined

function text(name: keyof typeof TEXT_LIMITS, input: string | undefined): string | undefined {
  const clean = cleanText(input ?? '')
  const limit = TEXT_LIMITS[name]
  if (clean.length > limit && [...clean].length > limit) {
    const message = `The ${name} has ${[...clean].length} characters, and the limit is ${limit}. Shorten it.`
    throw new Problem(400, `${name}_too_long`, message)
  }
  return clean || undefined
}

function colour(name: string, input: string | undefined): Colour | undefined {
  const parsed = input && parseColour(input)
  if (!input || parsed) return parsed || undefined
  const choices = 'Use hex with or without # (f60, ff6600) or a CSS name (white, navy, tomato).'
  throw new Problem(
    400,
    'invalid_color',
    `${name} is ${quoted(input)}, which is not an opaque colour. ${choices}`,
  )
}

function hanFormsOf(lang: string | undefined): HanForms | undefined {
  const [language, ...subtags] = (lang ?? '').toLowerCase().split(/[-_]/)
  if (language === 'ja' || language === 'jp') return 'jp'
  if (language === 'ko' || language === 'kr') return 'kr'
  if (language === 'yue') return 'tc'
  if (language !== 'zh') return undefined
  return !subtags.includes('hans') && subtags.some((subtag) => ['hant', 'tw', 'hk', 'mo'].includes(subtag))
    ? 'tc'
    : 'sc'
}

function tagsOf(list: string | undefined): string[] {
  const tags = (list ?? '').split(/[,，、،]/).map((tag) => tag.trim())
  return [...new Set(tags.filter(Boolean))]
}

/** Parses a card's parameters, with the brand's defaults. Equivalent input gives an equal request. */
export function parseCardRequest(source: ParameterSource, { brand, templates }: Design): CardRequest {
  const word = (name: CardParameter): string | undefined => cleanText(source(name) ?? '') || undefined
  const title = text('title', source('title'))
  if (!title)
    throw new Problem(400, 'missing_title', 'The title is missing. A card needs one, such as title=Hello.')
  const date = text('date', source('date'))
  const template = parseChoice('template', word('template') ?? brand.template ?? 'article', [
    ...templates.keys(),
  ])
  const format = word('format')?.replace(/^jpg$/i, 'jpeg')

  // The brand's colours are its version of the default theme, so naming a theme leaves them out.
  const named = word('theme')
  const base =
    themes[parseChoice('theme', named ?? brand.theme ?? 'dark', Object.keys(themes) as ThemeName[])]
  const colours = (of: (name: 'bg' | 'fg' | 'accent') => string | undefined) => ({
    bg: colour('bg', of('bg')),
    fg: colour('fg', of('fg')),
    accent: colour('accent', of('accent')),
  })
  const branded = named
    ? base
    : recolour(
        base,
        colours((name) => brand.colors?.[name]),
      )

  return {
    card: {
      title,
      description: text('description', source('description')),
      eyebrow: text('eyebrow', source('eyebrow')),
      site: text('site', word('site') ?? brand.site),
      author: text('author', source('author')),
      date: date && readableDate(date),
      tags: tagsOf(text('tags', source('tags'))),
      logo: source('logo')?.trim() || brand.logo,
      avatar: source('avatar')?.trim() || undefined,
      image: source('image')?.trim() || undefined,
    },
    template: templates.get(template)!,
    theme: recolour(branded, colours(word)),
    size: parseChoice('size', word('size') ?? defaultSizeOf(template), Object.keys(sizes) as SizeName[]),
    format: format ? parseChoice('format', format, FORMATS) : undefined,
    hanForms: hanFormsOf(word('lang')),
  }
}
