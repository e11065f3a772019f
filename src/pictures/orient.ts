import { type Bitmap, blankBitmap, pixelsOf, type Rect, type Size } from '../raster/bitmap.ts'

/** EXIF orientations 5 to 8 swap the sides. */
export function turnedSize({ width, height }: Size, orientation: number): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height }
}

export const uprightSize = (stored: Size & { orientation?: number }): Size =>
  turnedSize(stored, stored.orientation ?? 1)

const isMirrored = (orientation: number): boolean => [2, 3, 7, 8].includes(orientation)
const isFlipped = (orientation: number): boolean => [3, 4, 6, 7].includes(orientation)

/** Where a part of the upright picture lies in the stored one. Both are in shares of their picture. */
export function storedPart(part: Rect, orientation: number): Rect {
  const { width, height } = turnedSize(part, orientation)
  const [x, y] = orientation >= 5 ? [part.y, part.x] : [part.x, part.y]
  return {
    x: isMirrored(orientation) ? 1 - x - width : x,
    y: isFlipped(orientation) ? 1 - y - height : y,
    width,
    height,
  }
}

/** Turns stored pixels upright, by their EXIF orientation. */
export function upright(stored: Bitmap, orientation: number): Bitmap {
  if (orientation === 1) return stored
  const { width, height } = turnedSize(stored, orientation)
  const result = blankBitmap(width, height)
  const [from, to] = [pixelsOf(stored), pixelsOf(result)]
  const [mirrored, flipped] = [isMirrored(orientation), isFlipped(orientation)]
  const [column, row] = [mirrored ? -1 : 1, flipped ? -stored.width : stored.width]
  const corner = (mirrored ? stored.width - 1 : 0) + (flipped ? from.length - stored.width : 0)
  const [across, down] = orientation >= 5 ? [row, column] : [column, row]
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) to[y * width + x] = from[corner + x * across + y * down]!
  }
  return result
}
