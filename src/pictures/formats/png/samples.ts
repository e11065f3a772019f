import type { Buffer } from 'node:buffer'
import { unreadable } from '../../failure.ts'

const [GREY, RGB, PALETTE, GREY_AND_ALPHA, RGBA] = [0, 2, 3, 4, 6]
const COLOUR_TYPES: Record<number, { channels: number; depths: number[] }> = {
  [GREY]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [RGB]: { channels: 3, depths: [8, 16] },
  [PALETTE]: { channels: 1, depths: [1, 2, 4, 8] },
  [GREY_AND_ALPHA]: { channels: 2, depths: [8, 16] },
  [RGBA]: { channels: 4, depths: [8, 16] },
}
const OPAQUE = 0xff << 24

/** How a PNG stores a pixel, with the chunks that bear on that. */
export interface SampleFormat {
  colourType: number
  depth: number
  PLTE?: Buffer
  tRNS?: Buffer
}

/** Turns a row's bytes into every `step`th pixel of `pixels`, from `first` on. */
export type Unpack = (bytes: Uint8Array, pixels: Int32Array, first: number, step: number) => void

export function bitsAPixel({ colourType, depth }: SampleFormat): number {
  const type = COLOUR_TYPES[colourType]
  if (!type?.depths.includes(depth)) throw unreadable()
  return type.channels * depth
}

/** The pixel for each value, of a palette or of up to 256 greys. */
function coloursOf({ colourType, depth, PLTE, tRNS }: SampleFormat): Int32Array {
  if (colourType === GREY) {
    const clear = tRNS?.length === 2 ? tRNS.readUInt16BE(0) : -1
    const grey = (0x010101 * 255) / (2 ** depth - 1)
    return new Int32Array(2 ** depth).map((_, value) => (value * grey) | (value === clear ? 0 : OPAQUE))
  }
  if (!PLTE) throw unreadable()
  return new Int32Array(2 ** depth).map(
    (_, value) =>
      (value * 3 + 3 > PLTE.length ? 0 : PLTE.readUIntLE(value * 3, 3)) | ((tRNS?.[value] ?? 255) << 24),
  )
}

function indexed(format: SampleFormat): Unpack {
  const [colours, { depth }] = [coloursOf(format), format]
  const mask = colours.length - 1
  return (bytes, pixels, first, step) => {
    for (let x = first, bit = 0; x < pixels.length; x += step, bit += depth)
      pixels[x] = colours[(bytes[bit >> 3]! >> (8 - depth - (bit & 7))) & mask]!
  }
}

/** Of a 16-bit sample, the high byte is used. */
function direct(format: SampleFormat): Unpack {
  const { colourType, depth, tRNS } = format
  const [sample, stride] = [depth / 8, bitsAPixel(format) / 8]
  const green = colourType === RGB || colourType === RGBA ? sample : 0
  const blue = green * 2
  const hasAlpha = colourType === RGBA || colourType === GREY_AND_ALPHA
  // `tRNS` gives the one clear colour with 16 bits to a sample, whatever the depth.
  const clear =
    !hasAlpha && tRNS?.length === (stride / sample) * 2
      ? Uint8Array.from(tRNS).filter((_, at) => sample === 2 || at % 2)
      : undefined
  const isClear = (bytes: Uint8Array, at: number): boolean => {
    for (let index = 0; index < stride; index++) if (bytes[at + index] !== clear![index]) return false
    return true
  }
  return (bytes, pixels, first, step) => {
    for (let x = first, at = 0; x < pixels.length; x += step, at += stride) {
      const alpha = hasAlpha ? bytes[at + stride - sample]! : clear && isClear(bytes, at) ? 0 : 255
      pixels[x] = bytes[at]! | (bytes[at + green]! << 8) | (bytes[at + blue]! << 16) | (alpha << 24)
    }
  }
}

export const unpackerOf = (format: SampleFormat): Unpack =>
  bitsAPixel(format) <= 8 ? indexed(format) : direct(format)
