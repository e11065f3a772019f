import sharp from 'sharp'
import { expect, test } from 'vitest'
import { samples } from '../support/cards.ts'
import { difference } from '../support/images.ts'
import { photo } from '../support/photo.ts'
import { drawn, storedPixels } from './drawing.ts'

const libvips = (file) => sharp(file).ensureAlpha().raw().toBuffer()

test.each([2, 16, 256].flatMap((colours) => [false, true].map((progressive) => ({ colours, progressive }))))(
  'a GIF of %o has the pixels that libvips finds',
  async (options) => {
    // The largest fills its table of codes several times.
    for (const [width, height] of [
      [3, 1],
      [9, 3],
      [14, 13],
      [300, 201],
    ]) {
      const file = await (await photo(width, height)).gif({ ...options, effort: 1 }).toBuffer()
      expect(difference(storedPixels(file), await libvips(file)).largest).toBe(0)
    }
  },
)

test('a frame lies where it says, and the rest of the canvas is clear', async () => {
  const file = await sharp(samples.image).resize(10, 10).removeAlpha().gif().toBuffer()
  const frame = file.indexOf(Buffer.of(0x2c, 0, 0, 0, 0, 10, 0, 10, 0))
  const before = await drawn(file, 10)
  file.set([20, 0, 20, 0], 6)
  file.set([4, 0, 6, 0], frame + 1)
  const { at } = await drawn(file, 20)
  expect([at(4, 6), at(13, 15)]).toEqual([before.at(0, 0), before.at(9, 9)])
  expect([at(3, 6), at(4, 5), at(14, 15), at(13, 16)].flat()).toEqual(Array(16).fill(0))
})

test('a GIF that is cut short is unreadable', async () => {
  const file = await (await photo(99, 99)).gif({ effort: 1 }).toBuffer()
  await expect(drawn(file.subarray(0, file.length / 2))).rejects.toThrow('is unreadable')
})
