import { type Bitmap, pixelsOf } from '../bitmap.ts'
import { scaled } from '../blend.ts'
import { channelsOf } from '../colour.ts'
import { inverse, type Matrix } from '../matrix.ts'
import type { Gradient } from '../scene.ts'

/** Writes the pixels of the scene's row `y`, from the column `x` on, between `start` and `end`. */
export type Shader = (pixels: Int32Array, start: number, end: number, x: number, y: number) => void

/** Finer than the pixels along a card's diagonal. */
const RAMP_STEPS = 2048

const shaders = new WeakMap<Gradient, Shader>()

/** As in SVG, colour and opacity are mixed apart. */
function rampOf({ stops }: Gradient): Int32Array {
  const ramp = new Int32Array(RAMP_STEPS + 1)
  let step = 0
  for (let index = 0; index <= stops.length; index++) {
    const [from, to] = [stops[Math.max(0, index - 1)]!, stops[Math.min(stops.length - 1, index)]!]
    const [[r0, g0, b0], [r1, g1, b1]] = [channelsOf(from.colour), channelsOf(to.colour)]
    const end = index === stops.length ? RAMP_STEPS + 1 : to.offset * RAMP_STEPS
    for (; step < end; step++) {
      const share = from === to ? 0 : (step / RAMP_STEPS - from.offset) / (to.offset - from.offset)
      const alpha = from.opacity + (to.opacity - from.opacity) * share
      ramp[step] =
        ((alpha * 255 + 0.5) << 24) |
        (((b0 + (b1 - b0) * share) * alpha + 0.5) << 16) |
        (((g0 + (g1 - g0) * share) * alpha + 0.5) << 8) |
        ((r0 + (r1 - r0) * share) * alpha + 0.5)
    }
  }
  return ramp
}

const stepAt = (place: number, repeats: boolean): number =>
  ((repeats ? place - Math.floor(place) : Math.max(0, Math.min(place, 1))) * RAMP_STEPS + 0.5) | 0

function linearRow(
  pixels: Int32Array,
  start: number,
  end: number,
  ramp: Int32Array,
  x: number,
  slope: number,
  base: number,
  repeats: boolean,
): void {
  for (let at = start, column = x; at < end; at++, column++)
    pixels[at] = ramp[stepAt(base + slope * column, repeats)]!
}

/** Nearer stops than this make an edge, which must lie exactly. */
const LEAST_PIXELS_BETWEEN_STOPS = 64
const LONGEST_LINE = 2 ** 14

/**
 * Every row of a smooth linear gradient is a stretch of one line, to within half a pixel. Copying it is quicker than
 * working it out, and rows that repeat exactly deflate better.
 */
function copyingShader({ stops }: Gradient, ramp: Int32Array, [a, , c, , e]: Matrix): Shader | undefined {
  if (Math.abs(a) < 1e-9)
    return (pixels, start, end, _, y) => void pixels.fill(ramp[stepAt(c * y + e, false)]!, start, end)
  const length = Math.ceil(1 / Math.abs(a)) + 1
  const isSmooth = stops.every(
    ({ offset }, index) =>
      index === 0 || (offset - stops[index - 1]!.offset) * length >= LEAST_PIXELS_BETWEEN_STOPS,
  )
  if (!isSmooth || length > LONGEST_LINE) return undefined
  const first = a > 0 ? 0 : 1
  const line = new Int32Array(length)
  linearRow(line, 0, length, ramp, 0, a, first, false)
  return (pixels, start, end, x, y) => {
    const shift = x - start - Math.round((first - c * y - e) / a)
    const from = Math.max(start, Math.min(end, -shift))
    const to = Math.max(from, Math.min(end, length - shift))
    pixels.fill(line[0]!, start, from)
    if (to > from) pixels.set(line.subarray(from + shift, to + shift), from)
    pixels.fill(line[length - 1]!, to, end)
  }
}

function radialRow(
  pixels: Int32Array,
  start: number,
  end: number,
  ramp: Int32Array,
  x: number,
  a: number,
  b: number,
  baseU: number,
  baseV: number,
  repeats: boolean,
): void {
  for (let at = start, column = x; at < end; at++, column++) {
    const u = baseU + a * column
    const v = baseV + b * column
    pixels[at] = ramp[stepAt(Math.sqrt(u * u + v * v), repeats)]!
  }
}

/** From the middle of a pixel, named by its corner, back to where `matrix` starts. */
function backward(matrix: Matrix): Matrix {
  const [a, b, c, d, e, f] = inverse(matrix)
  return [a, b, c, d, e + (a + c) / 2, f + (b + d) / 2]
}

function newGradientShader(gradient: Gradient): Shader {
  const ramp = rampOf(gradient)
  const matrix = backward(gradient.matrix)
  const [a, b, c, d, e, f] = matrix
  const { kind, repeats } = gradient
  if (kind === 'radial')
    return (pixels, start, end, x, y) =>
      radialRow(pixels, start, end, ramp, x, a, b, c * y + e, d * y + f, repeats)
  const exact: Shader = (pixels, start, end, x, y) =>
    linearRow(pixels, start, end, ramp, x, a, c * y + e, repeats)
  return repeats ? exact : (copyingShader(gradient, ramp, matrix) ?? exact)
}

export function gradientShader(gradient: Gradient): Shader {
  if (!shaders.has(gradient)) shaders.set(gradient, newGradientShader(gradient))
  return shaders.get(gradient)!
}

const wrapped = (value: number, length: number): number => ((value % length) + length) % length
const mix = (from: number, to: number, share: number): number =>
  from === to ? from : (scaled(from, 255 - share) + scaled(to, share)) | 0

export function tileShader(bitmap: Bitmap, matrix: Matrix, repeats: boolean): Shader {
  const { width, height } = bitmap
  const tile = pixelsOf(bitmap)
  const [a, b, c, d, e, f] = backward(matrix)
  if (repeats && Math.abs(a - 1) + Math.abs(b) + Math.abs(c) + Math.abs(d - 1) < 1e-6) {
    return (pixels, start, end, x, y) => {
      const first = wrapped(Math.floor(y + f), height) * width
      const once = Math.min(end, start + width)
      for (let at = start, column = wrapped(Math.floor(x + e), width); at < once; at++, column++)
        pixels[at] = tile[first + (column < width ? column : column - width)]!
      for (let done = width; start + done < end; done *= 2)
        pixels.copyWithin(start + done, start, Math.min(start + done, end - done))
    }
  }
  const inside = repeats
    ? wrapped
    : (value: number, length: number): number => Math.max(0, Math.min(length - 1, value))
  return (pixels, start, end, x, y) => {
    for (let at = start, column = x; at < end; at++, column++) {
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
