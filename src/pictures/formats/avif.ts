import type { Buffer } from 'node:buffer'
import { withAvif } from '../../../wasm/decoders/avif.ts'
import { profileSpace } from '../colour/profile.ts'
import { codedSpace } from '../colour/space.ts'
import { PictureFailure, unreadable } from '../failure.ts'
import { codedPixels } from './av1.ts'
import { itemsOf } from './heif.ts'
import { hasText, makeRoom, type Raster } from './raster.ts'

/** Measured at 8 bits and 4:2:0. More bits, full chroma and alpha take more, and the decoder's own limit stops those. */
const BYTES_A_PIXEL = 15
/** With the decoder's 6 MB of stack and tables, this is that limit. 2560x1440 fits. */
const MOST_BYTES = 58 * 2 ** 20
/** Colour, alpha, a gain map and a thumbnail, each of the largest size. */
const MOST_CODED_PIXELS = 16_000_000

/** EXIF's orientation, by quarter turns to the left, and then by mirroring: none, top to bottom, left to right. */
const ORIENTATIONS = [
  [1, 4, 2],
  [8, 5, 7],
  [3, 2, 4],
  [6, 7, 5],
]

export function readAvif(file: Buffer): Raster {
  const { primary, items } = itemsOf(file)
  const property = (name: string, start = ''): Buffer | undefined =>
    primary.properties.find(({ type, body }) => type === name && hasText(body, 0, start))?.body
  const [extent, mirror] = [property('ispe'), property('imir')]
  if (!extent) throw unreadable()
  const size = { width: extent.readUInt32BE(4), height: extent.readUInt32BE(8) }
  const [profile, codes] = [property('colr', 'prof') ?? property('colr', 'rICC'), property('colr', 'nclx')]
  return {
    kind: 'avif',
    ...size,
    orientation: ORIENTATIONS[(property('irot')?.[0] ?? 0) & 3]![mirror ? 1 + (mirror.readUInt8(0) & 1) : 0],
    space: () => (profile ? profileSpace(profile.subarray(4)) : codes && codedSpace(codes.readUInt16BE(4))),
    decode(read) {
      makeRoom(size, BYTES_A_PIXEL, MOST_BYTES)
      let [pixels, bytes] = [0, 0]
      for (const item of items.filter(({ type }) => type === 'av01')) {
        const stream = item.data()
        pixels += codedPixels(stream)
        bytes += stream.length
        // Equal tiles may share their bytes, but not so many.
        if (pixels > MOST_CODED_PIXELS || bytes > 4 * file.length + 2 ** 20)
          throw new PictureFailure('is too complex: an AVIF of too many frames or tiles')
      }
      return withAvif(file, read)
    },
  }
}
