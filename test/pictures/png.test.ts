import { constants, deflateSync } from 'node:zlib'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { resize } from '../../src/pictures/resize.ts'
import { difference } from '../support/images.ts'
import { seeded } from '../support/seeded.ts'
import { drawn, storedPixels } from './drawing.ts'
import { chunk, PNG_KINDS, pngOf } from './png-writer.ts'

const random = seeded(5)
const noise = (row) => {
  for (let at = 0; at < row.length; at++) row[at] = random() * (at ? 256 : 5)
}
const libvips = (file) => sharp(file).toColourspace('srgb').ensureAlpha().raw().toBuffer()
const kinds = PNG_KINDS.flatMap((kind) => [
  kind,
  { ...kind, name: `interlaced ${kind.name}`, interlaced: true },
])
const kindNamed = (wanted, width, height) => ({ ...kinds.find(({ name }) => name === wanted), width, height })

test.each(kinds)('$name has the pixels that libvips finds, with every filter', async (kind) => {
  // The small ones leave some of an interlaced file's passes empty.
  for (const [width, height] of [
    [1, 1],
    [2, 5],
    [5, 2],
    [37, 21],
    [300, 130],
  ]) {
    const file = pngOf({ ...kind, width, height }, { fill: noise, pieceBytes: width })
    expect(difference(storedPixels(file), await libvips(file)).largest).toBe(0)
  }
})

test.each(kinds.filter(({ colourType }) => colourType < 4))('$name may have a clear colour', async (kind) => {
  const clear = kind.colourType === 3 ? Buffer.of(0, 99) : Buffer.alloc(kind.channels * 2)
  const fill = (row, y) => row.fill(y % 2 ? 0 : 0x55, 1)
  const file = pngOf({ ...kind, width: 16, height: 16 }, { fill, chunks: [chunk('tRNS', clear)] })
  const pixels = storedPixels(file)
  expect(difference(pixels, await libvips(file)).largest).toBe(0)
  expect(new Set(pixels.filter((_, at) => at % 4 === 3)).size).toBeGreaterThan(1)
})

test.each([
  [7, 3],
  [90, 200],
  [150, 100],
  [400, 30],
  [333, 222],
])('rows that are resized to %ix%i as they come give what the whole picture would', async (width, height) => {
  const size = { width: 150, height: 100 }
  const file = pngOf(kindNamed('8-bit RGB', 150, 100), { fill: noise })
  const whole = resize({ ...size, data: storedPixels(file) }, { ...size, x: 0, y: 0 }, { width, height })
  expect(difference((await drawn(file, width, height, { stretch: true })).data, whole.data).largest).toBe(0)
})

test.each([{ level: 0 }, { strategy: constants.Z_FIXED }, { windowBits: 9 }])(
  'deflated with %o, it is the same',
  (options) => {
    const fill = (row, y) => row.fill(y, 1)
    const kind = kindNamed('interlaced 8-bit RGBA', 200, 200)
    const file = pngOf(kind, { fill, pack: (stored) => deflateSync(stored, options) })
    expect(difference(storedPixels(file), storedPixels(pngOf(kind, { fill }))).largest).toBe(0)
  },
)

test('what follows the last pixel is never inflated', async () => {
  const kind = kindNamed('8-bit grey', 8, 8)
  const fill = (row) => row.fill(200, 1)
  const pack = (stored) => deflateSync(Buffer.concat([stored, Buffer.alloc(2 ** 25)])).fill(0xff, 20_000)
  expect((await drawn(pngOf(kind, { fill, pack }), 8)).at(7, 7)).toEqual([200, 200, 200, 255])
})

test('a file with too few rows, an unknown filter or depth, or endless empty blocks is refused', async () => {
  const kind = kindNamed('8-bit grey', 64, 64)
  const refusal = (changed, options) =>
    drawn(pngOf({ ...kind, ...changed }, { fill: noise, ...options })).catch(String)
  expect(await refusal({}, { pack: (stored) => deflateSync(stored.subarray(0, -1)) })).toMatch(
    'is unreadable',
  )
  expect(await refusal({}, { fill: (row) => row.fill(5) })).toMatch('is unreadable')
  expect(await refusal({ depth: 3 })).toMatch('is unreadable')
  const emptyBlocks = Buffer.alloc(5 * 20_000, Buffer.of(0, 0, 0, 0xff, 0xff))
  const padded = (data) => Buffer.concat([data.subarray(0, 2), emptyBlocks, data.subarray(2)])
  expect(await refusal({}, { pack: (stored) => padded(deflateSync(stored)) })).toMatch(
    'is too complex: a PNG',
  )
})
