import { deflateSync } from 'node:zlib'
import * as fc from 'fast-check'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { encodeScene } from '../../src/encode/encode.ts'
import { encodeJpeg } from '../../src/encode/jpeg/encode.ts'
import { encodeCardPng, encodePng } from '../../src/encode/png/encode.ts'
import { compose } from '../../src/raster/compose.ts'
import { kernels, withCopy } from '../../wasm/kernels.ts'
import { lastPeakBytes } from '../../wasm/shared-memory.ts'
import { encodeWebp } from '../../wasm/webp-encoder.ts'
import { decoded, difference } from '../support/images.ts'
import { photo } from '../support/photo.ts'
import { seeded } from '../support/seeded.ts'

function noise(width, height, colours, seed) {
  const random = seeded(seed)
  const palette = Array.from({ length: colours }, (_, index) => (index * 40_503) | 0xff000000)
  const pixels = Int32Array.from(
    { length: width * height },
    (_, at) => palette[at < colours ? at : Math.floor(random() ** 8 * colours)],
  )
  return { width, height, data: new Uint8Array(pixels.buffer) }
}

test("the checksum is zlib's", async () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 5000, size: 'max' }),
    fc.nat(200_000).map((length) => new Uint8Array(length).fill(255)),
  )
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      const whole = Buffer.concat(pieces)
      const stream = deflateSync(whole)
      expect(withCopy(whole, (at) => kernels().addToAdler(1, at, whole.length, 4))).toBe(
        stream.readInt32BE(stream.length - 4),
      )
    }),
    { seed: 9, numRuns: 40 },
  )
})

test('a PNG is lossless at any size, with a palette up to 256 colours and without one past that', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 20, max: 70 }),
      fc.constantFrom(1, 2, 255, 256, 257, 400),
      async (width, colours) => {
        const bitmap = noise(width, 21, colours, width)
        const png = await decoded(encodePng(bitmap))
        expect([png.isPalette, difference(png.data, bitmap.data).largest]).toEqual([colours <= 256, 0])
      },
    ),
    { seed: 10, numRuns: 40 },
  )
})

test('bands kept from one card never show in another', async () => {
  const [width, height] = [60, 300]
  const whole = { x: 0, y: 0, width, height }
  const gradient = (colour) => ({
    kind: 'vector',
    rect: whole,
    opacity: 1,
    svg: `<svg xmlns="http://www.w3.org/2000/svg" width="60" height="300"><linearGradient id="g" y2="1"><stop/><stop offset="1" stop-color="${colour}"/></linearGradient><rect width="60" height="300" fill="url(#g)"/></svg>`,
  })
  const backdrops = [gradient('#f80'), gradient('#08f'), { kind: 'fill', rect: whole, colour: '#123456' }]
  const patch = fc.tuple(fc.integer({ min: -30, max: 310 }), fc.constantFrom(3, 400)).map(([y, colours]) => ({
    kind: 'pixels',
    rect: { x: 0, y, width: 21, height: 20 },
    bitmap: noise(21, 20, colours, y),
    opacity: 1,
  }))
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...backdrops),
      fc.array(patch, { maxLength: 4 }),
      async (backdrop, patches) => {
        const composed = compose({ width, height, layers: [backdrop, ...patches] })
        expect(
          difference((await decoded(encodeCardPng(composed))).data, composed.pixels().data).largest,
        ).toBe(0)
      },
    ),
    { seed: 11, numRuns: 200 },
  )
})

test.each([
  [1200, 627, 85],
  [1000, 1500, 75],
  [33, 17, 85],
  [33, 17, 75],
  [1, 1, 85],
])("a %ix%i JPEG of quality %i is as faithful and as small as libjpeg's", async (width, height, quality) => {
  const data = await (await photo(width, height)).ensureAlpha().raw().toBuffer()
  const ours = encodeJpeg({ width, height, data: new Uint8Array(data) }, quality)
  const theirs = await sharp(data, { raw: { width, height, channels: 4 } })
    .jpeg({ quality, optimiseCoding: false, chromaSubsampling: quality < 80 ? '4:2:0' : '4:4:4' })
    .toBuffer()
  const errorOf = async (file) => difference((await decoded(file)).data, data).mean
  expect(await errorOf(ours)).toBeLessThan((await errorOf(theirs)) * 1.05 + 0.5)
  expect(ours.length).toBeLessThan(theirs.length * 1.05 + 30)
})

test('pure noise, the largest that a JPEG gets, is written whole', async () => {
  const random = seeded(12)
  const data = Uint8Array.from({ length: 320 * 320 * 4 }, (_, at) =>
    at % 4 === 3 || random() < 0.5 ? 255 : 0,
  )
  expect((await decoded(encodeJpeg({ width: 320, height: 320, data }, 100))).height).toBe(320)
})

test.each(['jpeg', 'webp'])('a higher quality makes a %s larger and more faithful', async (format) => {
  const rect = { x: 0, y: 0, width: 160, height: 120 }
  const data = new Uint8Array(await (await photo(160, 120)).ensureAlpha().raw().toBuffer())
  const scene = { ...rect, layers: [{ kind: 'pixels', rect, bitmap: { ...rect, data }, opacity: 1 }] }
  let [size, error] = [0, Infinity]
  for (const quality of [1, 40, undefined, 100]) {
    const { bytes } = await encodeScene(scene, format, false, quality)
    const { mean } = difference((await decoded(bytes)).data, data)
    expect([bytes.length > size, mean < error], `${quality}`).toEqual([true, true])
    ;[size, error] = [bytes.length, mean]
  }
})

test('a WebP of odd size keeps its colours, and alpha that starts far down', async () => {
  const [width, height] = [201, 135]
  const data = await (await photo(width, height)).blur(3).ensureAlpha().raw().toBuffer()
  const alphas = (pixels) => Array.from(pixels.filter((_, at) => at % 4 === 3))
  const roundTrip = () => sharp(encodeWebp({ width, height, data }, 95)).ensureAlpha().raw().toBuffer()
  expect(difference(await roundTrip(), data).mean).toBeLessThan(2)
  for (let pixel = width * 70; pixel < width * 90; pixel++) data[pixel * 4 + 3] = pixel % 256
  expect(alphas(await roundTrip())).toEqual(alphas(data))
})

test('the WebP encoder never holds all of the pixels', () => {
  const data = new Uint8Array(1200 * 1800 * 4).fill(255)
  encodeWebp({ width: 1200, height: 1800, data }, 85)
  expect(lastPeakBytes()).toBeLessThan(data.length * 0.7)
})
