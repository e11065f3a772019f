import type { Rect } from './bitmap.ts'

export const isEmpty = ({ width, height }: Rect): boolean => !(width > 0 && height > 0)

export function between(left: number, top: number, right: number, bottom: number): Rect {
  return { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) }
}

export function intersection(a: Rect, b: Rect): Rect {
  return between(
    Math.max(a.x, b.x),
    Math.max(a.y, b.y),
    Math.min(a.x + a.width, b.x + b.width),
    Math.min(a.y + a.height, b.y + b.height),
  )
}

/** The intersection, if there is one. */
export function overlap(a: Rect, b: Rect): Rect | undefined {
  const rect = intersection(a, b)
  return isEmpty(rect) ? undefined : rect
}

/** The union of two, either of which may be absent. */
export const enclosing = (a: Rect | undefined, b: Rect | undefined): Rect | undefined =>
  a && b ? union([a, b]) : (a ?? b)

export function union(rects: readonly Rect[]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x)
    top = Math.min(top, y)
    right = Math.max(right, x + width)
    bottom = Math.max(bottom, y + height)
  }
  return rects.length > 0 ? between(left, top, right, bottom) : between(0, 0, 0, 0)
}

export function contains(outer: Rect, inner: Rect): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  )
}

export function grown({ x, y, width, height }: Rect, across: number, down: number = across): Rect {
  return between(x - across, y - down, x + width + across, y + height + down)
}

export const areaOf = (rect: Rect | undefined): number => (rect ? rect.width * rect.height : 0)

/** Less than this from a whole pixel is an error of rounding. */
const SLACK = 0.002

/** The whole pixels that a rectangle touches. */
export function touched({ x, y, width, height }: Rect): Rect {
  return between(
    Math.floor(x + SLACK),
    Math.floor(y + SLACK),
    Math.ceil(x + width - SLACK),
    Math.ceil(y + height - SLACK),
  )
}

/** With each edge moved to the nearest whole pixel. */
export function snapped({ x, y, width, height }: Rect): Rect {
  return between(Math.round(x), Math.round(y), Math.round(x + width), Math.round(y + height))
}

/** Where a rectangle of the layout lies in a scene that has `scale` pixels to each of its own. Neighbours stay touching. */
export const scaledRect = ({ x, y, width, height }: Rect, scale: number): Rect =>
  between(
    Math.round(x * scale),
    Math.round(y * scale),
    Math.round((x + width) * scale),
    Math.round((y + height) * scale),
  )

export const isOnPixels = (rect: Rect): boolean => contains(grown(rect, SLACK), touched(rect))
