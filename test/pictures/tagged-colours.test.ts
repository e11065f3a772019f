import { deflateSync } from 'node:zlib'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { adobeRgbProfile } from './adobe-rgb.ts'
import { drawn } from './drawing.ts'
import { chunk, pngOf } from './png-writer.ts'

function numbers(name, ...values) {
  const body = Buffer.alloc(values.length * 4)
  for (const [at, value] of values.entries()) body.writeUInt32BE(Math.round(value * 100_000), at * 4)
  return chunk(name, body)
}

const gamma = (value) => numbers('gAMA', value)
const coded = (...codes) => chunk('cICP', Buffer.of(...codes))
const profile = (bytes) => chunk('iCCP', Buffer.concat([Buffer.from('a\0\0'), bytes]))
const ADOBE = profile(deflateSync(adobeRgbProfile()))
const WIDE = numbers('cHRM', 0.3127, 0.329, 0.64, 0.33, 0.21, 0.71, 0.15, 0.06)
const PROPHOTO = numbers('cHRM', 0.3457, 0.3585, 0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001)

const png = (chunks, colour = [128, 90, 20]) =>
  pngOf(
    { width: 1, height: 1, depth: 8, channels: colour.length, colourType: colour.length === 3 ? 2 : 0 },
    { chunks, fill: (row) => row.set(colour, 1) },
  )

// The colours are those that Chromium 156 shows for these files.
test.each([
  ['gAMA', png([gamma(0.55556)]), [146, 109, 26]],
  ['gAMA on grey', png([gamma(0.55556)], [128]), [146, 146, 146]],
  ['a linear gAMA', png([gamma(1)]), [188, 160, 79]],
  ['a gAMA of 2.2', png([gamma(0.45455)]), [128, 90, 20]],
  ['a gAMA near 2.2', png([gamma(0.47)]), [128, 90, 20]],
  ['a gAMA of 0', png([gamma(0)]), [128, 90, 20]],
  ['gAMA and cHRM', png([gamma(0.45455), WIDE]), [141, 90, 0]],
  ['a cHRM of another white', png([gamma(0.55556), PROPHOTO]), [183, 98, 0]],
  ['cHRM alone', png([WIDE]), [128, 90, 20]],
  ['a cHRM of zeros', png([gamma(1), numbers('cHRM', 0, 0, 0, 0, 0, 0, 0, 0)]), [128, 90, 20]],
  ['sRGB over gAMA', png([gamma(1), WIDE, chunk('sRGB', Buffer.of(0))]), [128, 90, 20]],
  ['iCCP over gAMA', png([gamma(1), ADOBE]), [141, 90, 0]],
  ['gAMA after a damaged iCCP', png([gamma(1), profile(Buffer.of(1, 2, 3))]), [188, 160, 79]],
  ['cICP of sRGB over iCCP', png([ADOBE, coded(1, 13, 0, 1)]), [128, 90, 20]],
  ['cICP of Display P3 over iCCP', png([ADOBE, coded(12, 13, 0, 1)]), [135, 88, 0]],
  ['iCCP after an unknown cICP', png([ADOBE, coded(99, 13, 0, 1)]), [141, 90, 0]],
  ['iCCP after an unknown cICP curve', png([ADOBE, coded(12, 99, 0, 1)]), [141, 90, 0]],
  ['iCCP after an unspecified cICP', png([ADOBE, coded(2, 2, 0, 1)]), [141, 90, 0]],
  ['iCCP after a narrow cICP', png([ADOBE, coded(12, 13, 0, 0)]), [141, 90, 0]],
  ["cICP of BT.709's curve", png([coded(1, 1, 0, 1)]), [121, 81, 7]],
  ["cICP of SMPTE 240's curve", png([coded(1, 7, 0, 1)]), [141, 106, 38]],
  ['a linear cICP', png([coded(1, 8, 0, 1)]), [188, 160, 79]],
  ["cICP of cinema's curve", png([coded(1, 17, 0, 1)]), [118, 76, 5]],
  ["cICP of NTSC's primaries", png([coded(4, 13, 0, 1)]), [144, 86, 0]],
  ["cICP of BT.2020's primaries", png([coded(9, 13, 0, 1)]), [148, 84, 0]],
  ['cICP of DCI-P3', png([coded(11, 13, 0, 1)]), [133, 88, 0]],
])('a PNG with %s has the colour that a browser gives it', async (_, file, colour) => {
  expect((await drawn(file, 1)).at(0, 0)).toEqual([...colour, 255])
})

test.each([
  [1, 1, [128, 90, 20]],
  [2, 8, [188, 160, 79]],
  [11, 13, [133, 88, 0]],
])('an AVIF with the primaries %i and the curve %i has too', async (primaries, transfer, colour) => {
  const create = { width: 16, height: 16, channels: 3, background: '#805a14' }
  const file = await sharp({ create }).avif({ lossless: true, effort: 0 }).toBuffer()
  file.writeUInt16BE(primaries, file.indexOf('nclx') + 4)
  file.writeUInt16BE(transfer, file.indexOf('nclx') + 6)
  expect((await drawn(file, 1)).at(0, 0)).toEqual([...colour, 255])
})
