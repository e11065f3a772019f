import { type Bitmap, pixelsOf, straightened } from '../../raster/bitmap.ts'
import { scaled } from '../../raster/blend.ts'

/** From a stored value to light, both from 0 to 1. */
export type Curve = (value: number) => number

export interface ColourSpace {
  /** For red, green and blue. */
  curves: Curve[]
  /** From this space's light to sRGB's, row by row. */
  matrix: number[]
}

export const srgbCurve: Curve = (value) =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4

/** Enough steps of light to tell the darkest sRGB values apart. */
const LIGHT_STEPS = 8191
/** The many profiles of sRGB differ by less than this. */
const SAME = 0.004
const OPAQUE = 0xff << 24

function isSrgb({ curves, matrix }: ColourSpace): boolean {
  return (
    matrix.every((weight, at) => Math.abs(weight - (at % 4 ? 0 : 1)) < SAME) &&
    curves.every((curve) =>
      [0.1, 0.3, 0.5, 0.8].every((value) => Math.abs(curve(value) / srgbCurve(value) - 1) < 5 * SAME),
    )
  )
}

let encoding: Uint8Array | undefined

function encodingTable(): Uint8Array {
  const table = new Uint8Array(LIGHT_STEPS + 1)
  for (let value = 1; value < 256; value++)
    table.fill(value, Math.ceil(srgbCurve((value - 0.5) / 255) * LIGHT_STEPS))
  return table
}

/** Converts a bitmap in place. What sRGB cannot show is clipped, as browsers do. */
export function toSrgb(bitmap: Bitmap, space: ColourSpace | undefined): Bitmap {
  if (!space || isSrgb(space)) return bitmap
  encoding ??= encodingTable()
  const table = encoding
  // What each stored value of each channel adds to each channel of the result.
  const shares = Int32Array.from({ length: 9 * 256 }, (_, at) =>
    Math.round(space.matrix[at >> 8]! * space.curves[(at >> 8) % 3]!((at & 255) / 255) * LIGHT_STEPS),
  )
  const channel = (row: number, pixel: number): number => {
    const light =
      shares[row + (pixel & 255)]! +
      shares[row + 256 + ((pixel >> 8) & 255)]! +
      shares[row + 512 + ((pixel >> 16) & 255)]!
    return table[Math.max(0, Math.min(light, LIGHT_STEPS))]!
  }
  const pixels = pixelsOf(bitmap)
  for (let at = 0; at < pixels.length; at++) {
    const alpha = pixels[at]! >>> 24
    const stored = alpha === 255 ? pixels[at]! : straightened(pixels[at]!)
    const pixel = channel(0, stored) | (channel(768, stored) << 8) | (channel(1536, stored) << 16) | OPAQUE
    pixels[at] = alpha === 255 ? pixel : scaled(pixel, alpha)
  }
  return bitmap
}
