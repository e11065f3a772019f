import type { Buffer } from 'node:buffer'
import type { Size } from '../../../raster/bitmap.ts'
import type { Rows } from '../raster.ts'
import { IMAGE_DATA_BYTES, ImageData } from './image-data.ts'
import { bitsAPixel, type SampleFormat, unpackerOf } from './samples.ts'
import { unfilter } from './unfilter.ts'

export interface PngHeader extends Size, SampleFormat {
  isInterlaced: boolean
}

/** The pixels that a pass holds: its first column and row, and the steps to the next. */
type Grid = readonly [left: number, top: number, across: number, down: number]

const WHOLE: Grid[] = [[0, 0, 1, 1]]
const ADAM7: Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
]
/** Encoders write a block for several kilobytes, or at most two for a row. */
const mostBlocks = (rows: number): number => 2 ** 14 + 2 * rows

function passesOf(header: PngHeader) {
  const { width, height, isInterlaced } = header
  return (isInterlaced ? ADAM7 : WHOLE)
    .filter(([left, top]) => left < width && top < height)
    .map(([left, top, across, down]) => ({
      ...{ left, top, across, down },
      rows: Math.ceil((height - top) / down),
      /** With the byte that names its filter. */
      lineBytes: 1 + Math.ceil((Math.ceil((width - left) / across) * bitsAPixel(header)) / 8),
    }))
}

/** What `pngRows` holds. */
export const heldBytes = (header: PngHeader): number =>
  passesOf(header).reduce((sum, { lineBytes }) => sum + 2 * lineBytes + IMAGE_DATA_BYTES, 0)

/**
 * A PNG's rows. An interlaced file has each row's pixels in several passes, one after the other, so each pass is read
 * by an inflater of its own. That inflates the file twice over in all, and holds no more than two lines of a pass.
 */
export function pngRows(file: Buffer, header: PngHeader): Rows {
  const [unpack, step] = [unpackerOf(header), Math.ceil(bitsAPixel(header) / 8)]
  let start = 0
  const passes = passesOf(header).map(({ left, top, across, down, rows, lineBytes }) => {
    const data = new ImageData(file, mostBlocks(header.height))
    data.read(start)
    start += rows * lineBytes
    let [line, above] = [new Uint8Array(lineBytes), new Uint8Array(lineBytes)]
    return (y: number, pixels: Int32Array): void => {
      if (y % down !== top) return
      ;[line, above] = [above, line]
      data.read(lineBytes, line)
      const bytes = line.subarray(1)
      unfilter(line[0]!, bytes, above.subarray(1), step)
      unpack(bytes, pixels, left, across)
    }
  })
  let y = 0
  return {
    width: header.width,
    height: header.height,
    next(row) {
      for (const addPass of passes) addPass(y, row)
      y++
    },
  }
}
