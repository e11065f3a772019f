import { bytesAt, kernels, withCopy, withMemory } from '../../../wasm/kernels.ts'
import { type Bitmap, type Rect, rowsOf } from '../bitmap.ts'
import { intersection, isEmpty } from '../rect.ts'

/** Pixels in the kernels' memory that stand for a rectangle of the scene. */
export interface Surface {
  /** The address that the scene's point (0, 0) would have. */
  origin: number
  /** In bytes. */
  stride: number
  /** Nothing is painted outside it. */
  rect: Rect
}

export function surfaceOn(at: number, rect: Rect): Surface {
  return { origin: at - (rect.y * rect.width + rect.x) * 4, stride: rect.width * 4, rect }
}

export function within({ origin, stride, rect }: Surface, part: Rect): Surface {
  return { origin, stride, rect: intersection(rect, part) }
}

/** Of the first pixel of `part`. */
export const addressOf = (
  { origin, stride, rect }: Surface,
  { x, y }: { x: number; y: number } = rect,
): number => origin + y * stride + x * 4

/** Lays one pixel over all of a surface. */
export function fill(surface: Surface, pixel: number): void {
  kernels().tintRect(addressOf(surface), surface.stride, surface.rect.width, surface.rect.height, pixel)
}

/** The rectangle that two surfaces share, as kernels take it. */
export function shared(
  target: Surface,
  source: Surface,
): [at: number, stride: number, from: number, fromStride: number, width: number, height: number] {
  const rect = intersection(target.rect, source.rect)
  return [
    addressOf(target, rect),
    target.stride,
    addressOf(source, rect),
    source.stride,
    rect.width,
    rect.height,
  ]
}

/** Small enough to stay in the processor's cache. */
const STRIP_PIXELS = 48_000
/** Each nested group holds a strip, so deeper ones have a quarter of that, and the deepest one row. */
const [DEEPEST_FULL_STRIP, DEEPEST_QUARTER_STRIP] = [8, 56]
let depth = 0

function stripPixels(): number {
  if (depth < DEEPEST_FULL_STRIP) return STRIP_PIXELS
  return depth < DEEPEST_QUARTER_STRIP ? STRIP_PIXELS / 4 : 1
}

function forEachStrip({ x, y, width, height }: Rect, use: (strip: Rect) => void): void {
  const rows = Math.ceil(stripPixels() / width)
  depth++
  try {
    for (let top = y; top < y + height && width > 0; top += rows)
      use({ x, y: top, width, height: Math.min(rows, y + height - top) })
  } finally {
    depth--
  }
}

/** Lends clear surfaces that cover `rect` between them, from the top, so that no size needs more memory. */
export function inStrips(rect: Rect, use: (strip: Surface) => void): void {
  forEachStrip(rect, (strip) => {
    const bytes = strip.width * strip.height * 4
    withMemory(bytes, (at) => {
      bytesAt(at, bytes).fill(0)
      use(surfaceOn(at, strip))
    })
  })
}

/** Lends copies of a bitmap's rows, as far as they cross `wanted` when its corner is at `x`, `y`. */
export function stripsOf(bitmap: Bitmap, { x, y }: Rect, wanted: Rect, use: (strip: Surface) => void): void {
  const part = intersection({ x, y, width: bitmap.width, height: bitmap.height }, wanted)
  if (isEmpty(part)) return
  forEachStrip({ ...part, x, width: bitmap.width }, (strip) => {
    const { data } = rowsOf(bitmap, { from: strip.y - y, to: strip.y - y + strip.height })
    withCopy(data, (at) => use(surfaceOn(at, strip)))
  })
}

/** Copies a strip into its rows of a bitmap of `whole`. */
export function copyOut(strip: Surface, { data }: Bitmap, whole: Rect): void {
  data.set(
    bytesAt(addressOf(strip), strip.stride * strip.rect.height),
    (strip.rect.y - whole.y) * strip.stride,
  )
}
