import type { Address } from 'viem'
import { composeFire } from './compose.ts'
import { mapCurves, type Point, trace } from './curve.ts'
import type { Figure } from './merge.ts'
import type { Tier } from './tiers.ts'

/** Minted fires never change. New art is a new version beside this one, which callers ask for. */
export const ART_VERSION = 1

export const CANVAS = 512
export const MARGIN = 34
// The rim shows the fire on dark pages, the outline on light ones.
export const RIM = { colour: '#fff8ec', width: 30 }
export const OUTLINE = { colour: '#17121c', width: 16 }

/** Scales a figure to fill the canvas inside its margins, centred, with y pointing down. */
function framing(figure: Figure): (point: Point) => Point {
  const points = trace(figure, 8)
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)]
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]
  const scale = (CANVAS - 2 * MARGIN) / Math.max(right - left, top - bottom)
  const place = (offset: number): number => Math.round((CANVAS / 2 + offset * scale) * 10) / 10
  return ([x, y]) => [place(x - (left + right) / 2), place((bottom + top) / 2 - y)]
}

/** An address's outer, middle and inner figures, on the canvas. */
export function placedFigures(address: Address): Figure[] {
  const { outer, middle, inner } = composeFire(address)
  const place = framing(outer)
  return [outer, middle, inner].map((figure) => mapCurves(figure, place))
}

/** Path data for curves that go on from the pen's place. */
export const curvesData = (curves: Figure): string =>
  curves.map(([, b, c, d]) => `C${b[0]} ${b[1]} ${c[0]} ${c[1]} ${d[0]} ${d[1]}`).join('')

const figureData = (figure: Figure): string => `M${figure[0]![0].join(' ')}${curvesData(figure)}Z`

export const svgDocument = (size: number, content: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 ${CANVAS} ${CANVAS}">${content}</svg>`

/** The still's elements, ready to be coloured for any tier. */
export function stillPaths(figures: readonly Figure[]): (tier: Tier) => string {
  const [body, middle, inner] = figures.map(figureData)
  const edge = ({ colour, width }: typeof RIM): string =>
    `<path d="${body}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"/>`
  return (tier) =>
    [
      edge(RIM),
      edge(OUTLINE),
      `<path d="${body}" fill="${tier.outer}"/>`,
      `<path d="${middle}" fill="${tier.middle}"/>`,
      `<path d="${inner}" fill="${tier.inner}"/>`,
    ].join('')
}

/** An address's fire, ready to be coloured for any tier. */
export function fireSvgs(address: Address): (tier: Tier, size?: number) => string {
  const pathsFor = stillPaths(placedFigures(address))
  return (tier, size = CANVAS) => svgDocument(size, pathsFor(tier))
}

export function fireSvg(address: Address, tier: Tier, size?: number): string {
  return fireSvgs(address)(tier, size)
}
