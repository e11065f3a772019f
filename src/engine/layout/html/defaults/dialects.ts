import type { Metrics } from '../../../fonts/face.ts'
import type { MarkupElement } from '../../../tree/markup.ts'
import { withYogaDefaults } from './yoga-defaults.ts'
import type { Parent } from './yoga-sizes.ts'

/** The defaults that a design was written for. */
export interface Dialect {
  /** The box around the design, less its size. */
  page: Record<string, unknown>
  display: 'flex' | 'block'
  fontSynthesis: string
  /** Whether `letterSpacing` follows the last letter of a word too. */
  spacesLastLetter: boolean
  /** `given` is the line's height in pixels, unless it is `normal`. */
  lineOf(
    metrics: Pick<Metrics, 'ascent' | 'descent' | 'lineGap'>,
    size: number,
    given: number | undefined,
  ): { height: number; baseline: number }
  /** An element with the defaults under its own style. `yields` is for one that holds text, or leads to a `Text`. */
  withDefaults(element: MarkupElement, yields: boolean, parent: Parent): MarkupElement
}

const browser: Dialect = {
  page: { display: 'flex' },
  display: 'block',
  fontSynthesis: 'weight style',
  spacesLastLetter: true,
  lineOf({ ascent, descent, lineGap }, size, given) {
    const [above, below] = [Math.round(ascent * size), Math.round(descent * size)]
    const height = given ?? above + below + Math.max(0, Math.round(lineGap * size))
    return { height, baseline: above + Math.floor((height - above - below) / 2) }
  },
  withDefaults: (element) => element,
}

/** Those of @vercel/og 1.0.3. */
const vercel: Dialect = {
  page: {
    display: 'flex',
    flexWrap: 'wrap',
    alignItems: 'flex-start',
    alignContent: 'flex-start',
    paintOrder: 'stroke',
  },
  display: 'flex',
  fontSynthesis: 'none',
  spacesLastLetter: false,
  lineOf({ ascent, descent }, size, given = (ascent + descent) * size) {
    return { height: Math.round(given), baseline: Math.round(((ascent - descent) * size + given) / 2) }
  },
  withDefaults: withYogaDefaults,
}

export const DIALECTS = { browser, vercel }

export type DialectName = keyof typeof DIALECTS
