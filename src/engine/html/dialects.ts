import type { Metrics } from '../fonts/face.ts'
import type { MarkupElement } from '../markup.ts'

type Style = Record<string, unknown>

/** The defaults that a design was written for. */
export interface Dialect {
  /** The box around the design, less its size. */
  page: Style
  fontSynthesis: string
  /** `given` is the line's height in pixels, unless it is `normal`. */
  lineOf(
    metrics: Pick<Metrics, 'ascent' | 'descent' | 'lineGap'>,
    size: number,
    given: number | undefined,
  ): { height: number; baseline: number }
  /** An element with the defaults under its own style. `yields` is for one that holds text, or leads to a `Text`. */
  withDefaults(element: MarkupElement, yields: boolean): MarkupElement
}

const browser: Dialect = {
  page: { display: 'flex' },
  fontSynthesis: 'weight style',
  lineOf({ ascent, descent, lineGap }, size, given) {
    const [above, below] = [Math.round(ascent * size), Math.round(descent * size)]
    const height = given ?? above + below + Math.max(0, Math.round(lineGap * size))
    return { height, baseline: above + Math.floor((height - above - below) / 2) }
  },
  withDefaults: (element) => element,
}

const YOGA_STYLE = {
  display: 'flex',
  position: 'relative',
  boxSizing: 'border-box',
  minWidth: 0,
  minHeight: 0,
  alignContent: 'flex-start',
}
/** The same as classes, because a style would win over the element's own. */
const YOGA_CLASSES = 'flex relative min-w-0 min-h-0 content-start'
const UNSEEN = new Set(['style', 'script', 'head', 'title', 'meta', 'link', 'br'])

/** Those of @vercel/og 1.0.3, whose Satori lays out with Yoga. */
const vercel: Dialect = {
  page: { display: 'flex', flexWrap: 'wrap', alignItems: 'flex-start', alignContent: 'flex-start' },
  fontSynthesis: 'none',
  lineOf({ ascent, descent }, size, given = (ascent + descent) * size) {
    return { height: Math.round(given), baseline: Math.round(((ascent - descent) * size + given) / 2) }
  },
  withDefaults({ type, props }, yields) {
    if (UNSEEN.has(type)) return { type, props }
    if (props.tw)
      return {
        type,
        props: { ...props, tw: `${YOGA_CLASSES} ${yields ? 'shrink' : 'shrink-0'} ${props.tw}` },
      }
    return { type, props: { ...props, style: { ...YOGA_STYLE, flexShrink: Number(yields), ...props.style } } }
  },
}

export const DIALECTS = { browser, vercel }

export type DialectName = keyof typeof DIALECTS
