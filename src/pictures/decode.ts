import { OutOfMemory } from '../../wasm/shared-memory.ts'
import { Problem } from '../problem.ts'
import { type Bitmap, pixelsOf, type Rect, type Size } from '../raster/bitmap.ts'
import { scaled } from '../raster/blend.ts'
import { free } from '../raster/free.ts'
import { boundsUnder } from '../raster/matrix.ts'
import type { Budget, Drawn } from './budget/card-budget.ts'
import { toSrgb } from './colour/space.ts'
import { PictureFailure, tooManyPixels, unreadable } from './failure.ts'
import type { Raster, Rows } from './formats/raster.ts'
import { storedPart, turnedSize, upright } from './orient.ts'
import { resize, resizeDemands } from './resize.ts'

const OPAQUE = 0xff << 24
/** For each pixel of the result. */
const NANOSECONDS = { colours: 15, turning: 6 }
/** A file may take only this share of its booking. So one that is a little over is tried, and its decoder stopped if need be. */
const LEAST_SHARE = 0.85

function premultiply(pixels: Int32Array): void {
  for (let at = 0; at < pixels.length; at++) {
    const alpha = pixels[at]! >>> 24
    if (alpha !== 255) pixels[at] = scaled(pixels[at]! | OPAQUE, alpha)
  }
}

function premultiplied(decoded: Bitmap | Rows): Bitmap | Rows {
  if ('data' in decoded) {
    premultiply(pixelsOf(decoded))
    return decoded
  }
  return {
    ...decoded,
    next(row) {
      decoded.next(row)
      premultiply(row)
    },
  }
}

function drawWithin(
  raster: Raster,
  size: Size,
  stretch: boolean,
  { memory, work }: Budget,
  part?: Rect,
): Drawn {
  const { orientation = 1 } = raster
  const stored = turnedSize(size, orientation)
  const shown = part && storedPart(part, orientation)
  const scale = Math.max(
    stored.width / raster.width / (shown?.width ?? 1),
    stored.height / raster.height / (shown?.height ?? 1),
  )
  const cropOf = (decoded: Size): Rect => {
    if (shown) return boundsUnder([decoded.width, 0, 0, decoded.height, 0, 0], shown)
    const width = decoded.width * (stretch ? 1 : stored.width / scale / raster.width)
    const height = decoded.height * (stretch ? 1 : stored.height / scale / raster.height)
    return { x: (decoded.width - width) / 2, y: (decoded.height - height) / 2, width, height }
  }
  const pixels = size.width * size.height
  const resultBytes = pixels * 4 * (orientation === 1 ? 1 : 2)
  const wasmRoom = memory.wasmRoom(resultBytes)
  const decoding = raster.plan(scale, wasmRoom)
  const resizing = resizeDemands(decoding, cropOf(decoding), stored)
  if (decoding.inWasm && decoding.bytes * LEAST_SHARE > wasmRoom) throw tooManyPixels(raster)
  const isWhole = decoding.inWasm && !decoding.inRows
  memory.check(resultBytes + (decoding.inWasm ? 0 : decoding.bytes) + (isWhole ? 0 : resizing.windowBytes))
  const space = raster.space?.()
  const finishing =
    pixels * ((space ? NANOSECONDS.colours : 0) + (orientation === 1 ? 0 : NANOSECONDS.turning))
  work.spend(decoding.nanoseconds + resizing.nanoseconds + finishing, raster.width * raster.height)

  const decode = (): Bitmap =>
    decoding.run((decoded) =>
      resize(raster.kind === 'jpeg' ? decoded : premultiplied(decoded), cropOf(decoded), stored),
    )
  const unturned = toSrgb(decoding.inWasm ? memory.inWasm(decoding.bytes, decode) : decode(), space)
  const bitmap = upright(unturned, orientation)
  if (bitmap !== unturned) free(unturned.data)
  return { bitmap, notices: [], isReduced: false }
}

/** A raster file's pixels at `size`, upright and in sRGB. Unless it is stretched or `part` is given, it is cropped evenly. */
export function drawRaster(raster: Raster, size: Size, stretch: boolean, budget: Budget, part?: Rect): Drawn {
  try {
    return drawWithin(raster, size, stretch, budget, part)
  } catch (error) {
    if (error instanceof OutOfMemory) throw tooManyPixels(raster)
    throw error instanceof PictureFailure || error instanceof Problem ? error : unreadable()
  }
}
