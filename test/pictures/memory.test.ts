import sharp from 'sharp'
import { expect, test } from 'vitest'
import { ownBudget } from '../../src/pictures/budget/card-budget.ts'
import { CardMemory } from '../../src/pictures/budget/memory.ts'
import { drawRaster } from '../../src/pictures/decode.ts'
import { readRaster } from '../../src/pictures/formats/recognise.ts'
import { withPixels } from '../../wasm/resvg.ts'
import { lastPeakBytes, OutOfMemory } from '../../wasm/shared-memory.ts'
import { photo } from '../support/photo.ts'
import { svg } from './drawing.ts'
import { PNG_KINDS, stripedPng } from './png-writer.ts'

const MB = 2 ** 20
const grainy = await (await photo(1200, 900)).png({ compressionLevel: 0 }).toBuffer()
const grey = await sharp(grainy).toColourspace('b-w').png({ compressionLevel: 0 }).toBuffer()
const opaque = () => sharp(grainy)
const translucent = () => sharp(grainy).joinChannel(grey)
const flat = (width, height) => sharp({ create: { width, height, channels: 3, background: '#c63' } })
const progressive = { progressive: true }

const inWasm = {
  JPEG: () => opaque().jpeg(),
  'CMYK JPEG': () => opaque().toColourspace('cmyk').jpeg(),
  'progressive JPEG': () => opaque().jpeg(progressive),
  'progressive JPEG at 4:4:4': () => opaque().jpeg({ ...progressive, chromaSubsampling: '4:4:4' }),
  'progressive grey JPEG': () => sharp(grey).toColourspace('b-w').jpeg(progressive),
  'progressive CMYK JPEG': () => opaque().toColourspace('cmyk').jpeg(progressive),
  'very wide JPEG': () => flat(32_000, 40).jpeg(),
  WebP: () => opaque().webp({ effort: 0 }),
  'WebP with plain alpha': () => opaque().ensureAlpha(0.5).webp({ effort: 2 }),
  'WebP with rich alpha': () => translucent().webp({ effort: 2 }),
  'lossless WebP': () => translucent().webp({ lossless: true, effort: 1 }),
  ...Object.fromEntries(
    [8, 10, 12].flatMap((bitdepth) =>
      [
        ['4:2:0', opaque],
        ['4:4:4', opaque],
        ['4:2:0', translucent],
      ].map(([chromaSubsampling, source]) => [
        `${source.name} ${bitdepth}-bit AVIF at ${chromaSubsampling}`,
        () => source().avif({ effort: 0, quality: 20, bitdepth, chromaSubsampling }),
      ]),
    ),
  ),
}

// A decoder's pages are counted, not sampled, so these figures are the same on every run.
test.each(Object.keys(inWasm))('the booking for a %s is what its decoder takes', async (name) => {
  const decoding = readRaster(await inWasm[name]().toBuffer()).plan(1, Infinity)
  decoding.run((rows) => {
    for (let y = 0; rows.next && y < rows.height; y++) rows.next(new Int32Array(rows.width))
  })
  expect(lastPeakBytes()).toBeLessThanOrEqual(decoding.bytes)
  expect(lastPeakBytes()).toBeGreaterThan(Math.min(decoding.bytes * 0.6, decoding.bytes - 4 * MB))
})

/** The bytes of the arrays that are made until `work` has its pixels. */
function arrayBytesOf(decoding) {
  const row = new Int32Array(decoding.width)
  const before = process.memoryUsage().arrayBuffers
  return decoding.run((rows) => {
    for (let y = 0; y < rows.height; y++) rows.next(row)
    return process.memoryUsage().arrayBuffers - before
  })
}

test.each(PNG_KINDS)('an interlaced PNG in $name holds only a few rows', (kind) => {
  const decoding = readRaster(stripedPng({ ...kind, width: 2000, height: 300, interlaced: true })).plan(
    1,
    Infinity,
  )
  expect(arrayBytesOf(decoding)).toBeLessThanOrEqual(decoding.bytes)
  expect(decoding.bytes).toBeLessThan(MB)
})

test('a GIF is held at a byte a pixel', async () => {
  const decoding = readRaster(await flat(1000, 1000).gif({ effort: 1 }).toBuffer()).plan(1, Infinity)
  expect(arrayBytesOf(decoding)).toBeLessThanOrEqual(decoding.bytes)
  expect(decoding.bytes).toBeLessThan(MB)
})

const square = (side) => svg('<rect width="9" height="9"/>', `width="${side}" height="${side}"`)

test('decoders and resvg take turns in one memory, and none finds what another left', async () => {
  const files = await Promise.all(
    ['webp', 'avif'].map((format) => flat(1200, 900).toFormat(format, { effort: 0 }).toBuffer()),
  )
  const mark = Buffer.from('left by an earlier picture')
  const visit = ({ data }) => {
    const memory = Buffer.from(data.buffer)
    const found = { bytes: memory.length, isMarked: memory.includes(mark) }
    data.set(mark, data.length - mark.length)
    return found
  }
  const first = withPixels(square(2100), visit)
  expect(first.bytes).toBeGreaterThan(34 * MB)
  expect(files.map((file) => readRaster(file).plan(1, Infinity).run(visit))).toEqual(
    Array(2).fill({ bytes: first.bytes, isMarked: false }),
  )
})

test('an engine is stopped at its limit, and one that outgrows the small memory is not', async () => {
  const sizeOf = ({ width }) => width
  expect(() => withPixels(square(3000), sizeOf, { bytes: 0, mostBytes: 20 * MB })).toThrow(OutOfMemory)
  expect(withPixels(square(1500), sizeOf, { bytes: 0, mostBytes: 20 * MB })).toBe(1500)
  for (const name of ['progressive JPEG at 4:4:4', 'lossless WebP']) {
    const decoding = readRaster(await inWasm[name]().toBuffer()).plan(1, 5 * MB)
    expect(() => decoding.run(sizeOf)).toThrow(OutOfMemory)
  }
})

test("a card's pictures share its memory", async () => {
  const budget = { ...ownBudget(), memory: new CardMemory(0, 16 * MB) }
  const draw = async (name, width, height) =>
    drawRaster(readRaster(await inWasm[name]().toBuffer()), { width, height }, false, budget)
  expect(await draw('progressive JPEG at 4:4:4', 400, 300)).toMatchObject({ notices: [], isReduced: false })
  budget.memory.hold(6 * MB)
  await expect(draw('lossless WebP', 400, 300)).rejects.toThrow('is too large: 1200x900 pixels')
  expect(() => budget.memory.hold(3 * MB)).toThrow('found no room')
})

test('a baseline JPEG is never whole in memory, so it keeps its detail when room is short', async () => {
  const raster = readRaster(await inWasm.JPEG().toBuffer())
  const within = (bytes) =>
    drawRaster(raster, raster, false, { ...ownBudget(), memory: new CardMemory(0, bytes) }).bitmap.data
  expect(Buffer.compare(within(7 * MB), within(Infinity))).toBe(0)
  expect(lastPeakBytes()).toBeLessThan(MB)
})
