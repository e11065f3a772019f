import type { Rect } from '../raster/bitmap.ts'
import { numbersIn } from './element.ts'

/** As SVG's `matrix()`. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number]

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0]

export const shift = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y]

export const transformOf = (matrix: Matrix): string => `matrix(${matrix.join(' ')})`

export function turn(radians: number): Matrix {
  return [Math.cos(radians), Math.sin(radians), -Math.sin(radians), Math.cos(radians), 0, 0]
}

/** The last is applied first, as in a list of transforms. */
export function product(...matrices: Matrix[]): Matrix {
  return matrices.reduce(([a, b, c, d, e, f], [g, h, i, j, k, l]) => [
    a * g + c * h,
    b * g + d * h,
    a * i + c * j,
    b * i + d * j,
    a * k + c * l + e,
    b * k + d * l + f,
  ])
}

export function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const scale = 1 / (a * d - b * c)
  return [d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale]
}

/** How much it enlarges along each of the user's axes. */
export const scalesOf = ([a, b, c, d]: Matrix): [number, number] => [Math.hypot(a, b), Math.hypot(c, d)]

/** From the unit square to a rectangle. */
export const onto = ({ x, y, width, height }: Rect): Matrix => [width, 0, 0, height, x, y]

/** The upright rectangle around a transformed one. */
export function mapped({ x, y, width, height }: Rect, [a, b, c, d, e, f]: Matrix): Rect {
  return {
    x: a * x + c * y + e + Math.min(0, a * width) + Math.min(0, c * height),
    y: b * x + d * y + f + Math.min(0, b * width) + Math.min(0, d * height),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  }
}

export function union(one: Rect | undefined, other: Rect | undefined): Rect | undefined {
  if (!one || !other) return one ?? other
  const [x, y] = [Math.min(one.x, other.x), Math.min(one.y, other.y)]
  const right = Math.max(one.x + one.width, other.x + other.width)
  return { x, y, width: right - x, height: Math.max(one.y + one.height, other.y + other.height) - y }
}

export function overlap(one: Rect, other: Rect): Rect | undefined {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)]
  const width = Math.min(one.x + one.width, other.x + other.width) - x
  const height = Math.min(one.y + one.height, other.y + other.height) - y
  return width > 0 && height > 0 ? { x, y, width, height } : undefined
}

export function grown({ x, y, width, height }: Rect, across: number, down: number = across): Rect {
  return { x: x - across, y: y - down, width: width + 2 * across, height: height + 2 * down }
}

export const areaOf = (rect: Rect | undefined): number => (rect ? rect.width * rect.height : 0)

export function viewBoxIn(text: string | undefined): Rect | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = numbersIn(text)
  return width > 0 && height > 0 && Number.isFinite(width * height) ? { x, y, width, height } : undefined
}

/** Puts a view box in a viewport, as `preserveAspectRatio` says. */
export function fitting(box: Rect, viewport: Rect, aspect = ''): Matrix {
  let [across, down] = [viewport.width / box.width, viewport.height / box.height]
  if (!aspect.includes('none')) across = down = (aspect.includes('slice') ? Math.max : Math.min)(across, down)
  const share = (axis: string): number =>
    aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5
  const x = viewport.x + (viewport.width - box.width * across) * share('x')
  const y = viewport.y + (viewport.height - box.height * down) * share('Y')
  return [across, 0, 0, down, x - box.x * across, y - box.y * down]
}
