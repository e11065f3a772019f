import { inflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { deflateTruecolour, joinBands } from '../../src/encode/png/bands.ts'
import { encodePng } from '../../src/encode/png/encode.ts'
import { Composed } from '../../src/raster/composed.ts'
import { kernels, pixelsAt, withCopy } from '../../wasm/kernels.ts'
import { decoded } from '../support/images.ts'
import { seeded } from '../support/seeded.ts'

const PATTERNS = {
  flat: () => 0,
  white: () => 0xffffff,
  noise: (_x, _y, random) => random() * 2 ** 24,
  few: (_x, _y, random) => Math.floor(random() * 3) * 0x203040,
  many: (_x, _y, random) => Math.floor(random() * 9000) * 1021,
  slant: (x, y) => ((x + y) >> 2) * 0x010203,
  streaks: (x, y) => Math.imul(x, 0x1e3779b1) + y * y * 0x010101,
  tiles: (x, y) => (x % 37) * 0x050000 + (y % 9) * 7,
  specks: (x, _y, random) => (random() < 0.02 ? random() * 2 ** 24 : x >> 6),
}
const SIZES = [
  [1, 1],
  [1, 20_000],
  [2, 9000],
  [3, 5],
  [86, 130],
  [87, 40],
  [1200, 70],
  [5461, 5],
  [8192, 4],
]

function bitmapOf(pattern, width, height) {
  const random = seeded(7)
  const pixels = new Int32Array(width * height).map(
    (_, at) => 0xff000000 | pattern(at % width, Math.floor(at / width), random),
  )
  return { width, height, data: new Uint8Array(pixels.buffer) }
}

/** Opaque RGBA from a PNG's rows, each of which is plain or has the Up filter. */
function unfiltered(rows, width, channels) {
  const stride = width * channels + 1
  const data = Buffer.alloc((rows.length / stride) * width * 4, 255)
  for (let at = 0; at < data.length; at++) {
    const start = Math.floor(at / 4 / width) * stride
    if (at % 4 < channels)
      data[at] =
        rows[start + 1 + ((at >> 2) % width) * channels + (at % 4)] +
        (rows[start] === 2 ? data[at - width * 4] : 0)
  }
  return data
}

test.each(Object.keys(PATTERNS))('zlib inflates %s pixels to their rows, at any width', (name) => {
  for (const [width, height] of SIZES) {
    const bitmap = bitmapOf(PATTERNS[name], width, height)
    for (const channels of [3, 4]) {
      const image = Composed.of(bitmap)
      const bands = [0, 1].map(() => deflateTruecolour(image, { from: 0, to: height }, channels))
      const pixels = unfiltered(inflateSync(joinBands(bands)), width, channels)
      expect(pixels.equals(Buffer.concat([bitmap.data, bitmap.data])), `${width}x${height}`).toBe(true)
    }
  }
})

test.each(['few', 'tiles'])('an image of %s that is larger than the canvas is whole', async (name) => {
  const bitmap = bitmapOf(PATTERNS[name], 1500, 1100)
  expect((await decoded(encodePng(bitmap))).data.equals(bitmap.data)).toBe(true)
})

test('no code is over 15 bits, and they leave no gap, however uneven the counts', () => {
  const counts = [1, 1]
  while (counts.length < 24) counts.push(counts.at(-1) + counts.at(-2))
  const lengths = withCopy(Int32Array.from(counts), (at) => {
    kernels().codeLengths(at, counts.length, 15)
    return [...pixelsAt(at, counts.length)]
  })
  expect([Math.min(...lengths) > 0, Math.max(...lengths) <= 15]).toEqual([true, true])
  expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1)
})
