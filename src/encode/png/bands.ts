import { Buffer } from 'node:buffer'
import { constants, deflateRawSync } from 'node:zlib'
import type { Bitmap } from '../../raster/bitmap.ts'
import { freeSoon } from '../../raster/free.ts'
import { adler32, adlerOfRgbRows, joinedAdler32 } from './adler.ts'
import { deflatePixels } from './deflate/pixels.ts'

/** Rows of an image, deflated on their own so that they can be joined to any others. */
export interface DeflatedBand {
  deflated: Uint8Array
  /** Of the rows before deflating: their length and checksum. */
  length: number
  adler: number
}

const ZLIB_HEADER = Uint8Array.of(0x78, 0x9c)
const EMPTY_LAST_BLOCK = [0x03, 0x00]

export function deflateBand(rows: Uint8Array, level: number): DeflatedBand {
  const deflated = freeSoon(deflateRawSync(rows, { level, finishFlush: constants.Z_SYNC_FLUSH }))
  return { deflated: new Uint8Array(deflated), length: rows.length, adler: adler32(rows) }
}

/** The same for an opaque bitmap, as unfiltered RGB. It is valid until the next `await`. */
export function deflateRgbBand(rows: Bitmap): DeflatedBand {
  return {
    deflated: freeSoon(deflatePixels(rows)),
    length: (rows.width * 3 + 1) * rows.height,
    adler: adlerOfRgbRows(rows),
  }
}

/** One zlib stream of all the bands, valid until the next `await`. */
export function joinBands(bands: readonly DeflatedBand[]): Uint8Array {
  const sum = bands.reduce((before, { adler, length }) => joinedAdler32(before, adler, length), 1)
  const end = Uint8Array.of(...EMPTY_LAST_BLOCK, sum >> 24, sum >> 16, sum >> 8, sum)
  return freeSoon(Buffer.concat([ZLIB_HEADER, ...bands.map(({ deflated }) => deflated), end]))
}
