import { Problem, quoted } from '../../problem.ts'
import type { Range } from './font-file.ts'

/** What `@font-face` would say of a font. */
export interface FontDescriptors {
  /** The family. Files with one name are its weights, its italics and its subsets. */
  name?: string
  /** A weight, or a range such as `'100 900'`. By default the file's own: for a variable font, its whole axis. */
  weight?: number | string
  style?: 'normal' | 'italic'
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
}

export const fontProblem = (label: string, fault: string, cause?: unknown): Problem =>
  new Problem(503, 'invalid_font', `${label} ${fault}.`, { cause })

export const familyKey = (name: string): string =>
  name
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .toLowerCase()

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
