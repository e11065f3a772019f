import { type Bitmap, blankBitmap, pixelsOf, type Size } from '../raster/bitmap.ts'

/** A bitmap enlarged to `size` with no smoothing. Unless it is stretched, it is cropped evenly. */
export function pixelated(source: Bitmap, { width, height }: Size, stretch: boolean): Bitmap {
  const steps = [source.width / width, source.height / height]
  const [across, down] = stretch ? steps : steps.map(() => Math.min(...steps))
  const nearest = (at: number, step: number, shown: number, whole: number): number =>
    Math.min(whole - 1, Math.floor((at + 0.5 - shown / 2) * step + whole / 2))
  const bitmap = blankBitmap(width, height)
  const [from, to] = [pixelsOf(source), pixelsOf(bitmap)]
  const columns = Int32Array.from({ length: width }, (_, x) => nearest(x, across!, width, source.width))
  for (let y = 0; y < height; y++) {
    const row = nearest(y, down!, height, source.height) * source.width
    for (let x = 0; x < width; x++) to[y * width + x] = from[row + columns[x]!]!
  }
  return bitmap
}
