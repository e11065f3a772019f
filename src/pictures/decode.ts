import { OutOfMemory } from '../../wasm/decoders/heap.ts'
import { type Bitmap, pixelsOf, type Size } from '../raster/bitmap.ts'
import { scaled } from '../raster/blend.ts'
import { free } from '../raster/free.ts'
import { toSrgb } from './colour/space.ts'
import { PictureFailure, tooManyPixels, unreadable } from './failure.ts'
import type { Raster } from './formats/raster.ts'
import { turnedSize, upright } from './orient.ts'
import { resize } from './resize.ts'

const OPAQUE = 0xff << 24

function premultiply(bitmap: Bitmap): Bitmap {
  const pixels = pixelsOf(bitmap)
  for (let at = 0; at < pixels.length; at++) {
    const alpha = pixels[at]! >>> 24
    if (alpha !== 255) pixels[at] = scaled(pixels[at]! | OPAQUE, alpha)
  }
  return bitmap
}

/** A raster file's pixels at `size`, upright and in sRGB. Unless it is stretched, it is cropped evenly. */
export function drawRaster(raster: Raster, size: Size, stretch: boolean): Bitmap {
  const { orientation = 1 } = raster
  const stored = turnedSize(size, orientation)
  const scale = Math.max(stored.width / raster.width, stored.height / raster.height)
  const resized = (decoded: Bitmap): Bitmap => {
    const width = decoded.width * (stretch ? 1 : stored.width / scale / raster.width)
    const height = decoded.height * (stretch ? 1 : stored.height / scale / raster.height)
    const crop = { x: (decoded.width - width) / 2, y: (decoded.height - height) / 2, width, height }
    return resize(raster.kind === 'jpeg' ? decoded : premultiply(decoded), crop, stored)
  }
  try {
    const unturned = toSrgb(raster.decode(resized, scale), raster.space?.())
    const turned = upright(unturned, orientation)
    if (turned !== unturned) free(unturned.data)
    return turned
  } catch (error) {
    if (error instanceof OutOfMemory) throw tooManyPixels(raster)
    throw error instanceof PictureFailure ? error : unreadable()
  }
}
