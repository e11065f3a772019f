import type { Rect } from './bitmap.ts'
import { between } from './rect.ts'

/** As in SVG: x' = a x + c y + e, and y' = b x + d y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number]

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0]

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y]

export const scaling = (x: number, y: number = x): Matrix => [x, 0, 0, y, 0, 0]

export function rotation(radians: number): Matrix {
  return [Math.cos(radians), Math.sin(radians), -Math.sin(radians), Math.cos(radians), 0, 0]
}

function times([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f]
}

/** The last is applied first, as in a list of transforms. */
export const product = (...matrices: Matrix[]): Matrix => matrices.reduce(times)

export function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const area = a * d - b * c
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area]
}

/** Takes the unit square to a rectangle. */
export const onto = ({ x, y, width, height }: Rect): Matrix => [width, 0, 0, height, x, y]

/** Neither turned, slanted nor mirrored. */
export const isUpright = ([a, b, c, d]: Matrix): boolean => a > 0 && d > 0 && Math.abs(b) + Math.abs(c) < 1e-9

/** How much longer a length along each axis becomes. */
export const scalesOf = ([a, b, c, d]: Matrix): [x: number, y: number] => [Math.hypot(a, b), Math.hypot(c, d)]

/** The bounds of a rectangle once it is transformed. */
export function boundsUnder([a, b, c, d, e, f]: Matrix, { x, y, width, height }: Rect): Rect {
  const [left, top] = [a * x + c * y + e, b * x + d * y + f]
  return between(
    left + Math.min(0, a * width) + Math.min(0, c * height),
    top + Math.min(0, b * width) + Math.min(0, d * height),
    left + Math.max(0, a * width) + Math.max(0, c * height),
    top + Math.max(0, b * width) + Math.max(0, d * height),
  )
}
