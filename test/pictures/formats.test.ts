import { readdirSync, readFileSync } from 'node:fs'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { samples } from '../support/cards.ts'
import { difference } from '../support/images.ts'
import { photo } from '../support/photo.ts'
import { adobeRgbProfile } from './adobe-rgb.ts'
import { drawn } from './drawing.ts'

const ours = (file, width, height, radius = 0) => drawn(file, width, height, { radius })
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
  AVIF: () => hills().avif({ effort: 0 }),
  '10-bit AVIF': () => hills().avif({ effort: 0, bitdepth: 10, chromaSubsampling: '4:2:0' }),
  ...Object.fromEntries(
    ['jpeg', 'png', 'webp', 'avif'].flatMap((format) =>
      [2, 3, 4, 5, 6, 7, 8].map((orientation) => [
        `${format} with orientation ${orientation}`,
        () =>
          hills()
            .withMetadata({ orientation })
            .toFormat(format, format === 'avif' ? { effort: 0 } : {}),
      ]),
    ),
  ),
}

test.each(Object.keys(formats))('%s is cropped and resized as libvips does it', async (name) => {
  const file = await (await formats[name]()).toBuffer()
  for (const [width, height] of [
    [90, 120],
    [500, 200],
  ]) {
    expect(
      difference((await ours(file, width, height)).data, await libvips(file, width, height)).mean,
    ).toBeLessThan(2.5)
  }
})

test('a CMYK JPEG keeps its colours, give or take its profile', async () => {
  const file = await hills().toColourspace('cmyk').jpeg().toBuffer()
  expect(difference((await ours(file, 100, 75)).data, await libvips(file, 100, 75)).mean).toBeLessThan(25)
})

test.each([false, true])('a 4032x3024 photograph works (progressive: %s)', async (progressive) => {
  const file = await (await photo(4032, 3024)).jpeg({ progressive }).toBuffer()
  expect(difference((await ours(file, 1200, 630)).data, await libvips(file, 1200, 630)).mean).toBeLessThan(
    2.5,
  )
})

test('shrinking averages fine detail, and transparent pixels lend no colour', async () => {
  const stripes = Buffer.from(
    Array.from({ length: 400 * 400 }, (_, at) => (at % 2 ? [255, 0, 0, 255] : [0, 255, 0, 0])).flat(),
  )
  const { data } = await ours(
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
  const { data } = await ours(await hills().png().toBuffer(), 64, 64, 32)
  expect([data[3], data[(8 * 64 + 8) * 4 + 3], data[(32 * 64 + 1) * 4 + 3]]).toEqual([0, 0, 255])
})

test.each(['png', 'webp', 'avif', 'gif'])('%s keeps its transparency', async (format) => {
  const { at } = await ours(await sharp(samples.logo).resize(64).toFormat(format).toBuffer(), 64, 64)
  expect([at(0, 0)[3], at(32, 40)[3]]).toEqual([0, 255])
})

test('a stretched picture is shown whole', async () => {
  const file = await hills().png().toBuffer()
  const whole = await sharp(file).resize(50, 200, { fit: 'fill' }).ensureAlpha().raw().toBuffer()
  expect(difference((await drawn(file, 50, 200, { stretch: true })).data, whole).mean).toBeLessThan(2.5)
})

test.each(['jpeg', 'png', 'webp', 'avif'])('Display P3 in %s keeps its colours', async (format) => {
  const file = await hills()
    .withIccProfile('p3')
    .toFormat(format, { quality: 100, palette: false, effort: 1 })
    .toBuffer()
  const { data } = await ours(file, 400, 300)
  const stored = await sharp(file, { ignoreIcc: true }).ensureAlpha().raw().toBuffer()
  expect(difference(data, await libvips(file, 400, 300)).mean).toBeLessThan(0.5)
  expect(difference(data, stored).mean).toBeGreaterThan(2)
})

test('Adobe RGB keeps its colours', async () => {
  const plain = await hills().jpeg().toBuffer()
  const segment = Buffer.concat([Buffer.from('\xff\xe2..ICC_PROFILE\0\x01\x01', 'latin1'), adobeRgbProfile()])
  segment.writeUInt16BE(segment.length - 2, 2)
  const file = Buffer.concat([plain.subarray(0, 2), segment, plain.subarray(2)])
  const { width, height } = await sharp(file).metadata()
  const { data } = await ours(file, width, height)
  const stored = await sharp(file, { ignoreIcc: true }).ensureAlpha().raw().toBuffer()
  expect(difference(data, await libvips(file, width, height)).mean).toBeLessThan(0.5)
  expect(difference(data, stored).mean).toBeGreaterThan(2)
})

// ImageMagick wrote each of these from flag.png.
test.each(readdirSync(new URL('files', import.meta.url)).filter((name) => /^flag-/.test(name)))(
  '%s has the pixels of the PNG that it was made from',
  async (name) => {
    const [file, png] = [name, 'flag.png'].map((each) =>
      readFileSync(new URL(`files/${each}`, import.meta.url)),
    )
    const keepsAlpha = /alpha|ico/.test(name)
    const expected = keepsAlpha ? png : await sharp(png).flatten({ background: 'white' }).png().toBuffer()
    expect(difference((await ours(file, 13, 9)).data, (await ours(expected, 13, 9)).data).largest).toBe(0)
  },
)

test.each([
  ['a TIFF file', () => hills().tiff().toBuffer()],
  ['a HEIC file', () => Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic')],
  ['a JPEG XL file', () => Buffer.from([0xff, 0x0a, 0, 0])],
  ['a PDF file', () => Buffer.from('%PDF-1.7')],
  ['a web page', () => Buffer.from('<!DOCTYPE html><html><svg viewBox="0 0 1 1"></svg></html>')],
])('%s is named', async (name, file) => {
  await expect(ours(await file(), 10, 10)).rejects.toThrow(`is ${name}, not a PNG`)
})
