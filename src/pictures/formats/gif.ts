import type { Buffer } from 'node:buffer'
import type { Rect, Size } from '../../raster/bitmap.ts'
import { free } from '../../raster/free.ts'
import { unreadable } from '../failure.ts'
import { LZW_TABLE_BYTES, unpackLzw } from './lzw.ts'
import { checkSize, type Raster, type Rows } from './raster.ts'

const [EXTENSION, FRAME] = [0x21, 0x2c]
const GRAPHIC_CONTROL = 0xf9
const [SCREEN_BYTES, FRAME_HEADER_BYTES] = [13, 10]
const IS_INTERLACED = 0x40
const OPAQUE = 0xff << 24
const NANOSECONDS = { pixel: 4, fileByte: 15 }

interface Frame extends Rect {
  isInterlaced: boolean
  colours: Int32Array
  /** Where its image data starts. */
  start: number
}

const paletteAt = (file: Buffer, at: number, flags: number): Buffer =>
  file.subarray(at, at + (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0))

function afterBlocks(file: Buffer, start: number): number {
  let at = start
  while (file.readUInt8(at) !== 0) at += file[at]! + 1
  return at + 1
}

function firstFrame(file: Buffer): Frame {
  const shared = paletteAt(file, SCREEN_BYTES, file.readUInt8(10))
  let clear = -1
  let at = SCREEN_BYTES + shared.length
  for (; file.readUInt8(at) === EXTENSION; at = afterBlocks(file, at + 2))
    if (file[at + 1] === GRAPHIC_CONTROL && file[at + 2] === 4)
      clear = file.readUInt8(at + 3) & 1 ? file.readUInt8(at + 6) : -1
  if (file[at] !== FRAME) throw unreadable()
  const flags = file.readUInt8(at + 9)
  const own = paletteAt(file, at + FRAME_HEADER_BYTES, flags)
  const palette = own.length > 0 ? own : shared
  function colourOf(value: number): number {
    // With no palette at all, the specification suggests black and white.
    if (palette.length === 0) return value === 1 ? -1 : OPAQUE
    return value * 3 + 3 > palette.length ? 0 : palette.readUIntLE(value * 3, 3) | OPAQUE
  }
  const field = (index: number): number => file.readUInt16LE(at + 1 + 2 * index)
  return {
    ...{ x: field(0), y: field(1), width: field(2), height: field(3) },
    isInterlaced: Boolean(flags & IS_INTERLACED),
    colours: new Int32Array(256).map((_, value) => (value === clear ? 0 : colourOf(value))),
    start: at + FRAME_HEADER_BYTES + own.length,
  }
}

/** An interlaced frame stores every eighth row, then the fourths between them, and so on. */
function storedRow(y: number, { height, isInterlaced }: Frame): number {
  if (!isInterlaced) return y
  if (y % 8 === 0) return y / 8
  const step = y % 2 ? 2 : y % 4 ? 4 : 8
  return Math.ceil(height / step) + Math.floor(y / step)
}

/** What the frame does not cover is clear, and so is what its data stops short of. */
function rowsOf(frame: Frame, values: Uint8Array, canvas: Size): Rows {
  const { colours, width, height, x: left } = frame
  let y = -frame.y
  return {
    ...canvas,
    next(row) {
      row.fill(0)
      if (y >= 0 && y < height) {
        const start = storedRow(y, frame) * width
        const count = Math.min(width, values.length - start)
        for (let x = 0; x < count; x++) row[left + x] = colours[values[start + x]!]!
      }
      y++
    },
  }
}

/** Only the first frame is read, and it is held at one byte a pixel. */
export function readGif(file: Buffer): Raster {
  const frame = firstFrame(file)
  // The canvas grows to hold the frame.
  const size = {
    width: Math.max(file.readUInt16LE(6), frame.x + frame.width),
    height: Math.max(file.readUInt16LE(8), frame.y + frame.height),
  }
  return {
    kind: 'gif',
    ...size,
    plan() {
      checkSize(size)
      const frameBytes = afterBlocks(file, frame.start + 1) - frame.start
      return {
        ...size,
        bytes: frame.width * frame.height + LZW_TABLE_BYTES,
        inWasm: false,
        nanoseconds: size.width * size.height * NANOSECONDS.pixel + frameBytes * NANOSECONDS.fileByte,
        run(read) {
          const values = new Uint8Array(frame.width * frame.height)
          try {
            return read(rowsOf(frame, values.subarray(0, unpackLzw(file, frame.start, values)), size))
          } finally {
            free(values)
          }
        },
      }
    },
  }
}
