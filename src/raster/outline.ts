import type { Matrix } from './matrix.ts'
import type { Path } from './path.ts'

/** A glyph's shape, with y pointing down from its baseline. Its points are in font units and its bounds in ems. */
export interface Outline {
  id: string
  /** One SVG path letter for each step: M, L, Q or C. Every contour closes. */
  steps: string
  /** The steps' x and y, in turn. */
  points: Float32Array
  unitsPerEm: number
  left: number
  top: number
  right: number
  bottom: number
}

/** How many numbers each step has. */
export const NUMBERS_A_STEP: Record<string, number> = { M: 2, L: 2, Q: 4, C: 6 }
/** How far, in pixels, a line may stray from the curve that it stands for. */
const FLATNESS = 0.04
/** Enough for a curve a hundred times the size of a card. */
const MOST_PIECES = 1000

export function outlineOf(
  id: string,
  steps: string,
  coordinates: readonly number[],
  unitsPerEm: number,
): Outline {
  const points = new Float32Array(coordinates)
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at]! / unitsPerEm)
    right = Math.max(right, points[at]! / unitsPerEm)
    top = Math.min(top, points[at + 1]! / unitsPerEm)
    bottom = Math.max(bottom, points[at + 1]! / unitsPerEm)
  }
  if (left < right && top < bottom) return { id, steps, points, unitsPerEm, left, top, right, bottom }
  return { id, steps: '', points, unitsPerEm, left: 0, top: 0, right: 0, bottom: 0 }
}

/** An outline whose points are pixels. `matrix` takes this one's there. */
export function transformed({ steps, points }: Path, [a, b, c, d, e, f]: Matrix): Outline {
  const moved: number[] = []
  for (let at = 0; at < points.length; at += 2)
    moved.push(a * points[at]! + c * points[at + 1]! + e, b * points[at]! + d * points[at + 1]! + f)
  return outlineOf('', steps, moved, 1)
}

/** `closing` ends each contour: a stroke needs `Z`. */
export function svgPath({ steps, points }: Outline | Path, closing = ''): string {
  let end = 0
  const data = steps.replace(/./g, (step: string, index: number) => {
    const start = end
    end += NUMBERS_A_STEP[step]!
    return (step === 'M' && index > 0 ? closing : '') + step + points.slice(start, end).join(' ')
  })
  return data && data + closing
}

/** Walks an outline at `size` pixels to the em, as straight lines. */
export function forEachLine(
  { steps, points, unitsPerEm }: Outline,
  size: number,
  line: (x0: number, y0: number, x1: number, y1: number) => void,
): void {
  const scale = size / unitsPerEm
  let [x, y, startX, startY, at] = [0, 0, 0, 0, 0]
  for (const step of steps) {
    const last = at + NUMBERS_A_STEP[step]! - 2
    const endX = points[last]! * scale
    const endY = points[last + 1]! * scale
    if (step === 'M') {
      line(x, y, startX, startY)
      startX = endX
      startY = endY
    } else {
      // As a cubic: a quadratic's handles lie two thirds of the way to its one control point.
      const reach = step === 'Q' ? 2 / 3 : 1
      const second = Math.max(at, last - 2)
      const ax = x + (points[at]! * scale - x) * reach
      const ay = y + (points[at + 1]! * scale - y) * reach
      const bx = endX + (points[second]! * scale - endX) * reach
      const by = endY + (points[second + 1]! * scale - endY) * reach
      const bend = Math.max(
        Math.abs(x - 2 * ax + bx) + Math.abs(y - 2 * ay + by),
        Math.abs(ax - 2 * bx + endX) + Math.abs(ay - 2 * by + endY),
      )
      const pieces = step === 'L' ? 1 : Math.min(MOST_PIECES, Math.ceil(Math.sqrt((0.75 * bend) / FLATNESS)))
      let fromX = x
      let fromY = y
      for (let piece = 1; piece < pieces; piece++) {
        const t = piece / pieces
        const s = 1 - t
        const toX = s * s * (s * x + 3 * t * ax) + t * t * (3 * s * bx + t * endX)
        const toY = s * s * (s * y + 3 * t * ay) + t * t * (3 * s * by + t * endY)
        line(fromX, fromY, toX, toY)
        fromX = toX
        fromY = toY
      }
      line(fromX, fromY, endX, endY)
    }
    x = endX
    y = endY
    at = last + 2
  }
  line(x, y, startX, startY)
}
