import type { Rect } from './bitmap.ts'
import { between } from './rect.ts'

/** An outline's steps and points, which may enclose nothing: a line has none, and can still be stroked. */
export interface Path {
  steps: string
  points: number[]
  /** The contours, counted from 0, that a stroke does not close. */
  open?: Set<number>
}

/** How far short of its corner the handle of a quarter circle ends, for a radius of 1. */
const HANDLE_GAP = 1 - (4 / 3) * (Math.SQRT2 - 1)

export function rectPath({ x, y, width, height }: Rect, rx = 0, ry: number = rx): Path {
  const [right, bottom, dx, dy] = [x + width, y + height, rx * HANDLE_GAP, ry * HANDLE_GAP]
  if (!(rx > 0 && ry > 0)) return { steps: 'MLLL', points: [x, y, right, y, right, bottom, x, bottom] }
  const points = [
    [x + rx, y, right - rx, y, right - dx, y, right, y + dy, right, y + ry],
    [right, bottom - ry, right, bottom - dy, right - dx, bottom, right - rx, bottom],
    [x + rx, bottom, x + dx, bottom, x, bottom - dy, x, bottom - ry],
    [x, y + ry, x, y + dy, x + dx, y, x + rx, y],
  ]
  return { steps: 'MLCLCLCLC', points: points.flat() }
}

export function boundsOf({ points }: { points: ArrayLike<number> }): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at]!)
    right = Math.max(right, points[at]!)
    top = Math.min(top, points[at + 1]!)
    bottom = Math.max(bottom, points[at + 1]!)
  }
  return points.length > 0 ? between(left, top, right, bottom) : between(0, 0, 0, 0)
}
