import { Problem, quoted } from '../../problem.ts'
import type { Range } from './font-file.ts'

/** What `@font-face` would say of a font. */
export interface FontDescriptors {
  /** The family. Files with one name are its weights, its italics and its subsets. */
  name?: string
  /** A weight, or a range such as `'100 900'`. By default the file's own: for a variable font, its whole axis. */
  weight?: number | string
  style?: 'normal' | 'italic'
  /** As CSS's `font-stretch`: `'condensed'`, `'75%'` or a range such as `'75% 125%'`. By default 100%, or a variable font's whole axis. */
  stretch?: number | string
  /** As in CSS: `'U+0000-00FF, U+0131'`. The file is then loaded only for those characters. */
  unicodeRange?: string
  /** A variable font's other axes, such as `{ opsz: 72, wdth: 85 }`. */
  variations?: Readonly<Record<string, number>>
  /** The language whose text this font is tried first for. */
  lang?: string
  /** As with `@font-face`, it draws only text whose `font-family` names it, and is no fallback for other text. */
  onlyByName?: boolean
}

/** A font of the brand's, tried before the bundled ones. */
export interface BrandFont extends FontDescriptors {
  /** A TTF, OTF, WOFF or WOFF2 file among the assets, such as `/fonts/brand-bold.ttf`. */
  path: string
}

/** The same, handed over as bytes. */
export interface FontData extends FontDescriptors {
  data: ArrayBuffer | ArrayBufferView
}

/** What CSS would choose a font by. */
export interface FontChoice {
  weight: number
  families?: readonly string[]
  italic?: boolean
  lang?: string
  /** The text asks for OpenType features that our everyday Inter goes without. */
  allFeatures?: boolean
  /** A browser's defaults apply: the bundled typefaces answer to their names, and Inter has every weight and an italic. */
  browser?: boolean
  /** `font-stretch`, in percent. */
  stretch?: number
  /** The font size in pixels, which sets the optical size if a browser's defaults apply. */
  size?: number
  /** `font-variation-settings`. They beat all else that sets an axis. */
  variations?: Readonly<Record<string, number>>
}

export const fontProblem = (label: string, fault: string, cause?: unknown): Problem =>
  new Problem(503, 'invalid_font', `${label} ${fault}.`, { cause })

export const unquoted = (name: string): string => name.trim().replace(/^(["'])(.*)\1$/, '$2')

export const familyKey = (name: string): string => unquoted(name).toLowerCase()

/** The names in CSS's `font-family`. */
export const familiesIn = (list: string): string[] =>
  (list.match(/"[^"]*"|'[^']*'|[^,\s][^,]*/g) ?? []).map(familyKey)

/** A number from 1 to 1000, `normal` or `bold`. */
export function parseWeight(value: unknown): number | undefined {
  const weight = value === 'normal' ? 400 : value === 'bold' ? 700 : Number(value)
  return weight >= 1 && weight <= 1000 ? weight : undefined
}

export function weightsOf(label: string, weight: number | string): Range {
  const ends = String(weight)
    .trim()
    .toLowerCase()
    .split(/[\s,]+/)
    .map(parseWeight)
  if (ends.length > 2 || !ends.every((end) => end !== undefined))
    throw fontProblem(
      label,
      `has the weight ${quoted(String(weight))}. Give 1 to 1000, or a range such as "100 900"`,
    )
  return [Math.min(...ends), Math.max(...ends)]
}

const STRETCHES = new Map([
  ['ultra-condensed', 50],
  ['extra-condensed', 62.5],
  ['condensed', 75],
  ['semi-condensed', 87.5],
  ['normal', 100],
  ['semi-expanded', 112.5],
  ['expanded', 125],
  ['extra-expanded', 150],
  ['ultra-expanded', 200],
])

/** A keyword or a percentage of `font-stretch`, in percent. */
export function parseStretch(value: unknown): number | undefined {
  const text = String(value).trim().toLowerCase()
  return STRETCHES.get(text) ?? (/^\d*\.?\d+%?$/.test(text) ? Number.parseFloat(text) : undefined)
}

export function widthsOf(label: string, stretch: number | string): Range {
  const ends = String(stretch).trim().split(/\s+/).map(parseStretch)
  if (ends.length > 2 || !ends.every((end) => end !== undefined))
    throw fontProblem(
      label,
      `has the stretch ${quoted(String(stretch))}. Give "condensed", "75%", or a range such as "75% 125%"`,
    )
  return [Math.min(...ends), Math.max(...ends)]
}

const AXIS_SETTING = /^\s*(["'])([ -~]{4})\1\s*([+-]?\d*\.?\d+(?:e[+-]?\d+)?)\s*$/i

/** The axes that `font-variation-settings` sets: none for `normal`, and nothing if the value is invalid. */
export function parseVariations(value: unknown): Record<string, number> | undefined {
  if (/^\s*normal\s*$/i.test(String(value))) return {}
  const settings = String(value)
    .split(',')
    .map((setting) => AXIS_SETTING.exec(setting))
  if (!settings.every((setting) => setting !== null)) return undefined
  return Object.fromEntries(settings.map(([, , tag, number]) => [tag, Number(number)]))
}

export function rangesOf(label: string, unicodeRange: string): Range[] {
  return String(unicodeRange)
    .split(',')
    .map((part) => {
      const [, first, last = first] = /^\s*u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?\s*$/i.exec(part) ?? []
      if (!first)
        throw fontProblem(label, `has ${quoted(part)} in its unicodeRange. Write it as "U+0000-00FF"`)
      return [
        Number.parseInt(first.replaceAll('?', '0'), 16),
        Number.parseInt(last!.replaceAll('?', 'f'), 16),
      ]
    })
}
