// A row of cells is f32: four for each cell, or its alpha alone. Rows have room to be read and written 64 bytes at a time.

/** Four columns' sums: their red and blue as u16, and then their green and alpha. */
const columns = memory.data(32, 16)

/** Adds rows of pixels to a row of cells that are `step` wide. The first pixel is `skipped` into the first cell. */
export function sumCells(
  cells: usize,
  pixels: usize,
  width: i32,
  rows: i32,
  step: i32,
  skipped: i32,
  channels: i32,
): void {
  const lowBytes = i16x8.splat(255)
  for (let x = 0; x < width; x += 4) {
    let even = i16x8.splat(0)
    let odd = even
    for (let at = pixels + x * 4, row = 0; row < rows; row++, at += width * 4) {
      even = i16x8.add(even, v128.and(v128.load(at), lowBytes))
      odd = i16x8.add(odd, i16x8.shr_u(v128.load(at), 8))
    }
    v128.store(columns, even)
    v128.store(columns, odd, 16)
    for (let at = columns, end = columns + min(4, width - x) * 4; at < end; at += 4) {
      if (channels === 1) store<f32>(cells, load<f32>(cells) + f32(load<u16>(at, 18)))
      else {
        const sums = i32x4(load<u16>(at), load<u16>(at, 16), load<u16>(at, 2), load<u16>(at, 18))
        v128.store(cells, f32x4.add(v128.load(cells), f32x4.convert_i32x4_s(sums)))
      }
      if (++skipped < step) continue
      skipped = 0
      cells += channels * 4
    }
  }
}

export function isSame(one: usize, other: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 16)
    if (v128.any_true(v128.xor(v128.load(one + at), v128.load(other + at)))) return false
  return true
}

/**
 * Each number of `target` becomes a weighted sum of those from `first` on that lie `stride` apart. Past `ringEnd`
 * they carry on from `ringBytes` before it.
 */
export function convolve(
  target: usize,
  bytes: usize,
  first: usize,
  stride: usize,
  weights: usize,
  taps: i32,
  ringEnd: usize,
  ringBytes: usize,
): void {
  for (let at: usize = 0; at < bytes; at += 64) {
    let a = f32x4.splat(0)
    let b = a
    let c = a
    let d = a
    for (let tap = 0, from = first + at; tap < taps; tap++, from += stride) {
      if (from >= ringEnd) from -= ringBytes
      const weight = v128.load32_splat(weights + tap * 4)
      a = f32x4.add(a, f32x4.mul(weight, v128.load(from)))
      b = f32x4.add(b, f32x4.mul(weight, v128.load(from, 16)))
      c = f32x4.add(c, f32x4.mul(weight, v128.load(from, 32)))
      d = f32x4.add(d, f32x4.mul(weight, v128.load(from, 48)))
    }
    v128.store(target + at, a)
    v128.store(target + at, b, 16)
    v128.store(target + at, c, 32)
    v128.store(target + at, d, 48)
  }
}

/** @inline */
function alphaAt(upper: usize, lower: usize, down: f32): f32 {
  return load<f32>(upper) + (load<f32>(lower) - load<f32>(upper)) * down
}

/** As `spreadCells`, for cells that are an alpha. Each pixel's picks one of the 256 at `shades`. */
export function spreadShades(
  target: usize,
  width: i32,
  upper: usize,
  lower: usize,
  down: f32,
  step: i32,
  past: f32,
  shades: usize,
): void {
  const end = target + width * 4
  // In 65,536ths, with a half for rounding.
  let left = i32(alphaAt(upper, lower, down) * 65_536) + 32_768
  const pace = f32(1) / f32(step)
  for (let count = i32(ceil(f32(step) - past)); target < end; count = step, past -= floor(past)) {
    upper += 4
    lower += 4
    const right = i32(alphaAt(upper, lower, down) * 65_536) + 32_768
    const slope = f32(right - left) * pace
    const rise = i32(slope)
    let value = left + i32(slope * past)
    for (const stop = min(end, target + count * 4); target < stop; target += 4, value += rise)
      store<i32>(target, load<i32>(shades + (value >> 16) * 4))
    left = right
  }
}

/** @inline */
function cellAt(upper: usize, lower: usize, down: v128): v128 {
  return f32x4.add(v128.load(upper), f32x4.mul(f32x4.sub(v128.load(lower), v128.load(upper)), down))
}

/**
 * Spreads the cells that lie `share` of the way from one row to the next over a row of pixels, the first of which is
 * `past` pixels right of the first cell's middle.
 */
export function spreadCells(
  target: usize,
  width: i32,
  upper: usize,
  lower: usize,
  share: f32,
  step: i32,
  past: f32,
): void {
  const end = target + width * 4
  const down = f32x4.splat(share)
  const pace = f32x4.splat(1 / f32(step))
  // Added to 2^23, a float has its nearest whole number in its low bits.
  const rounder = f32x4.splat(f32(1 << 23))
  let left = cellAt(upper, lower, down)
  for (let count = i32(ceil(f32(step) - past)); target < end; count = step, past -= floor(past)) {
    upper += 16
    lower += 16
    const right = cellAt(upper, lower, down)
    const slope = f32x4.mul(f32x4.sub(right, left), pace)
    let value = f32x4.add(left, f32x4.mul(slope, f32x4.splat(past)))
    for (
      const stop = min(end, target + count * 4);
      target < stop;
      target += 4, value = f32x4.add(value, slope)
    ) {
      const whole = i32x4.sub(f32x4.add(value, rounder), rounder)
      const halves = i16x8.narrow_i32x4_s(whole, whole)
      v128.store32_lane(target, i8x16.narrow_i16x8_u(halves, halves), 0)
    }
    left = right
  }
}
