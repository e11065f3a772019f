import type { Buffer } from 'node:buffer'
import { withAvif } from '../../../wasm/decoders/avif.ts'
import { nclxSpace } from '../colour/coded.ts'
import { profileSpace } from '../colour/profile.ts'
import { PictureFailure, unreadable } from '../failure.ts'
import { codedPixels } from './av1.ts'
import { type Item, itemsOf } from './heif.ts'
import { checkSize, hasText, type Raster } from './raster.ts'

/** What libaom holds for each pixel of a coded picture: its tables of modes, and up to so many frames of samples. */
const [MODE_BYTES, FRAMES] = [11.6, 3.4]
/** Its stack and data, and its tables for each coded picture. */
const [OWN_BYTES, BYTES_A_PICTURE] = [1.5 * 2 ** 20, 1.5 * 2 ** 20]
/** In the third byte of an `av1C`. */
const [IS_DEEP, IS_SUBSAMPLED_ACROSS, IS_SUBSAMPLED_DOWN] = [0x40, 0x08, 0x04]
const NANOSECONDS = { codedPixel: 50, fileByte: 1200 }
/** Colour, alpha, a gain map and a thumbnail, each of the largest size. */
const MOST_CODED_PIXELS = 16_000_000

/** EXIF's orientation, by quarter turns to the left, and then by mirroring: none, top to bottom, left to right. */
const ORIENTATIONS = [
  [1, 4, 2],
  [8, 5, 7],
  [3, 2, 4],
  [6, 7, 5],
]

const propertyOf = ({ properties }: Item, name: string, start = ''): Buffer | undefined =>
  properties.find(({ type, body }) => type === name && hasText(body, 0, start))?.body

/** A grid has no `av1C`. Its tiles are decoded in turn, so it takes no more than the plainest picture. */
function bytesAPixel(item: Item): number {
  const flags = propertyOf(item, 'av1C')?.[2] ?? IS_SUBSAMPLED_DOWN
  const samples = flags & IS_SUBSAMPLED_DOWN ? 1.5 : flags & IS_SUBSAMPLED_ACROSS ? 2 : 3
  return MODE_BYTES + FRAMES * samples * (flags & IS_DEEP ? 2 : 1)
}

export function readAvif(file: Buffer): Raster {
  const { primary, items } = itemsOf(file)
  const property = (name: string, start?: string): Buffer | undefined => propertyOf(primary, name, start)
  const [extent, mirror] = [property('ispe'), property('imir')]
  if (!extent) throw unreadable()
  const size = { width: extent.readUInt32BE(4), height: extent.readUInt32BE(8) }
  const [profile, codes] = [property('colr', 'prof') ?? property('colr', 'rICC'), property('colr', 'nclx')]
  return {
    kind: 'avif',
    ...size,
    orientation: ORIENTATIONS[(property('irot')?.[0] ?? 0) & 3]![mirror ? 1 + (mirror.readUInt8(0) & 1) : 0],
    space: () =>
      profile
        ? profileSpace(profile.subarray(4))
        : codes && nclxSpace(codes.readUInt16BE(4), codes.readUInt16BE(6)),
    plan(_scale, mostBytes) {
      checkSize(size)
      let [pixels, bytes] = [0, 0]
      for (const item of items.filter(({ type }) => type === 'av01')) {
        const stream = item.data()
        pixels += codedPixels(stream)
        bytes += stream.length
        // Equal tiles may share their bytes, but not so many.
        if (pixels > MOST_CODED_PIXELS || bytes > 4 * file.length + 2 ** 20)
          throw new PictureFailure('is too complex: an AVIF of too many frames or tiles')
      }
      // Alpha is a second picture, with a decoder of its own.
      const alpha = items.find((item) => propertyOf(item, 'auxC')?.includes('alpha'))
      const pictures = (alpha ? [primary, alpha] : [primary]).map(
        (item) => BYTES_A_PICTURE + size.width * size.height * bytesAPixel(item),
      )
      // Embind copies the file once more.
      const need = {
        bytes: pictures.reduce((sum, each) => sum + each, OWN_BYTES + 2 * file.length),
        mostBytes,
      }
      return {
        ...size,
        bytes: need.bytes,
        inWasm: true,
        nanoseconds: pixels * NANOSECONDS.codedPixel + bytes * NANOSECONDS.fileByte,
        run: (read) => withAvif(file, need, read),
      }
    },
  }
}
