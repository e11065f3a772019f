import { type Bitmap, blankBitmap, pixelsOf, type Size } from '../raster/bitmap.ts'

/** EXIF orientations 5 to 8 swap the sides. */
export function turnedSize({ width, height }: Size, orientation: number): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height }
}

export const uprightSize = (stored: Size & { orientation?: number }): Size =>
  turnedSize(stored, stored.orientation ?? 1)

/** Turns stored pixels upright, by their EXIF orientation. */
export function upright(stored: Bitmap, orientation: number): Bitmap {
  if (orientation === 1) return stored
  const { width, height } = turnedSize(stored, orientation)
  const result = blankBitmap(width, height)
  const [from, to] = [pixelsOf(stored), pixelsOf(result)]
  const [mirrored, flipped] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)]
  const [column, row] = [mirrored ? -1 : 1, flipped ? -stored.width : stored.width]
  const corner = (mirrored ? stored.width - 1 : 0) + (flipped ? from.length - stored.width : 0)
  const [across, down] = orientation >= 5 ? [row, column] : [column, row]
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) to[y * width + x] = from[corner + x * across + y * down]!
  }
  return result
}
