import { type Bitmap, pixelsOf } from '../bitmap.ts'
import { scaled } from '../blend.ts'
import type { Matrix } from '../matrix.ts'

// Not a kernel: a tile may be a large picture, which would have to be copied into their memory.

/** Writes pixels of the scene's row `y`, from the column `x` on. */
type Shader = (pixels: Int32Array, x: number, y: number) => void

const wrapped = (value: number, length: number): number => ((value % length) + length) % length
const mix = (from: number, to: number, share: number): number =>
  from === to ? from : (scaled(from, 255 - share) + scaled(to, share)) | 0

/** The matrix leads from a pixel of the scene to the tile. */
export function tileShader(bitmap: Bitmap, [a, b, c, d, e, f]: Matrix, repeats: boolean): Shader {
  const { width, height } = bitmap
  const tile = pixelsOf(bitmap)
  if (repeats && Math.abs(a - 1) + Math.abs(b) + Math.abs(c) + Math.abs(d - 1) < 1e-6) {
    return (pixels, x, y) => {
      const first = wrapped(Math.floor(y + f), height) * width
      const once = Math.min(pixels.length, width)
      for (let at = 0, column = wrapped(Math.floor(x + e), width); at < once; at++, column++)
        pixels[at] = tile[first + (column < width ? column : column - width)]!
      for (let done = width; done < pixels.length; done *= 2) pixels.copyWithin(done, 0, done)
    }
  }
  const inside = repeats
    ? wrapped
    : (value: number, length: number): number => Math.max(0, Math.min(length - 1, value))
  return (pixels, x, y) => {
    for (let at = 0, column = x; at < pixels.length; at++, column++) {
      const u = a * column + c * y + e - 0.5
      const v = b * column + d * y + f - 0.5
      const left = Math.floor(u)
      const top = Math.floor(v)
      const x0 = inside(left, width)
      const x1 = inside(left + 1, width)
      const y0 = inside(top, height) * width
      const y1 = inside(top + 1, height) * width
      const across = ((u - left) * 255 + 0.5) | 0
      pixels[at] = mix(
        mix(tile[y0 + x0]!, tile[y0 + x1]!, across),
        mix(tile[y1 + x0]!, tile[y1 + x1]!, across),
        ((v - top) * 255 + 0.5) | 0,
      )
    }
  }
}
