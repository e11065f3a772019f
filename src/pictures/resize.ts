import { type Bitmap, blankBitmap, pixelsOf, type Rect, type Size } from '../raster/bitmap.ts'
import { free } from '../raster/free.ts'
import type { Rows } from './formats/raster.ts'

const WEIGHT_BITS = 14
/** Between the two passes, channels keep this many bits below the point. */
const KEPT_BITS = 6
/** For one source pixel's share in one result. */
const NANOSECONDS_A_TAP = 3.5

const tent = (distance: number): number => Math.max(0, 1 - distance)
const catmullRom = (d: number): number =>
  d < 1 ? 1.5 * d * d * d - 2.5 * d * d + 1 : d < 2 ? -0.5 * d * d * d + 2.5 * d * d - 4 * d + 2 : 0

/** Enlarging needs the sharper kernel; shrinking is as good with the narrow one, at half the work. */
const kernelFor = (step: number) =>
  step < 1 ? { kernel: catmullRom, radius: 2 } : { kernel: tent, radius: step }

const tapsOf = (sourceLength: number, step: number): number =>
  Math.min(sourceLength, Math.ceil(kernelFor(step).radius * 2))

/** For each target pixel on one axis: the first source pixel that it draws on, and the weight of each from there. */
function weigh(sourceLength: number, from: number, span: number, targetLength: number) {
  const step = span / targetLength
  const { kernel, radius } = kernelFor(step)
  const taps = tapsOf(sourceLength, step)
  const starts = new Int32Array(targetLength)
  const weights = new Int32Array(targetLength * taps)
  for (let target = 0; target < targetLength; target++) {
    const centre = from + (target + 0.5) * step - 0.5
    const start = Math.max(0, Math.min(sourceLength - taps, Math.floor(centre - radius) + 1))
    const raw = Array.from({ length: taps }, (_, tap) =>
      kernel(Math.abs(start + tap - centre) / Math.max(1, step)),
    )
    const total = raw.reduce((sum, weight) => sum + weight, 0)
    // Rounding the running sum makes the weights add up exactly, so a flat colour stays what it is.
    let [sum, given] = [0, 0]
    raw.forEach((weight, tap) => {
      sum += weight
      weights[target * taps + tap] = Math.round((sum / total) * 2 ** WEIGHT_BITS) - given
      given += weights[target * taps + tap]!
    })
    starts[target] = start
  }
  return { taps, starts, weights }
}

/** Mixes `taps` source rows into one line of channels. */
function mixRows(
  pixels: Int32Array,
  first: number,
  stride: number,
  weights: Int32Array,
  line: Int32Array,
): void {
  const taps = weights.length
  for (let to = 0, from = first; to < line.length; to += 4, from++) {
    let red = 0
    let green = 0
    let blue = 0
    let alpha = 0
    for (let tap = 0, at = from; tap < taps; tap++, at += stride) {
      const pixel = pixels[at]!
      const weight = weights[tap]!
      red = (red + Math.imul(pixel & 0xff, weight)) | 0
      green = (green + Math.imul((pixel >> 8) & 0xff, weight)) | 0
      blue = (blue + Math.imul((pixel >> 16) & 0xff, weight)) | 0
      alpha = (alpha + Math.imul(pixel >>> 24, weight)) | 0
    }
    line[to] = red >> (WEIGHT_BITS - KEPT_BITS)
    line[to + 1] = green >> (WEIGHT_BITS - KEPT_BITS)
    line[to + 2] = blue >> (WEIGHT_BITS - KEPT_BITS)
    line[to + 3] = alpha >> (WEIGHT_BITS - KEPT_BITS)
  }
}

function channel(sum: number, most: number): number {
  const value = (sum + (1 << (WEIGHT_BITS + KEPT_BITS - 1))) >> (WEIGHT_BITS + KEPT_BITS)
  return Math.max(0, Math.min(value, most))
}

function mixColumns(
  line: Int32Array,
  { taps, starts, weights }: ReturnType<typeof weigh>,
  row: Int32Array,
): void {
  for (let x = 0, weightAt = 0; x < row.length; x++) {
    let red = 0
    let green = 0
    let blue = 0
    let alpha = 0
    for (let tap = 0, at = (starts[x]! - starts[0]!) * 4; tap < taps; tap++, at += 4) {
      const weight = weights[weightAt++]!
      red = (red + Math.imul(line[at]!, weight)) | 0
      green = (green + Math.imul(line[at + 1]!, weight)) | 0
      blue = (blue + Math.imul(line[at + 2]!, weight)) | 0
      alpha = (alpha + Math.imul(line[at + 3]!, weight)) | 0
    }
    const most = channel(alpha, 255)
    row[x] = (most << 24) | (channel(blue, most) << 16) | (channel(green, most) << 8) | channel(red, most)
  }
}

/** The source's rows from `start` on, for as many as there are `weights`: where they lie, and in which order. */
type Window = (start: number, weights: Int32Array) => { first: number; weights: Int32Array }

/** The last rows that were read lie in a ring, each in the place of its number. The weights are turned to match. */
function slidingWindow(source: Rows, ring: Int32Array): Window {
  const taps = ring.length / source.width
  const turned = new Int32Array(taps)
  let read = 0
  return (start, weights) => {
    for (; read < start + taps; read++) {
      const place = (read % taps) * source.width
      source.next(ring.subarray(place, place + source.width))
    }
    for (let tap = 0; tap < taps; tap++) turned[(start + tap) % taps] = weights[tap]!
    return { first: 0, weights: turned }
  }
}

/** What resizing takes. It holds `windowBytes` beside the result, if the source comes as rows. */
export function resizeDemands(
  source: Size,
  crop: Size,
  size: Size,
): { windowBytes: number; nanoseconds: number } {
  const [across, down] = [
    tapsOf(source.width, crop.width / size.width),
    tapsOf(source.height, crop.height / size.height),
  ]
  return {
    windowBytes: down * source.width * 4,
    nanoseconds: size.height * (crop.width * down + size.width * (across + 2)) * NANOSECONDS_A_TAP,
  }
}

/** Resamples the `crop` of a picture to `size`, a row at a time. Rows below the crop are never read. */
export function resize(source: Bitmap | Rows, crop: Rect, { width, height }: Size): Bitmap {
  const across = weigh(source.width, crop.x, crop.width, width)
  const down = weigh(source.height, crop.y, crop.height, height)
  const left = across.starts[0]!
  const line = new Int32Array((across.starts[width - 1]! + across.taps - left) * 4)
  const target = blankBitmap(width, height)
  const held = 'next' in source ? blankBitmap(source.width, down.taps) : source
  const [from, to] = [pixelsOf(held), pixelsOf(target)]
  const windowAt: Window =
    'next' in source
      ? slidingWindow(source, from)
      : (start, weights) => ({ first: start * source.width, weights })
  try {
    for (let y = 0; y < height; y++) {
      const { first, weights } = windowAt(
        down.starts[y]!,
        down.weights.subarray(y * down.taps, (y + 1) * down.taps),
      )
      mixRows(from, first + left, source.width, weights, line)
      mixColumns(line, across, to.subarray(y * width, (y + 1) * width))
    }
    return target
  } catch (error) {
    free(target.data)
    throw error
  } finally {
    if (held !== source) free(held.data)
  }
}
