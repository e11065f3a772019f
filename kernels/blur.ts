// A row of cells is f32: four for each cell, or its alpha alone. Rows have room to be read and written 64 bytes at a time.

/** @inline */
function channelsOf(at: usize): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(at)))
}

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
  const stride: usize = width * 4
  for (let x = 0, stop = step - skipped; x < width; stop += step, cells += channels * 4) {
    let sum = i32x4.splat(0)
    for (const limit = min(width, stop); x < limit; x++)
      for (let at = pixels + x * 4, row = 0; row < rows; row++, at += stride)
        sum = i32x4.add(sum, channelsOf(at))
    if (channels === 1) store<f32>(cells, load<f32>(cells) + f32(i32x4.extract_lane(sum, 3)))
    else v128.store(cells, f32x4.add(v128.load(cells), f32x4.convert_i32x4_s(sum)))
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
function mixed(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share))
}

/** @inline */
function cellAt(upper: usize, lower: usize, down: v128, shades: usize): v128 {
  return shades
    ? mixed(v128.load32_splat(upper), v128.load32_splat(lower), down)
    : mixed(v128.load(upper), v128.load(lower), down)
}

/**
 * Added to 2^23, a float has its nearest whole number in its low byte.
 * @inline
 */
function pixelOf(value: v128, shades: usize): i32 {
  const rounded = f32x4.add(value, f32x4.splat(f32(1 << 23)))
  const pixel = i32x4.extract_lane(
    i8x16.shuffle(rounded, rounded, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
    0,
  )
  return shades ? load<i32>(shades + (pixel & 255) * 4) : pixel
}

/**
 * Spreads the cells that lie `share` of the way from one row to the next over a row of pixels, the first of which is
 * `past` pixels right of the first cell's middle. With `shades`, a cell is an alpha, which picks one of those 256 pixels.
 */
export function spreadCells(
  target: usize,
  width: i32,
  upper: usize,
  lower: usize,
  share: f32,
  step: i32,
  past: f32,
  shades: usize,
): void {
  const cellBytes: usize = shades ? 4 : 16
  const end = target + width * 4
  const down = f32x4.splat(share)
  const pace = f32x4.splat(1 / f32(step))
  let left = cellAt(upper, lower, down, shades)
  for (let count = i32(ceil(f32(step) - past)); target < end; count = step, past -= floor(past)) {
    upper += cellBytes
    lower += cellBytes
    const right = cellAt(upper, lower, down, shades)
    const slope = f32x4.mul(f32x4.sub(right, left), pace)
    let value = f32x4.add(left, f32x4.mul(slope, f32x4.splat(past)))
    for (
      const stop = min(end, target + count * 4);
      target < stop;
      target += 4, value = f32x4.add(value, slope)
    )
      store<i32>(target, pixelOf(value, shades))
    left = right
  }
}
