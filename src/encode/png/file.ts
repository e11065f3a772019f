import { crc32 } from 'node:zlib'
import type { Size } from '../../raster/bitmap.ts'

export type Chunk = [type: string, data: Uint8Array]

export const COLOUR_TYPES = { rgb: 2, indexed: 3, rgba: 6 }

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]

/** An 8-bit PNG file around its chunks. */
export function pngFile({ width, height }: Size, colourType: number, chunks: Chunk[]): Uint8Array {
  const header = Uint8Array.of(0, 0, width >> 8, width, 0, 0, height >> 8, height, 8, colourType, 0, 0, 0)
  const all: Chunk[] = [['IHDR', header], ...chunks, ['IEND', new Uint8Array()]]
  const png = new Uint8Array(all.reduce((length, [, data]) => length + 12 + data.length, SIGNATURE.length))
  const view = new DataView(png.buffer)
  png.set(SIGNATURE)
  let at = SIGNATURE.length
  for (const [type, data] of all) {
    const end = at + 8 + data.length
    view.setUint32(at, data.length)
    for (let letter = 0; letter < 4; letter++) png[at + 4 + letter] = type.charCodeAt(letter)
    png.set(data, at + 8)
    view.setUint32(end, crc32(png.subarray(at + 4, end)))
    at = end + 4
  }
  return png
}
