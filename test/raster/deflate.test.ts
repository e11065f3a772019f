import { inflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { deflateRgbBand, joinBands } from '../../src/encode/png/bands.ts'
import { huffmanCodes } from '../../src/encode/png/deflate/huffman.ts'
import { packRows } from '../../src/encode/png/truecolour.ts'
import { seeded } from '../support/seeded.ts'

const PATTERNS = {
  flat: () => 0,
  white: () => 0xffffff,
  noise: (_x, _y, random) => random() * 2 ** 24,
  few: (_x, _y, random) => Math.floor(random() * 3) * 0x203040,
  many: (_x, _y, random) => Math.floor(random() * 9000) * 1021,
  slant: (x, y) => ((x + y) >> 2) * 0x010203,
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

test.each(Object.keys(PATTERNS))('zlib inflates %s pixels to their rows, at any width', (name) => {
  const random = seeded(7)
  for (const [width, height] of SIZES) {
    const pixels = Int32Array.from(
      { length: width * height },
      (_, at) => 0xff000000 | PATTERNS[name](at % width, Math.floor(at / width), random),
    )
    const bitmap = { width, height, data: new Uint8Array(pixels.buffer) }
    const inflated = inflateSync(joinBands([deflateRgbBand(bitmap), deflateRgbBand(bitmap)]))
    const rows = packRows(bitmap, 3)
    expect(inflated.equals(Buffer.concat([rows, rows])), `${width}x${height}`).toBe(true)
  }
})

test('no code is over 15 bits, and they leave no gap, however uneven the counts', () => {
  const counts = [1, 1]
  while (counts.length < 24) counts.push(counts.at(-1) + counts.at(-2))
  const lengths = [...huffmanCodes(counts)].map((code) => code & 15)
  expect(Math.min(...lengths)).toBeGreaterThan(0)
  expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1)
})
