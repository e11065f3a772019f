import * as fc from 'fast-check'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { PictureFailure } from '../../src/pictures/failure.ts'
import { AllowedHosts } from '../../src/pictures/hosts.ts'
import { openPicture, pictureAt } from '../../src/pictures/picture.ts'
import { samples } from '../support/cards.ts'
import { difference } from '../support/images.ts'
import { photo } from '../support/photo.ts'

const ours = (file, width, height, radius = 0) =>
  pictureAt(openPicture('test', file), { width, height }, radius, [])
const libvips = (file, width, height) =>
  sharp(file).autoOrient().resize(width, height).toColourspace('srgb').ensureAlpha().raw().toBuffer()
const hills = () => sharp(samples.image).resize(400, 300).removeAlpha()
const twoFrames = async () =>
  sharp([await hills().png().toBuffer(), await hills().negate().png().toBuffer()], {
    join: { animated: true },
  })

const formats = {
  PNG: () => hills().png(),
  'palette PNG': () => hills().png({ palette: true }),
  '16-bit PNG': () => hills().toColourspace('rgb16').png(),
  'grey PNG': () => hills().toColourspace('b-w').png(),
  'interlaced PNG': () => hills().png({ progressive: true }),
  JPEG: () => hills().jpeg(),
  'progressive JPEG': () => hills().jpeg({ progressive: true }),
  'grey JPEG': () => hills().toColourspace('b-w').jpeg(),
  WebP: () => hills().webp(),
  'lossless WebP': () => hills().webp({ lossless: true }),
  'animated WebP': async () => (await twoFrames()).webp(),
  GIF: () => hills().gif(),
  'animated GIF': async () => (await twoFrames()).gif(),
  ...Object.fromEntries(
    [2, 3, 4, 5, 6, 7, 8].map((orientation) => [
      `JPEG with orientation ${orientation}`,
      () => hills().withMetadata({ orientation }).jpeg(),
    ]),
  ),
}

test.each(Object.keys(formats))('%s is cropped and resized as libvips does it', async (name) => {
  const file = await (await formats[name]()).toBuffer()
  for (const [width, height] of [
    [90, 120],
    [500, 200],
  ]) {
    expect(difference(ours(file, width, height).data, await libvips(file, width, height)).mean).toBeLessThan(
      2.5,
    )
  }
})

test('a CMYK JPEG keeps its colours, give or take its profile', async () => {
  const file = await hills().toColourspace('cmyk').jpeg().toBuffer()
  expect(difference(ours(file, 100, 75).data, await libvips(file, 100, 75)).mean).toBeLessThan(25)
})

test.each([false, true])('a 4032x3024 photograph works (progressive: %s)', async (progressive) => {
  const file = await (await photo(4032, 3024)).jpeg({ progressive }).toBuffer()
  expect(difference(ours(file, 1200, 630).data, await libvips(file, 1200, 630)).mean).toBeLessThan(2.5)
})

test('shrinking averages fine detail, and transparent pixels lend no colour', async () => {
  const stripes = Buffer.from(
    Array.from({ length: 400 * 400 }, (_, at) => (at % 2 ? [255, 0, 0, 255] : [0, 255, 0, 0])).flat(),
  )
  const { data } = ours(
    await sharp(stripes, { raw: { width: 400, height: 400, channels: 4 } })
      .png()
      .toBuffer(),
    37,
    37,
  )
  expect(
    difference(
      data,
      data.map((_, at) => [128, 0, 0, 128][at % 4]),
    ).largest,
  ).toBeLessThan(6)
})

test('round corners are clear, and the middle is not', async () => {
  const { data } = ours(await hills().png().toBuffer(), 64, 64, 32)
  expect([data[3], data[(8 * 64 + 8) * 4 + 3], data[(32 * 64 + 1) * 4 + 3]]).toEqual([0, 0, 255])
})

const HALVES = '<rect width="20" height="20" fill="red"/><rect x="20" width="20" height="20" fill="blue"/>'
const svg = (attributes, body = HALVES) =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`

test.each([
  ['a viewBox', Buffer.from(svg('viewBox="0,0,40,20" width="100%"'))],
  ['no viewBox', Buffer.from(svg("width='40px' height='20px'"))],
  ['no size at all', Buffer.from(svg(''))],
  ['no namespace', Buffer.from(`<svg viewBox="0 0 40 20">${HALVES}</svg>`)],
  [
    'a prolog',
    Buffer.from(
      `\ufeff<?xml version="1.0"?>\r\n<!-- <svg> --><!DOCTYPE svg>\r\n${svg('viewBox="0 0 40 20"')}`,
    ),
  ],
  ['UTF-16', Buffer.from(`\ufeff${svg('viewBox="0 0 40 20"')}`, 'utf16le')],
])('an SVG with %s fills its rectangle', (_, file) => {
  const { width, height } = openPicture('test', file)
  const pixels = new Uint32Array(ours(file, 200, 100).data.buffer)
  expect([width / height, pixels[0], pixels.at(-1)]).toEqual([2, 0xff0000ff, 0xffff0000])
})

test('sizes are checked before anything is decoded', async () => {
  const claimed = await hills().png().toBuffer()
  claimed.writeUInt32BE(30_000, 16)
  claimed.writeUInt32BE(30_000, 20)
  expect(() => ours(claimed, 10, 10)).toThrow('is too large: 30000x30000 pixels')
  const embedding = svg(
    'viewBox="0 0 9 9"',
    `<image href="data:image/png;base64,${claimed.toString('base64')}"/>`,
  )
  expect(() => ours(Buffer.from(embedding), 10, 10)).toThrow('is too large: the SVG embeds')
  expect(() => ours(Buffer.alloc(11 * 2 ** 20), 10, 10)).toThrow('is too large: over 10 MB')
})

test.each(['', '<svg><broken', 'GIF89a'])('%j is unreadable', (text) => {
  expect(() => ours(Buffer.from(text), 10, 10)).toThrow('is unreadable')
})

test('half a JPEG is unreadable, not half grey', async () => {
  const file = await hills().jpeg().toBuffer()
  expect(() => ours(file.subarray(0, file.length / 2), 10, 10)).toThrow('is unreadable')
})

test('a damaged or cut-off file gives a picture or a PictureFailure, and its header never throws', async () => {
  const small = () => sharp(samples.logo).resize(24)
  const files = await Promise.all(
    ['png', 'jpeg', 'webp', 'gif'].map((format) => small().toFormat(format).toBuffer()),
  )
  const edits = fc.array(fc.tuple(fc.nat(200), fc.nat(255)), { maxLength: 4 })
  await fc.assert(
    fc.property(fc.constantFrom(...files), edits, fc.nat(1500), (sound, changes, length) => {
      const file = Buffer.from(sound.subarray(0, length))
      for (const [at, byte] of changes) file[at] = byte
      try {
        expect(ours(file, 8, 8).data).toHaveLength(256)
      } catch (error) {
        expect(error).toBeInstanceOf(PictureFailure)
      }
    }),
    { seed: 17, numRuns: 400 },
  )
})

test.each([
  ['https://cdn.example.com/a.png', true],
  ['https://CDN.example.com:443/a.png', true],
  ['https://a.b.example.org/a.png', true],
  ['http://127.0.0.1:9000/a.png', true],
  ['http://cdn.example.com/a.png', false],
  ['https://cdn.example.com:8443/a.png', false],
  ['https://cdn.example.com.other.test/a.png', false],
  ['https://cdn.example.com@other.test/a.png', false],
  ['https://user@cdn.example.com/a.png', false],
  ['https://example.org/a.png', false],
  ['https://notexample.org/a.png', false],
  ['http://127.0.0.1:9001/a.png', false],
])('IMAGE_HOSTS on %s says %s', (url, allowed) => {
  expect(
    new AllowedHosts(' https://CDN.example.com/, *.example.org,,127.0.0.1:9000 *').allows(new URL(url)),
  ).toBe(allowed)
})
