import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { pixelsOfPicture } from '../../src/engine/slots/picture-slot.ts'
import { CardBudget } from '../../src/pictures/budget/card-budget.ts'
import { openPicture } from '../../src/pictures/picture.ts'
import { samples } from '../support/cards.ts'
import { difference } from '../support/images.ts'
import { bundledFonts, dataUrl, drawn, svg } from './drawing.ts'

const hills = () => sharp(samples.image).resize(400, 300).removeAlpha()

test('sizes are checked before anything is decoded', async () => {
  const claimed = await hills().png().toBuffer()
  claimed.writeUInt32BE(30_000, 16)
  claimed.writeUInt32BE(30_000, 20)
  await expect(drawn(claimed)).rejects.toThrow('is too large: 30000x30000 pixels')
  await expect(drawn(svg(`<image href="${dataUrl(claimed)}"/>`))).rejects.toThrow(
    'over 26 megapixels of pictures',
  )
  await expect(drawn(Buffer.alloc(11 * 2 ** 20))).rejects.toThrow('is too large: over 10 MB')
  await expect(drawn(svg('<g/>'.repeat(300_000)))).rejects.toThrow('is too large: over 1 MB')
})

test.each(['', '<svg><broken', '<p>Hello</p>', 'GIF89a', 'BM'])('%j is unreadable', async (text) => {
  await expect(drawn(text)).rejects.toThrow('is unreadable')
})

test.each([false, true])(
  'half a JPEG is unreadable, not half grey (progressive: %s)',
  async (progressive) => {
    const file = await hills().jpeg({ progressive }).toBuffer()
    await expect(drawn(file.subarray(0, file.length / 2))).rejects.toThrow('is unreadable')
  },
)

test("a JPEG's scans are counted, but not what follows its end", async () => {
  const file = await hills().jpeg({ progressive: true }).toBuffer()
  const scans = Array(60).fill(file.subarray(file.lastIndexOf(Buffer.of(0xff, 0xda)), -2))
  await expect(drawn(Buffer.concat([file.subarray(0, -2), ...scans, file.subarray(-2)]))).rejects.toThrow(
    'is too complex: a JPEG of over 64 scans',
  )
  expect((await drawn(Buffer.concat([file, ...scans]))).data).toEqual((await drawn(file)).data)
})

test("a GIF's later frames are never read", async () => {
  const file = await hills().gif().toBuffer()
  const hugeFrame = Buffer.of(0x2c, 0, 0, 0, 0, 0xff, 0x7f, 0xff, 0x7f, 0, 2, 1, 0, 0, 0x3b)
  expect((await drawn(Buffer.concat([file.subarray(0, -1), hugeFrame]))).data).toEqual(
    (await drawn(file)).data,
  )
})

test("an AVIF's frames are counted, whatever its header says", async () => {
  const file = await hills().avif({ effort: 0 }).toBuffer()
  const stream = file.subarray(file.indexOf('mdat') + 4)
  const repeated = Buffer.concat([file, ...Array(150).fill(stream)])
  const length = Buffer.alloc(4)
  length.writeUInt32BE(stream.length)
  repeated.writeUInt32BE(stream.length * 151, repeated.indexOf(length, repeated.indexOf('iloc')))
  repeated.writeUInt32BE(0, file.indexOf('mdat') - 4)
  await expect(drawn(repeated)).rejects.toThrow('is too complex: an AVIF of too many frames')
})

test('a decoder that has failed draws the next picture as ever', async () => {
  for (const format of ['png', 'jpeg', 'webp', 'gif', 'avif']) {
    const file = await hills().toFormat(format, { effort: 1 }).toBuffer()
    const before = await drawn(file, 40, 30)
    // A JPEG's decoder takes any bytes for pixels, but not for its tables.
    const from = { jpeg: file.indexOf(Buffer.of(0xff, 0xc4)) + 5, webp: 30 }[format] ?? file.length >> 1
    const damaged = Buffer.from(file).fill(0xfe, from, format === 'jpeg' ? from + 16 : file.length - 2)
    await expect(drawn(damaged, 40, 30), format).rejects.toThrow('is unreadable')
    expect((await drawn(Buffer.concat([file, Buffer.of(0)]), 40, 30)).data).toEqual(before.data)
  }
})

const levels = (count, level) => Array.from({ length: count }, (_, at) => level(at)).join('')
const SHAPE = '<rect width="100" height="100"/>'
const filtered = (primitives) => `<filter id="f">${primitives}</filter><g filter="url(#f)">${SHAPE}</g>`
const nestedPictures = (depth) =>
  depth ? `<image width="99" height="99" href="${dataUrl(svg(nestedPictures(depth - 1)))}"/>` : SHAPE

test.each([
  ['deep groups', `${'<g>'.repeat(15_000)}${'</g>'.repeat(15_000)}`],
  [
    'uses that double',
    `<g id="a0"/>${levels(40, (n) => `<g id="a${n + 1}"><use href="#a${n}"/><use href="#a${n}"/></g>`)}`,
  ],
  [
    'patterns that double',
    `${levels(40, (n) => `<pattern id="p${n}" width="1" height="1"><rect width="99" height="99" fill="url(#p${n + 1})" stroke="url(#p${n + 1})"/></pattern>`)}<g fill="url(#p0)">${SHAPE}</g>`,
  ],
  [
    'clip paths that double',
    `${levels(40, (n) => `<clipPath id="c${n}" clip-path="url(#c${n + 1})"><rect width="99" height="99" clip-path="url(#c${n + 1})"/></clipPath>`)}<g clip-path="url(#c0)">${SHAPE}</g>`,
  ],
  [
    'variables that double',
    `<g style="--a0:x;${levels(40, (n) => `--a${n + 1}:var(--a${n}) var(--a${n});`)}fill:var(--a40)"/>`,
  ],
  ['a selector that backtracks', `<style>a ~ g ~ g ~ g ~ g ~ g{fill:red}</style>${'<g/>'.repeat(500)}`],
  ['a list of 90,000 selectors', `<style>${','.repeat(90_000)}{fill:red}</style>`],
  ['lists that multiply', `<style>${','.repeat(500)}{${','.repeat(500)}{fill:red}}</style>`],
  ['a list that many blocks share', `<style>${','.repeat(500)}{${'@media{a:b}'.repeat(500)}}</style>`],
  [
    'a long selector that many blocks share',
    `<style>:is(${'a,'.repeat(5000)}a){${'@media{a:b}'.repeat(200)}}</style>`,
  ],
  ['a million dashes', '<path d="M0 0h100v100" stroke="red" stroke-dasharray=".00001"/>'],
  ['endless octaves', filtered('<feTurbulence baseFrequency=".1" numOctaves="100000"/>')],
  ['a wide kernel', filtered('<feConvolveMatrix order="2000"/>')],
  ['forty thousand crossings', `<path d="M0 0${levels(20_000, (n) => ` ${n % 97} 99 ${n % 89} 0`)}"/>`],
  ['enormous strokes', '<path d="M0 0C1e7 0 0 1e7 9 9" stroke="red" stroke-width="1e6"/>'.repeat(2000)],
  ['a thousand attributes', `<g ${levels(1000, (n) => `a${n}="" `)}/>`],
  ['a long text', `<text>${'a'.repeat(6000)}</text>`],
])('an SVG with %s is refused before it is drawn', async (_, body) => {
  await expect(drawn(svg(body), 400)).rejects.toThrow('is too complex: an SVG with')
})

test.each([Buffer.from, gzipSync])(
  "a stranger's selectors are paid for before they are compiled (%#)",
  async (packed) => {
    const file = packed(svg(`<style>${','.repeat(150)}{${','.repeat(150)}{fill:red}}</style>`))
    const picture = openPicture('selectors', file, new CardBudget({ width: 9, height: 9 }, () => true).of(''))
    const setting = { fonts: await bundledFonts() }
    await expect(pixelsOfPicture(picture, { width: 9, height: 9 }, setting)).rejects.toThrow('is too costly')
  },
)

test('pictures within pictures end', async () => {
  expect((await drawn(svg(nestedPictures(7)))).notices).toEqual([
    expect.stringContaining('pictures over 4 deep'),
  ])
})

test('heavy filters over a whole card are drawn smaller, not refused', async () => {
  const sample = readFileSync(samples.image)
  const blurred = svg(
    `<filter id="f" color-interpolation-filters="sRGB">${'<feOffset/>'.repeat(60)}</filter><image width="100" height="100" preserveAspectRatio="xMidYMid slice" filter="url(#f)" href="${dataUrl(sample)}"/>`,
  )
  expect(difference((await drawn(blurred, 900)).data, (await drawn(sample, 900)).data).mean).toBeLessThan(3)
})
