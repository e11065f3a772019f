import { type Bitmap, pixelsOf, straightened } from '../../raster/bitmap.ts'

import { scratch } from '../../raster/scratch.ts'

const rowMemory = scratch()

/** Packs four pixels into three words at a time. */
function packRgb(pixels: Int32Array, start: number, end: number, view: DataView, offset: number): void {
  let at = start
  let to = offset
  for (; at + 4 <= end; at += 4, to += 12) {
    const second = pixels[at + 1]!
    const third = pixels[at + 2]!
    view.setInt32(to, (pixels[at]! & 0xffffff) | (second << 24), true)
    view.setInt32(to + 4, ((second >> 8) & 0xffff) | (third << 16), true)
    view.setInt32(to + 8, ((third >> 16) & 0xff) | (pixels[at + 3]! << 8), true)
  }
  for (; at < end; at++, to += 3) {
    view.setUint16(to, pixels[at]!, true)
    view.setUint8(to + 2, pixels[at]! >> 16)
  }
}

function packRgba(pixels: Int32Array, start: number, end: number, view: DataView, offset: number): void {
  for (let at = start, to = offset; at < end; at++, to += 4)
    view.setInt32(to, straightened(pixels[at]!), true)
}

/**
 * Writes a bitmap as PNG rows of RGB (3 channels) or RGBA (4). They are not filtered: text and gradients repeat
 * exactly, and deflate finds that both faster and smaller in the plain bytes. The rows are valid until the next call.
 */
export function packRows(bitmap: Bitmap, channels: 3 | 4): Uint8Array {
  const { width, height } = bitmap
  const rows = rowMemory((width * channels + 1) * height)
  const pixels = pixelsOf(bitmap)
  const view = new DataView(rows.buffer, rows.byteOffset, rows.length)
  const pack = channels === 3 ? packRgb : packRgba
  for (let row = 0, to = 0; row < height; row++, to += width * channels + 1) {
    rows[to] = 0
    pack(pixels, row * width, (row + 1) * width, view, to + 1)
  }
  return rows
}
