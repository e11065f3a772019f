import type { Buffer } from 'node:buffer'
import { type Bitmap, blankBitmap, pixelsOf } from '../../raster/bitmap.ts'
import { free } from '../../raster/free.ts'
import { unreadable } from '../failure.ts'
import { makeRoom, type Raster } from './raster.ts'

const [PLAIN, RUNS_OF_8, RUNS_OF_4, MASKED, MASKED_WITH_ALPHA] = [0, 1, 2, 3, 6]
const [OS2_HEADER_BYTES, WINDOWS_HEADER_BYTES, HEADER_BYTES_WITH_ALPHA] = [12, 40, 56]
const OPAQUE = 0xff << 24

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

function unpackRuns(
  dib: Buffer,
  start: number,
  bits: number,
  put: (x: number, y: number, value: number) => void,
  { width, height }: Bitmap,
): void {
  for (let [at, x, y] = [start, 0, 0]; y < height; ) {
    const [count, code] = [dib.readUInt8(at), dib.readUInt8(at + 1)]
    at += 2
    if (count > 0) {
      for (let n = 0; n < count && x < width; n++) put(x++, y, valueAt(dib, at - 1, n % (8 / bits), bits))
    } else if (code > 2) {
      for (let n = 0; n < code && x < width; n++) put(x++, y, valueAt(dib, at, n, bits))
      at += Math.ceil((code * bits) / 16) * 2
    } else if (code === 2) [x, y] = [x + dib.readUInt8(at++), y + dib.readUInt8(at++)]
    else [x, y] = [0, code === 0 ? y + 1 : height]
  }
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

  return {
    kind: isIcon ? 'ico' : 'bmp',
    width,
    height,
    decode(read) {
      makeRoom({ width, height }, 4)
      const bitmap = blankBitmap(width, height)
      const [pixels, colourOf, stride] = [pixelsOf(bitmap), colours(), rowBytes(width, bits)]
      const place = (x: number, y: number): number => (rows < 0 ? y : height - 1 - y) * width + x
      const put = (x: number, y: number, value: number): void => {
        pixels[place(x, y)] = colourOf(value)
      }
      const everywhere = (visit: (x: number, y: number) => void): void => {
        for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) visit(x, y)
      }
      if (inRuns) unpackRuns(dib, start, bits, put, bitmap)
      else everywhere((x, y) => put(x, y, valueAt(dib, start + y * stride, x, bits)))
      // Alpha that is zero everywhere was never meant as alpha.
      const hasAlpha = pixels.some((pixel) => pixel & OPAQUE)
      const [mask, maskStride] = [start + height * stride, rowBytes(width, 1)]
      const hasMask = isIcon && mask + height * maskStride <= dib.length
      if (!hasAlpha)
        everywhere((x, y) => {
          if (!hasMask || !valueAt(dib, mask + y * maskStride, x, 1)) pixels[place(x, y)]! |= OPAQUE
        })
      const value = read(bitmap)
      free(bitmap.data)
      return value
    },
  }
}

const FILE_HEADER_BYTES = 14

export const readBmp = (file: Buffer): Raster =>
  readDib(file.subarray(FILE_HEADER_BYTES), file.readUInt32LE(10) - FILE_HEADER_BYTES)
