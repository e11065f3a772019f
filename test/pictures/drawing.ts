import { localResources } from '../../src/assets/folder.ts'
import { FontSet } from '../../src/engine/fonts/font-set.ts'
import { pixelsOfPicture } from '../../src/engine/slots/picture-slot.ts'
import { readRaster } from '../../src/pictures/formats/recognise.ts'
import { openPicture } from '../../src/pictures/picture.ts'

export const bundledFonts = () => FontSet.open('', { assets: localResources.assets, fonts: [] })

export const svg = (body, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`

export const dataUrl = (file) => `data:;base64,${Buffer.from(file).toString('base64')}`

/** A raster file's pixels as its decoder gives them: at full size, and not premultiplied. */
export const storedPixels = (file) =>
  readRaster(file)
    .plan(1, Infinity)
    .run(({ width, height, data, next }) => {
      if (data) return data.slice()
      const pixels = new Int32Array(width * height)
      for (let y = 0; y < height; y++) next(pixels.subarray(y * width, (y + 1) * width))
      return new Uint8Array(pixels.buffer)
    })

/** A file's premultiplied pixels at a size, with its notices. */
export async function drawn(file, width = 100, height = width, setting = {}) {
  const picture = openPicture('test', Buffer.from(file))
  const { data } = await pixelsOfPicture(
    picture,
    { width, height },
    { fonts: await bundledFonts(), ...setting },
  )
  const at = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)]
  return { data, at, notices: picture.notices }
}
