import { type Bitmap, pixelsOf } from '../../raster/bitmap.ts'
import type { Palette } from './palette.ts'

/** Writes the indices of one row's pixels over zeros. `shift` makes room for the filter bytes. */
function indexRow(
  pixels: Int32Array,
  start: number,
  end: number,
  palette: Palette,
  rows: DataView,
  shift: number,
): boolean {
  // The pixel that ended the last group of four, which is what most groups are all made of.
  let colour = palette.background | 0
  let index = 0
  // Any index of -1 makes this negative.
  let all = 0
  let at = start
  for (; at + 4 <= end; at += 4) {
    const a = pixels[at]!
    const b = pixels[at + 1]!
    const c = pixels[at + 2]!
    const d = pixels[at + 3]!
    if (((a ^ colour) | (b ^ colour) | (c ^ colour) | (d ^ colour)) === 0) {
      if (index !== 0) rows.setInt32(at + shift, Math.imul(index, 0x01010101), true)
      continue
    }
    const first = palette.indexOf(a)
    const second = palette.indexOf(b)
    const third = palette.indexOf(c)
    colour = d
    index = palette.indexOf(d)
    rows.setInt32(at + shift, first | (second << 8) | (third << 16) | (index << 24), true)
    all |= first | second | third | index
  }
  for (; at < end; at++) {
    index = palette.indexOf(pixels[at]!)
    rows.setUint8(at + shift, index)
    all |= index
  }
  return all >= 0
}

/** Writes a bitmap as unfiltered PNG rows of palette indices. False when the colours run out. */
export function indexRows(bitmap: Bitmap, palette: Palette, rows: Uint8Array): boolean {
  const { width, height } = bitmap
  const pixels = pixelsOf(bitmap)
  const view = new DataView(rows.fill(0).buffer, rows.byteOffset, rows.length)
  for (let row = 0; row < height; row++) {
    if (!indexRow(pixels, row * width, (row + 1) * width, palette, view, row + 1)) return false
  }
  return true
}
