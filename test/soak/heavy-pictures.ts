import sharp from 'sharp'
import { PNG_KINDS, stripedPng } from '../pictures/png-writer.ts'
import { photo } from '../support/photo.ts'

export const PHONE = { width: 4032, height: 3024 }

export const flat = (width, height, channels = 3) =>
  sharp({ create: { width, height, channels, background: '#cc663380' } })

/** A 12-megapixel PNG of each colour type and depth, plain and interlaced, by its path. */
export const largePngs = () =>
  Object.fromEntries(
    PNG_KINDS.flatMap((kind) =>
      [false, true].map((interlaced) => [
        `/${interlaced ? 'interlaced-' : ''}${kind.name.replaceAll(' ', '-')}.png`,
        stripedPng({ ...kind, ...PHONE, interlaced }),
      ]),
    ),
  )

/** Just under the 10 MB that a file may have. */
export const photoPng = async () =>
  sharp(await (await photo(2600, 1950)).png({ compressionLevel: 0 }).toBuffer())
    .resize(4000, 3000, { kernel: 'nearest' })
    .png({ adaptiveFiltering: true })
    .toBuffer()

/** Three files of a few kilobytes in all, and of 25 megapixels. */
export const flatPictures = async () => ({
  '/flat.gif': await flat(2500, 2500).gif({ effort: 1 }).toBuffer(),
  '/flat.webp': await flat(2500, 2500).webp({ lossless: true }).toBuffer(),
  '/flat.png': await flat(3600, 3600).png({ palette: true, colours: 2, effort: 1 }).toBuffer(),
})

export const inUrl = (file) => `data:;base64,${file.toString('base64')}`
