import type { Buffer } from 'node:buffer'
import type { Size } from '../../raster/bitmap.ts'
import { unreadable } from '../failure.ts'
import { checkSize, type Raster, type Rows } from './raster.ts'

const [PLAIN, RUNS_OF_8, RUNS_OF_4, MASKED, MASKED_WITH_ALPHA] = [0, 1, 2, 3, 6]
const [OS2_HEADER_BYTES, WINDOWS_HEADER_BYTES, HEADER_BYTES_WITH_ALPHA] = [12, 40, 56]
const OPAQUE = 0xff << 24
const NANOSECONDS_A_PIXEL = 60

const rowBytes = (width: number, bits: number): number => Math.ceil((width * bits) / 32) * 4

/** The `x`th value of `bits` bits from `start`. */
function valueAt(dib: Buffer, start: number, x: number, bits: number): number {
  if (bits >= 8) return dib.readUIntLE(start + (x * bits) / 8, bits / 8)
  return (dib.readUInt8(start + ((x * bits) >> 3)) >> (8 - bits - ((x * bits) & 7))) & ((1 << bits) - 1)
}

/** Turns a stored value into a pixel, by the masks of its red, green, blue and alpha. */
function maskedColours(masks: readonly number[]): (value: number) => number {
  const [red, green, blue, alpha] = masks.map((mask) => {
    const factor = mask ? 255 / mask : 0
    return (value: number): number => Math.round(((value & mask) >>> 0) * factor)
  }) as [(value: number) => number, ...((value: number) => number)[]]
  return (value) => red(value) | (green!(value) << 8) | (blue!(value) << 16) | (alpha!(value) << 24)
}

/** Gives `put` each value of the `y`th stored row. */
type RowReader = (y: number, put: (x: number, value: number) => void) => void

/** Rows that are coded in runs. They are stored from the bottom, so a first pass notes where each one starts. */
function runReader(dib: Buffer, start: number, bits: number, { width, height }: Size): RowReader {
  const [places, columns] = [new Int32Array(height), new Int32Array(height)]
  const readRow: RowReader = (y, put) => {
    let [at, x, nextRow] = [places[y]!, columns[y]!, y]
    while (at > 0 && nextRow === y) {
      const [count, code] = [dib.readUInt8(at), dib.readUInt8(at + 1)]
      at += 2
      if (count > 0) {
        for (let n = 0; n < count && x < width; n++) put(x++, valueAt(dib, at - 1, n % (8 / bits), bits))
      } else if (code > 2) {
        for (let n = 0; n < code && x < width; n++) put(x++, valueAt(dib, at, n, bits))
        at += Math.ceil((code * bits) / 16) * 2
      } else if (code === 2) [x, nextRow] = [x + dib.readUInt8(at++), y + dib.readUInt8(at++)]
      else [x, nextRow] = [0, code === 0 ? y + 1 : height]
    }
    if (nextRow < height) [places[nextRow], columns[nextRow]] = [at, x]
  }
  places[0] = start
  for (let y = 0; y < height; y++) readRow(y, () => {})
  return readRow
}

/** A BMP from its second header on. An icon's says nothing of where its pixels start, and has a mask after them. */
export function readDib(dib: Buffer, pixelsStart?: number): Raster {
  const isIcon = pixelsStart === undefined
  const headerBytes = dib.readUInt32LE(0)
  const isOs2 = headerBytes === OS2_HEADER_BYTES
  const [width, rows] = isOs2
    ? [dib.readUInt16LE(4), dib.readUInt16LE(6)]
    : [dib.readInt32LE(4), dib.readInt32LE(8)]
  const height = Math.floor(Math.abs(rows) / (isIcon ? 2 : 1))
  const bits = dib.readUInt16LE(isOs2 ? 10 : 14)
  const method = isOs2 ? PLAIN : dib.readUInt32LE(16)
  const inRuns = (method === RUNS_OF_8 && bits === 8) || (method === RUNS_OF_4 && bits === 4)
  const maskCount = method === MASKED ? 3 : method === MASKED_WITH_ALPHA ? 4 : 0
  if (![1, 2, 4, 8, 16, 24, 32].includes(bits) || !(method === PLAIN || inRuns || maskCount))
    throw unreadable()

  const paletteLength = bits > 8 ? 0 : Math.min((!isOs2 && dib.readUInt32LE(32)) || 256, 2 ** bits)
  const entryBytes = isOs2 ? 3 : 4
  const start =
    pixelsStart ?? Math.max(headerBytes, WINDOWS_HEADER_BYTES + maskCount * 4) + paletteLength * entryBytes

  function colours(): (value: number) => number {
    const mask = (index: number): number => dib.readUInt32LE(WINDOWS_HEADER_BYTES + index * 4)
    const hasAlphaMask = maskCount === 4 || headerBytes >= HEADER_BYTES_WITH_ALPHA
    if (maskCount) return maskedColours([mask(0), mask(1), mask(2), hasAlphaMask ? mask(3) : 0])
    if (bits === 16) return maskedColours([0x7c00, 0x3e0, 0x1f, 0])
    const direct = maskedColours([
      0xff0000,
      0xff00,
      0xff,
      isIcon ? 0xff000000 : hasAlphaMask && bits === 32 ? mask(3) : 0,
    ])
    if (bits > 8) return direct
    const palette = Array.from({ length: paletteLength }, (_, at) =>
      direct(dib.readUIntLE(headerBytes + at * entryBytes, 3)),
    )
    return (value) => palette[value] ?? 0
  }

  function pixelRows(): Rows {
    const [colourOf, stride, maskStride] = [colours(), rowBytes(width, bits), rowBytes(width, 1)]
    const readRow: RowReader = inRuns
      ? runReader(dib, start, bits, { width, height })
      : (y, put) => {
          for (let x = 0; x < width; x++) put(x, valueAt(dib, start + y * stride, x, bits))
        }
    // Alpha that is zero everywhere was never meant as alpha.
    let alphas = 0
    for (let y = 0; bits > 8 && colourOf(-1) & OPAQUE && !alphas && y < height; y++)
      readRow(y, (_, value) => {
        alphas |= colourOf(value) & OPAQUE
      })
    const mask = start + height * stride
    const hasMask = isIcon && mask + height * maskStride <= dib.length
    let given = 0
    return {
      width,
      height,
      next(row) {
        const y = rows < 0 ? given++ : height - ++given
        row.fill(0)
        readRow(y, (x, value) => {
          row[x] = colourOf(value)
        })
        for (let x = 0; !alphas && x < width; x++)
          if (!hasMask || !valueAt(dib, mask + y * maskStride, x, 1)) row[x]! |= OPAQUE
      },
    }
  }

  return {
    kind: isIcon ? 'ico' : 'bmp',
    width,
    height,
    plan() {
      checkSize({ width, height })
      const nanoseconds = width * height * NANOSECONDS_A_PIXEL
      return {
        width,
        height,
        bytes: height * 8,
        inWasm: false,
        nanoseconds,
        run: (read) => read(pixelRows()),
      }
    },
  }
}

const FILE_HEADER_BYTES = 14

export const readBmp = (file: Buffer): Raster =>
  readDib(file.subarray(FILE_HEADER_BYTES), file.readUInt32LE(10) - FILE_HEADER_BYTES)
