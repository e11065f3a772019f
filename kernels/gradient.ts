import { fillRow } from './blend'

/** Finer than the pixels along a card's diagonal. */
const RAMP_STEPS = 2048
/** A stop is five f64: its offset, opacity, red, green and blue. */
const STOP_BYTES = 40
/** Nearer stops than this make an edge, which must lie exactly. */
const LEAST_PIXELS_BETWEEN_STOPS = 64
const LONGEST_LINE = 1 << 14

const ramp = memory.data((RAMP_STEPS + 1) * 4)
const line = memory.data(LONGEST_LINE * 4)

let isRadial = false
let repeats = false
/** 0 unless rows are copied from `line`. */
let lineLength = 0
// The matrix from a pixel to the gradient's own coordinates.
let a: f64 = 0
let b: f64 = 0
let c: f64 = 0
let d: f64 = 0
let e: f64 = 0
let f: f64 = 0

/** @inline */
function mixed(from: usize, to: usize, share: f64): f64 {
  return load<f64>(from) + (load<f64>(to) - load<f64>(from)) * share
}

/** As in SVG, colour and opacity are mixed apart. */
function fillRamp(stops: usize, count: i32): void {
  for (let index = 0, step = 0; index <= count; index++) {
    const from = stops + max(0, index - 1) * STOP_BYTES
    const to = stops + min(count - 1, index) * STOP_BYTES
    const end = index === count ? f64(RAMP_STEPS + 1) : min(1, load<f64>(to)) * RAMP_STEPS
    for (; f64(step) < end; step++) {
      const share =
        from === to ? 0 : (f64(step) / RAMP_STEPS - load<f64>(from)) / (load<f64>(to) - load<f64>(from))
      const alpha = mixed(from + 8, to + 8, share)
      for (let channel = 0; channel < 3; channel++)
        store<u8>(
          ramp + step * 4 + channel,
          i32(mixed(from + 16 + channel * 8, to + 16 + channel * 8, share) * alpha + 0.5),
        )
      store<u8>(ramp + step * 4, i32(alpha * 255 + 0.5), 3)
    }
  }
}

/** @inline */
function colourAt(place: f64): i32 {
  return load<i32>(
    ramp + i32((repeats ? place - floor(place) : max(0, min(place, 1))) * RAMP_STEPS + 0.5) * 4,
  )
}

function linearRow(at: usize, count: i32, x: i32, base: f64): void {
  for (const end = x + count; x < end; x++, at += 4) store<i32>(at, colourAt(base + a * x))
}

/**
 * Every row of a smooth linear gradient is a stretch of one line, to within half a pixel. Copying it is quicker than
 * working it out, and rows that repeat exactly deflate better.
 */
function fillLine(stops: usize, count: i32): i32 {
  const length = ceil(1 / abs(a)) + 1
  if (isRadial || repeats || !(length <= LONGEST_LINE)) return 0
  for (let stop = stops + STOP_BYTES; stop < stops + count * STOP_BYTES; stop += STOP_BYTES)
    if ((load<f64>(stop) - load<f64>(stop - STOP_BYTES)) * length < LEAST_PIXELS_BETWEEN_STOPS) return 0
  linearRow(line, i32(length), 0, a > 0 ? 0 : 1)
  return i32(length)
}

/** At `numbers` lie the six of the matrix, and then `count` stops. */
export function setGradient(numbers: usize, count: i32, radial: bool, repeating: bool): void {
  isRadial = radial
  repeats = repeating
  a = load<f64>(numbers)
  b = load<f64>(numbers, 8)
  c = load<f64>(numbers, 16)
  d = load<f64>(numbers, 24)
  e = load<f64>(numbers, 32)
  f = load<f64>(numbers, 40)
  fillRamp(numbers + 48, count)
  lineLength = fillLine(numbers + 48, count)
}

function copiedRow(at: usize, count: i32, x: i32, y: i32): void {
  const first = i32(max(-1e9, min(1e9, f64(x) - floor(((a > 0 ? 0.0 : 1.0) - c * y - e) / a + 0.5))))
  const from = max(0, min(count, -first))
  const to = max(from, min(count, lineLength - first))
  fillRow(at, from, load<i32>(line))
  if (to > from) memory.copy(at + from * 4, line + (first + from) * 4, (to - from) * 4)
  fillRow(at + to * 4, count - to, load<i32>(line + (lineLength - 1) * 4))
}

function radialRow(at: usize, count: i32, x: i32, y: i32): void {
  const end = at + count * 4
  const one = f32x4.splat(1)
  const across = f32x4.splat(f32(a))
  const down = f32x4.splat(f32(b))
  const firstU = f32x4.splat(f32(c * y + e))
  const firstV = f32x4.splat(f32(d * y + f))
  const outermost = v128.load32_splat(ramp + RAMP_STEPS * 4)
  let columns = f32x4.add(f32x4.splat(f32(x)), f32x4(0, 1, 2, 3))
  for (; at < end; at += 16, columns = f32x4.add(columns, f32x4.splat(4))) {
    const u = f32x4.add(firstU, f32x4.mul(across, columns))
    const v = f32x4.add(firstV, f32x4.mul(down, columns))
    const square = f32x4.add(f32x4.mul(u, u), f32x4.mul(v, v))
    let pixels = outermost
    if (repeats || v128.any_true(f32x4.lt(square, one))) {
      const radius = f32x4.sqrt(square)
      const place = f32x4.pmin(one, repeats ? f32x4.sub(radius, f32x4.floor(radius)) : radius)
      // Added to 2^23, a float has its nearest whole number in its low bits.
      const rounded = f32x4.add(f32x4.mul(place, f32x4.splat(f32(RAMP_STEPS))), f32x4.splat(f32(1 << 23)))
      const steps = i32x4.shl(rounded, 9)
      pixels = v128.load32_zero(ramp + (i32x4.extract_lane(steps, 0) >>> 7))
      pixels = v128.load32_lane(ramp + (i32x4.extract_lane(steps, 1) >>> 7), pixels, 1)
      pixels = v128.load32_lane(ramp + (i32x4.extract_lane(steps, 2) >>> 7), pixels, 2)
      pixels = v128.load32_lane(ramp + (i32x4.extract_lane(steps, 3) >>> 7), pixels, 3)
    }
    if (at + 16 > end)
      pixels = v128.bitselect(
        pixels,
        v128.load(at),
        i32x4.lt_s(i32x4(0, 4, 8, 12), i32x4.splat(i32(end - at))),
      )
    v128.store(at, pixels)
  }
}

/** Writes `count` pixels of the scene's row `y`, from the column `x` on. */
export function shadeGradient(at: usize, count: i32, x: i32, y: i32): void {
  if (isRadial) radialRow(at, count, x, y)
  else if (lineLength > 0) copiedRow(at, count, x, y)
  else if (abs(a) < 1e-9) fillRow(at, count, colourAt(c * y + e))
  else linearRow(at, count, x, c * y + e)
}
