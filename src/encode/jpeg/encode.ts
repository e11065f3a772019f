import { type Bitmap, pixelsOf } from '../../raster/bitmap.ts'
import { scratch } from '../../raster/scratch.ts'
import { quantisers } from './dct.ts'
import { type Channel, Scan } from './scan.ts'
import { CHROMA_CODES, LUMA_CODES, quantisationSteps, ZIGZAG } from './tables.ts'

// Our own, because the WASM encoders on npm do not fit a Worker: docs/performance.md has the figures.

const scanMemory = scratch()
const luma = new Float64Array(256)
const blueness = new Float64Array(64)
const redness = new Float64Array(64)

const segment = (marker: number, data: number[]): number[] => [
  0xff,
  marker,
  (data.length + 2) >> 8,
  data.length + 2,
  ...data,
]

function header({ width, height }: Bitmap, steps: number[][]): number[] {
  const codes = [LUMA_CODES, CHROMA_CODES]
  return [
    ...[0xff, 0xd8],
    ...segment(0xe0, [...new TextEncoder().encode('JFIF\0'), 1, 1, 0, 0, 1, 0, 1, 0, 0]),
    ...segment(
      0xdb,
      steps.flatMap((table, id) => [id, ...ZIGZAG.map((index) => table[index]!)]),
    ),
    ...segment(0xc0, [8, height >> 8, height, width >> 8, width, 3, 1, 0x22, 0, 2, 0x11, 1, 3, 0x11, 1]),
    ...segment(
      0xc4,
      codes.flatMap(({ dc, ac }, id) => [id, ...dc.definition, 0x10 | id, ...ac.definition]),
    ),
    ...segment(0xda, [3, 1, 0x00, 2, 0x11, 3, 0x11, 0, 63, 0]),
  ]
}

const lumaOf = (pixel: number): number =>
  (77 * (pixel & 0xff) + 150 * ((pixel >> 8) & 0xff) + 29 * ((pixel >> 16) & 0xff) - 32_768) / 256

/** Reads the 16x16 pixels at `left`, `top`, repeating the last row and column past the edge. */
function sample(pixels: Int32Array, width: number, height: number, left: number, top: number): void {
  for (let y = 0; y < 8; y++) {
    const upper = Math.min(top + y * 2, height - 1) * width
    const lower = Math.min(top + y * 2 + 1, height - 1) * width
    for (let x = 0; x < 8; x++) {
      const first = Math.min(left + x * 2, width - 1)
      const second = Math.min(first + 1, width - 1)
      const a = pixels[upper + first]!
      const b = pixels[upper + second]!
      const c = pixels[lower + first]!
      const d = pixels[lower + second]!
      const at = y * 32 + x * 2
      luma[at] = lumaOf(a)
      luma[at + 1] = lumaOf(b)
      luma[at + 16] = lumaOf(c)
      luma[at + 17] = lumaOf(d)
      const redAndBlue = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff)
      const green = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8
      const red = redAndBlue & 0xffff
      const blue = redAndBlue >> 16
      blueness[y * 8 + x] = (128 * blue - 43 * red - 85 * green) / 1024
      redness[y * 8 + x] = (128 * red - 107 * green - 21 * blue) / 1024
    }
  }
}

/** A baseline 4:2:0 JPEG of an opaque bitmap, at a `quality` from 1 to 100. */
export function encodeJpeg(bitmap: Bitmap, quality: number): Uint8Array {
  const { width, height } = bitmap
  const pixels = pixelsOf(bitmap)
  const steps = quantisationSteps(quality)
  const y: Channel = { quantisers: quantisers(steps[0]), ...LUMA_CODES, lastMean: 0 }
  const cb: Channel = { quantisers: quantisers(steps[1]), ...CHROMA_CODES, lastMean: 0 }
  const cr: Channel = { ...cb }
  // Even noise takes under two bytes a pixel up to quality 90, and under four above.
  const scan = new Scan(scanMemory((width + 16) * (height + 16) * (quality > 90 ? 4 : 2)))
  for (let top = 0; top < height; top += 16) {
    for (let left = 0; left < width; left += 16) {
      sample(pixels, width, height, left, top)
      for (let block = 0; block < 4; block++) scan.block(luma, (block >> 1) * 128 + (block & 1) * 8, 16, y)
      scan.block(blueness, 0, 8, cb)
      scan.block(redness, 0, 8, cr)
    }
  }
  const [head, body] = [header(bitmap, steps), scan.finish()]
  const file = new Uint8Array(head.length + body.length + 2)
  file.set(head)
  file.set(body, head.length)
  file.set([0xff, 0xd9], file.length - 2)
  return file
}
