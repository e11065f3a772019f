import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { shapeLetters } from '../../src/engine/text/shaping/lone-text.ts'
import { Problem } from '../../src/problem.ts'
import { bundledFont, lettersIn, openFonts, packageFile } from '../support/fonts.ts'

const madeHere = (name) => readFileSync(new URL(`files/${name}`, import.meta.url))
const poppins = (name) => packageFile(`@fontsource/poppins/files/poppins-${name}`)

async function drawn(data, text, choice) {
  const set = await openFonts([{ name: 'Own', data }], { assets: undefined })
  const clusters = shapeLetters(await lettersIn(set, text, choice), 'ltr')
  return clusters.map(({ advance, glyphs }) => ({
    advance,
    glyphs: glyphs.map(({ x, y, outline: { steps, points } }) => ({ x, y, steps, points })),
  }))
}

test.each([
  ['latin-700-normal', 'AVé fjörd “Œuf” ¾ ©'],
  ['devanagari-400-italic', 'क्षत्रिय श्री हिंदी'],
])('the WOFF and the WOFF2 of Poppins %s shape and draw alike', async (subset, text) => {
  const fromWoff = await drawn(poppins(`${subset}.woff`), text)
  expect(fromWoff.flatMap(({ glyphs }) => glyphs).length).toBeGreaterThan(10)
  expect(await drawn(poppins(`${subset}.woff2`), text)).toEqual(fromWoff)
})

test.each(['triangle.woff2', 'variable.ttf'])('%s draws A as a triangle', async (name) => {
  const [{ glyphs }] = await drawn(madeHere(name), 'A')
  expect(glyphs.map(({ steps }) => steps)).toEqual(['MLLL'])
})

test('a variable font with no weight covers its axis, with outlines and widths of its own at each', async () => {
  const data = packageFile('@fontsource-variable/lora/files/lora-latin-wght-normal.woff2')
  const set = await openFonts([{ name: 'Lora', data }])
  const instances = []
  for (const weight of [100, 400, 550, 700, 900]) {
    const [{ face, advance, glyphs }] = shapeLetters(await lettersIn(set, 'W', { weight }), 'ltr')
    instances.push({ ...face.metrics, advance, id: glyphs[0].outline.id })
  }
  expect(instances.map(({ weight }) => weight)).toEqual([400, 400, 550, 700, 700])
  expect(new Set(instances.map(({ id }) => id)).size).toBe(3)
  expect(new Set(instances.map(({ advance }) => advance)).size).toBe(3)
  expect(instances[1]).toMatchObject({ ascent: 1.006, descent: 0.274, lineGap: 0, italic: false })
})

test('the same bytes are the same font, in a new copy or inside a larger buffer', async () => {
  const font = poppins('latin-400-normal.woff2')
  const padded = Buffer.concat([Buffer.alloc(3), font, poppins('latin-700-normal.woff2')])
  const files = []
  for (const data of [
    font,
    new Uint8Array(font).buffer,
    padded.subarray(3, 3 + font.length),
    padded.subarray(3 + font.length),
  ])
    files.push((await lettersIn(await openFonts([{ data }]), 'a'))[0].face.sfnt)
  expect(files.slice(1).map((file) => file === files[0])).toEqual([true, true, false])
})

test('more fonts than HarfBuzz keeps at once still draw the same when they come back', async () => {
  const first = await drawn(bundledFont('noto-sans-jp-0-400'), '「永」です')
  for (const slice of [1, 2, 3, 4, 5, 6, 7, 8]) await drawn(bundledFont(`noto-sans-sc-${slice}-400`), '永')
  expect(await drawn(bundledFont('noto-sans-jp-0-400'), '「永」です')).toEqual(first)
})

const woff2 = poppins('latin-400-normal.woff2')

test.each([
  [{ data: Buffer.from('<!DOCTYPE html><title>404') }, 'nor a WOFF2 one: it is a web page.'],
  [{ data: new ArrayBuffer(0) }, 'it is empty.'],
  [{ data: woff2.subarray(0, 4000) }, 'is cut short or damaged.'],
  [{ data: bundledFont('inter-0-400').subarray(0, 50_000) }, 'is cut short or damaged.'],
  [{ data: Buffer.from(woff2).fill(7, 200, 900) }, 'is cut short or damaged.'],
  [{ data: Buffer.from(woff2).fill(0xff, 49, 53) }, 'is larger than 20 MB unpacked.'],
  [{ data: Promise.resolve(woff2) }, 'not a promise: await it.'],
  [{}, 'needs data that is an ArrayBuffer or a Uint8Array.'],
  [{ data: woff2, weight: 'heavy' }, 'has the weight "heavy".'],
  [{ data: woff2, style: 'bold' }, 'has the style "bold".'],
  [{ data: woff2, unicodeRange: 'latin' }, 'has "latin" in its unicodeRange.'],
  [{ data: woff2, variations: { width: 80 } }, 'has "width" in its variations.'],
])('a bad font is named with its fault: %#', async (font, fault) => {
  const error = await openFonts([{ data: woff2 }, { name: 'Acme', ...font }])
    .then((set) => lettersIn(set, 'a', { families: ['Acme'] }))
    .catch((error) => error)
  expect(error).toMatchObject({
    code: 'invalid_font',
    message: expect.stringMatching(/^fonts\[1\] \("Acme"\) /),
  })
  expect(error.message).toContain(fault)
})

test('a font with damaged bytes draws or is named, and never throws anything else', async () => {
  const fonts = [
    woff2,
    poppins('latin-400-normal.woff'),
    madeHere('variable.ttf'),
    madeHere('triangle.woff2'),
  ]
  const damage = fc.array(fc.tuple(fc.nat(800), fc.nat(255)), { minLength: 1, maxLength: 4 })
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...fonts), damage, async (font, changes) => {
      const data = new Uint8Array(font)
      for (const [at, byte] of changes) data[at % data.length] = byte
      const result = await drawn(data, 'Ab').catch((error) => error)
      expect(Array.isArray(result) || result instanceof Problem).toBe(true)
    }),
    { seed: 5, numRuns: 400 },
  )
})
