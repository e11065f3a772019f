import { pixelsAt } from '../../../wasm/kernels.ts'
import { type Bitmap, pixelsOf, type Rect } from '../bitmap.ts'
import { addressOf, type Surface } from './surface.ts'

function reflected(place: number, length: number): number {
  const within = ((place % (length * 2)) + length * 2) % (length * 2)
  return within < length ? within : length * 2 - 1 - within
}

/** Covers a surface with a bitmap of `box`, mirrored at each of its edges. */
export function drawMirrored(surface: Surface, bitmap: Bitmap, box: Rect): void {
  const { x, y, width, height } = surface.rect
  const columns = new Int32Array(width).map((_, at) => reflected(x + at - box.x, box.width))
  const source = pixelsOf(bitmap)
  for (let row = y; row < y + height; row++) {
    const pixels = pixelsAt(addressOf(surface, { x, y: row }), width)
    const first = reflected(row - box.y, box.height) * box.width
    for (let at = 0; at < width; at++) pixels[at] = source[first + columns[at]!]!
  }
}
