import type { Rect } from '../../../raster/bitmap.ts'
import { areaOf } from '../../../raster/rect.ts'
import { type Element, inherited, numberIn, numbersIn } from '../../../svg/element.ts'
import type { Hull } from '../shapes.ts'

/** Nanoseconds that resvg takes, rounded up from measurements. */
export const NANOSECONDS = {
  shape: 5000,
  point: 600,
  /** A stroke is outlined first, with joins. */
  strokedPoint: 8000,
  /** Times the root of its size in pixels, since a larger curve is outlined in more pieces. */
  strokedCurve: 1500,
  dash: 4000,
  /** For each pixel of an outline's length. */
  edge: 60,
  /** For each pair of edges that may cross. */
  crossing: 2,
  /** The rest are for each pixel. */
  flat: 4,
  gradient: 40,
  stop: 3,
  picture: 150,
  layer: 25,
  clip: 25,
  mask: 50,
}

/** How far a shape's stroke may reach past its points. */
export function strokeReach(shape: Element): number {
  if ((inherited(shape, 'stroke') ?? 'none') === 'none') return 0
  const isMitred =
    !/round|bevel/.test(inherited(shape, 'stroke-linejoin') ?? '') && !/rect|circle|ellipse/.test(shape.name)
  const mitre = isMitred ? numberIn(inherited(shape, 'stroke-miterlimit'), 4) : 0
  return (Math.abs(numberIn(inherited(shape, 'stroke-width'), 1)) / 2) * Math.max(1.5, mitre)
}

/** What tracing a shape's edges takes, with `scale` pixels to its unit. `shown` is the part of it on the canvas. */
export function outlineCost(
  shape: Element,
  { points, length }: Hull,
  scale: number,
  shown: Rect | undefined,
): number {
  const reach = strokeReach(shape) * scale
  const pattern = reach ? numbersIn(inherited(shape, 'stroke-dasharray')) : []
  const period = pattern.reduce((sum, dash) => sum + Math.abs(dash), 0)
  const dashes = period ? (length / period) * pattern.length : 0
  const edges = points * (reach ? 5 : 1) + dashes * 2
  const side = shown ? shown.width + shown.height : 0
  const travel = Math.min(length * scale * (reach ? 3 : 1) + edges * reach, edges * side)
  // An edge can cross only those that share a row with it.
  const crossings = shown ? edges * Math.min(edges, travel / Math.max(1, Math.sqrt(areaOf(shown)))) : 0
  return (
    NANOSECONDS.shape +
    points * (reach ? NANOSECONDS.strokedPoint : NANOSECONDS.point) +
    (reach && points * Math.sqrt((length * scale) / points + reach) * NANOSECONDS.strokedCurve) +
    dashes * NANOSECONDS.dash +
    travel * NANOSECONDS.edge +
    crossings * NANOSECONDS.crossing
  )
}
