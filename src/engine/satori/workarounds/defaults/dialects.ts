import type { Metrics } from '../../../fonts/face.ts'
import type { DialectName } from '../../../tree/markup.ts'

/** How a dialect sets text. */
export interface Dialect {
  fontSynthesis: string
  /** Whether the bundled typefaces answer to their names, and the optical size follows the text's. */
  choosesLikeBrowser: boolean
  /** Whether `letterSpacing` follows the last letter of a word too. */
  spacesLastLetter: boolean
  /** Whether a line of a given height is the same whichever fonts stand in for the first. */
  placesByFirstFont: boolean
  /** An ascent or a descent, in pixels. */
  extent(length: number): number
  /** `given` is the line's height in pixels, unless it is `normal`. */
  lineOf(
    metrics: Pick<Metrics, 'ascent' | 'descent' | 'lineGap'>,
    size: number,
    given: number | undefined,
  ): { height: number; baseline: number }
}

const browser: Dialect = {
  fontSynthesis: 'weight style',
  choosesLikeBrowser: true,
  spacesLastLetter: true,
  placesByFirstFont: true,
  extent: Math.round,
  lineOf({ ascent, descent, lineGap }, size, given) {
    const [above, below] = [Math.round(ascent * size), Math.round(descent * size)]
    const height = given ?? above + below + Math.max(0, Math.round(lineGap * size))
    return { height, baseline: above + Math.floor((height - above - below) / 2) }
  },
}

/** The rules of @vercel/og 1.0.3. */
const vercel: Dialect = {
  fontSynthesis: 'none',
  choosesLikeBrowser: false,
  spacesLastLetter: false,
  placesByFirstFont: false,
  extent: (length) => length,
  lineOf({ ascent, descent }, size, given = (ascent + descent) * size) {
    return { height: Math.round(given), baseline: Math.round(((ascent - descent) * size + given) / 2) }
  },
}

const DIALECTS: Record<DialectName, Dialect> = { browser, vercel }

/** This custom property hands an element's dialect down to its text. */
export const DIALECT_PROPERTY = '--dialect'

export const dialectOf = (style: object): Dialect =>
  DIALECTS[(style as Record<string, DialectName>)[DIALECT_PROPERTY] ?? 'browser']
