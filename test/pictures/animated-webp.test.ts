import sharp from 'sharp'
import { expect, test } from 'vitest'
import { readRaster } from '../../src/pictures/formats/recognise.ts'
import { difference } from '../support/images.ts'
import { drawn, svg } from './drawing.ts'

/** A square that moves on a clear canvas. The encoder stores only the square of the first frame. */
async function movingSquare(options) {
  const frame = (x) =>
    svg(`<rect x="${x}" y="10" width="20" height="20" fill="#f00"/>`, 'width="100" height="60"')
  const frames = await Promise.all(
    [30, 70].map((x) =>
      sharp(Buffer.from(frame(x)))
        .png()
        .toBuffer(),
    ),
  )
  return sharp(frames, { join: { animated: true } })
    .webp(options)
    .toBuffer()
}

test.each([{ lossless: true }, { quality: 100 }])(
  'a first frame that is smaller than its canvas keeps its place, with %j',
  async (options) => {
    const file = await movingSquare(options)
    const storedWidth = file.readUIntLE(file.indexOf('ANMF') + 14, 3) + 1
    expect(storedWidth).toBeLessThan(100)
    expect(readRaster(file)).toMatchObject({ width: 100, height: 60 })
    const libvips = await sharp(file).raw().toBuffer()
    expect(difference((await drawn(file, 100, 60)).data, libvips).mean).toBeLessThan(0.5)
    const { at } = await drawn(file, 50, 30)
    expect([at(20, 10), at(5, 10), at(20, 25)].map((pixel) => pixel[3])).toEqual([255, 0, 0])
  },
)

test('a frame that passes the edge of its canvas is unreadable', async () => {
  const file = await movingSquare({ lossless: true })
  file.writeUIntLE(45, file.indexOf('ANMF') + 8, 3)
  await expect(drawn(file)).rejects.toThrow(/read|damaged/)
})
