import type { Metrics } from '../../fonts/face.ts'
import type { FontChoice, FontSet } from '../../fonts/font-set.ts'
import type { TextStyle } from '../style.ts'

/** How far something reaches above a baseline and below it. */
export interface Extent {
  above: number
  below: number
}

/** They serve until the font's file is at hand, and the layout is then done again. */
const NO_METRICS = {
  ascent: 1,
  descent: 0,
  lineGap: 0,
  xHeight: 0.5,
  capHeight: 0.7,
  emAscent: 1,
  underlineOffset: 0,
  underlineThickness: 0,
  weight: 400,
  italic: false,
} as Metrics

const firstFonts = new WeakMap<FontChoice, Metrics>()

/** Those of the first font in a style's list that has a space. Each card makes its own `font` objects. */
export function metricsOf({ font }: Pick<TextStyle, 'font'>, fonts: FontSet): Metrics {
  const metrics = firstFonts.get(font) ?? fonts.letters(' ', font)[0]?.face?.metrics
  if (metrics) firstFonts.set(font, metrics)
  return metrics ?? NO_METRICS
}

/** The height of a font's letters, which an inline box's background covers. Chromium rounds both parts. */
export function contentExtent(
  { ascent, descent }: Metrics,
  { habits, size }: Pick<TextStyle, 'habits' | 'size'>,
  scale: number,
): Extent {
  const [above, below] = [ascent * size * scale, descent * size * scale]
  return habits.name === 'vercel' ? { above, below } : { above: Math.round(above), below: Math.round(below) }
}

/** The same with half of the leading on either side: what the font asks of a line. */
export function lineExtent(metrics: Metrics, style: TextStyle, scale: number): Extent {
  const { above, below } = contentExtent(metrics, style, scale)
  const size = style.size * scale
  const given = style.lineHeight === undefined ? undefined : style.lineHeight * size
  if (style.habits.name === 'vercel') {
    const height = given ?? above + below
    const baseline = Math.round((above - below + height) / 2)
    return { above: baseline, below: Math.round(height) - baseline }
  }
  // Chromium's lengths are whole 64ths of a pixel.
  const height =
    given === undefined
      ? above + below + Math.max(0, Math.round(metrics.lineGap * size))
      : Math.floor(given * 64 + 1e-3) / 64
  const baseline = above + Math.floor((height - above - below) / 2)
  return { above: baseline, below: height - baseline }
}

/** The room that ruby text keeps clear of: the em square, out to whole pixels. */
export function rubyExtent(metrics: Metrics, size: number): Extent {
  const { above, below } = emExtent(metrics, size)
  return { above: Math.ceil(above), below: Math.ceil(below) }
}

/** The em square: the font's size, shared out as its ascent and descent are. */
export function emExtent({ emAscent }: Metrics, size: number): Extent {
  return { above: emAscent * size, below: (1 - emAscent) * size }
}
