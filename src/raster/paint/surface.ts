import { type Bitmap, pixelsOf, type Rect } from '../bitmap.ts'
import { isOpaque, scaled } from '../blend.ts'
import { intersection } from '../rect.ts'

/** Premultiplied pixels that stand for a rectangle of the scene. The point (x, y) is at `origin + y * stride + x`. */
export interface Surface {
  pixels: Int32Array
  origin: number
  stride: number
  /** Nothing is painted outside it. */
  rect: Rect
}

export function surfaceOn(pixels: Int32Array, rect: Rect): Surface {
  return { pixels, origin: -rect.y * rect.width - rect.x, stride: rect.width, rect }
}

export function within({ pixels, origin, stride, rect }: Surface, part: Rect): Surface {
  return { pixels, origin, stride, rect: intersection(rect, part) }
}

// Each row is a call of its own: V8 optimises a function that is called often far better than one long loop.

/** Lays one premultiplied pixel over a run of them. */
export function tintRow(pixels: Int32Array, start: number, end: number, pixel: number): void {
  const left = 255 - (pixel >>> 24)
  if (left === 0) return void pixels.fill(pixel, start, end)
  let under = 0
  let mixed = pixel
  for (let at = start; at < end; at++) {
    if (pixels[at] !== under) {
      under = pixels[at]!
      mixed = (pixel + scaled(under, left)) | 0
    }
    pixels[at] = mixed
  }
}

export function blendRow(
  pixels: Int32Array,
  start: number,
  end: number,
  source: Int32Array,
  offset: number,
  strength: number,
): void {
  for (let at = start; at < end; at++) {
    let pixel = source[at + offset]!
    if (pixel === 0) continue
    if (strength !== 255) pixel = scaled(pixel, strength)
    const alpha = pixel >>> 24
    pixels[at] = alpha === 255 ? pixel : pixel + scaled(pixels[at]!, 255 - alpha)
  }
}

export function fill({ pixels, origin, stride, rect }: Surface, pixel: number): void {
  const first = origin + rect.y * stride + rect.x
  tintRow(pixels, first, first + rect.width, pixel)
  for (let row = 1, start = first + stride; row < rect.height; row++, start += stride) {
    if (pixel >>> 24 === 255) pixels.copyWithin(start, first, first + rect.width)
    else tintRow(pixels, start, start + rect.width, pixel)
  }
}

/** Calls `mix` for each row that two surfaces share. `offset` leads from the target's pixels to the source's. */
export function forEachRow(
  target: Surface,
  source: Surface,
  mix: (start: number, end: number, offset: number) => void,
): void {
  const { x, y, width, height } = intersection(target.rect, source.rect)
  for (let row = y; row < y + height && width > 0; row++) {
    const start = target.origin + row * target.stride + x
    mix(start, start + width, source.origin + row * source.stride + x - start)
  }
}

export function drawBitmap(target: Surface, bitmap: Bitmap, { x, y }: Rect, opacity: number): void {
  const [pixels, source] = [target.pixels, pixelsOf(bitmap)]
  const strength = Math.round(opacity * 255)
  const covers = strength === 255 && isOpaque(bitmap)
  forEachRow(
    target,
    surfaceOn(source, { x, y, width: bitmap.width, height: bitmap.height }),
    (start, end, offset) => {
      if (covers) pixels.set(source.subarray(start + offset, end + offset), start)
      else blendRow(pixels, start, end, source, offset, strength)
    },
  )
}

/** Small enough to stay in the processor's cache, and to keep one for each level of nesting. */
const STRIP_PIXELS = 48_000
const MOST_SPARE_STRIPS = 8
const spareStrips: Int32Array[] = []

/** Lends clear surfaces that cover `rect` between them, from the top, so that no size needs more memory. */
export function inStrips(rect: Rect, use: (strip: Surface) => void): void {
  const memory =
    rect.width > STRIP_PIXELS
      ? new Int32Array(rect.width)
      : (spareStrips.pop() ?? new Int32Array(STRIP_PIXELS))
  const rows = Math.floor(memory.length / rect.width)
  for (let y = rect.y; y < rect.y + rect.height && rect.width > 0; y += rows) {
    const height = Math.min(rows, rect.y + rect.height - y)
    use(surfaceOn(memory.fill(0, 0, rect.width * height), { x: rect.x, y, width: rect.width, height }))
  }
  if (spareStrips.length < MOST_SPARE_STRIPS) spareStrips.push(memory)
}
