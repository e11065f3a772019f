import { roundCorners } from '../../pictures/corners.ts'
import { type Bitmap, blankBitmap, pixelsOf, type Size } from '../../raster/bitmap.ts'

/** Wider than a camera's 3:2, a picture is most likely a banner, with words from side to side. */
const WIDE = 1.6
/** The share of its width that such a picture can be cut to. */
const LEAST_KEPT = 0.75

/** Whether filling the slot would leave only a strip of a wide picture. */
export function isCutToStrip(picture: Size, slot: Size): boolean {
  const shape = picture.width / picture.height
  return shape >= WIDE && slot.width / slot.height < shape * LEAST_KEPT
}

function meanOfRow({ width, data }: Bitmap, y: number): number {
  const sums = [0, 0, 0, 0]
  for (let at = 0; at < width * 4; at++) sums[at % 4]! += data[y * width * 4 + at]!
  return sums.reduce((pixel, sum, channel) => pixel | (Math.round(sum / width) << (8 * channel)), 0)
}

/** A picture at the row `top` of a taller bitmap, with the colours of its top and bottom edges carried on. */
export function letterboxed(picture: Bitmap, height: number, top: number, radius = 0): Bitmap {
  const { width } = picture
  const whole = blankBitmap(width, height)
  const start = top * width
  pixelsOf(whole)
    .fill(meanOfRow(picture, 0), 0, start)
    .fill(meanOfRow(picture, picture.height - 1), start)
    .set(pixelsOf(picture), start)
  return radius > 0 ? roundCorners(whole, radius) : whole
}
