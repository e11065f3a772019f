// Each operation works on four pixels at once, and on the last few of a row one by one.

/**
 * Every channel times its pixel's factor over 255, rounded.
 * @inline
 */
function scaled(pixels: v128, factors: v128): v128 {
  const both = v128.or(factors, i32x4.shl(factors, 16))
  const half = i16x8.splat(128)
  const even = i16x8.add(i16x8.mul(v128.and(pixels, i16x8.splat(255)), both), half)
  const odd = i16x8.add(i16x8.mul(i16x8.shr_u(pixels, 8), both), half)
  return v128.or(
    i16x8.shr_u(i16x8.add(even, i16x8.shr_u(even, 8)), 8),
    v128.andnot(i16x8.add(odd, i16x8.shr_u(odd, 8)), i16x8.splat(255)),
  )
}

export function scaledPixel(pixel: i32, factor: i32): i32 {
  return i32x4.extract_lane(scaled(i32x4.splat(pixel), i32x4.splat(factor)), 0)
}

/** @inline */
function over(pixels: v128, under: v128): v128 {
  return i32x4.add(pixels, scaled(under, i32x4.shr_u(v128.not(pixels), 24)))
}

export function fillRow(at: usize, count: i32, pixel: i32): void {
  const end = at + count * 4
  const pixels = i32x4.splat(pixel)
  for (; at + 64 <= end; at += 64) {
    v128.store(at, pixels)
    v128.store(at, pixels, 16)
    v128.store(at, pixels, 32)
    v128.store(at, pixels, 48)
  }
  for (; at < end; at += 4) store<i32>(at, pixel)
}

/** Lays one pixel over a run of them. */
export function tintRow(at: usize, count: i32, pixel: i32): void {
  if (pixel >>> 24 === 255) {
    fillRow(at, count, pixel)
    return
  }
  const end = at + count * 4
  const pixels = i32x4.splat(pixel)
  for (; at + 16 <= end; at += 16) v128.store(at, over(pixels, v128.load(at)))
  for (; at < end; at += 4) v128.store32_lane(at, over(pixels, v128.load32_zero(at)), 0)
}

/** Lays one run of pixels over another, at a `strength` of up to 255. */
export function blendRow(at: usize, from: usize, count: i32, strength: i32): void {
  const end = at + count * 4
  const factors = i32x4.splat(strength)
  for (; at + 16 <= end; at += 16, from += 16) {
    let pixels = v128.load(from)
    if (!v128.any_true(pixels)) continue
    if (strength !== 255) pixels = scaled(pixels, factors)
    v128.store(at, over(pixels, v128.load(at)))
  }
  for (; at < end; at += 4, from += 4)
    v128.store32_lane(at, over(scaled(v128.load32_zero(from), factors), v128.load32_zero(at)), 0)
}

export function tintRect(at: usize, stride: usize, width: i32, height: i32, pixel: i32): void {
  for (let row = 0; row < height; row++, at += stride) tintRow(at, width, pixel)
}

export function blendRect(
  at: usize,
  stride: usize,
  from: usize,
  fromStride: usize,
  width: i32,
  height: i32,
  strength: i32,
): void {
  for (let row = 0; row < height; row++, at += stride, from += fromStride) blendRow(at, from, width, strength)
}

/**
 * The weights are those of SVG's luminance, in 256ths.
 * @inline
 */
function masked(pixels: v128, mask: v128): v128 {
  const redAndBlue = i32x4.dot_i16x8_s(v128.and(mask, i16x8.splat(255)), i32x4.splat((19 << 16) | 54))
  const green = i32x4.dot_i16x8_s(i16x8.shr_u(mask, 8), i32x4.splat(183))
  return scaled(pixels, i32x4.shr_u(i32x4.add(redAndBlue, green), 8))
}

/** Keeps as much of each pixel as the mask's is bright. */
export function maskRect(
  first: usize,
  stride: usize,
  mask: usize,
  maskStride: usize,
  width: i32,
  height: i32,
): void {
  for (let row = 0; row < height; row++, first += stride, mask += maskStride) {
    const end = first + width * 4
    let at = first
    let from = mask
    for (; at + 16 <= end; at += 16, from += 16)
      if (v128.any_true(v128.not(v128.load(from)))) v128.store(at, masked(v128.load(at), v128.load(from)))
    for (; at < end; at += 4, from += 4)
      v128.store32_lane(at, masked(v128.load32_zero(at), v128.load32_zero(from)), 0)
  }
}

/** @inline */
function inked(under: v128, shades: i32, ink: v128, strength: v128): v128 {
  const wide = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(shades)))
  const covered = i32x4.shr_u(i16x8.mul(wide, strength), 8)
  return i32x4.add(scaled(ink, covered), scaled(under, i32x4.sub(i32x4.splat(255), covered)))
}

/** Lays an opaque colour through a glyph's coverage, which has a byte for each pixel, at a `strength` of up to 256. */
export function inkRect(
  first: usize,
  stride: usize,
  coverage: usize,
  coverageStride: usize,
  width: i32,
  height: i32,
  pixel: i32,
  strength: i32,
): void {
  const ink = i32x4.splat(pixel)
  const factors = i32x4.splat(strength)
  for (let row = 0; row < height; row++, first += stride, coverage += coverageStride) {
    const end = first + width * 4
    let at = first
    let from = coverage
    for (; at + 16 <= end; at += 16, from += 4)
      if (load<i32>(from) !== 0) v128.store(at, inked(v128.load(at), load<i32>(from), ink, factors))
    for (; at < end; at += 4, from++)
      if (load<u8>(from) !== 0)
        v128.store32_lane(at, inked(v128.load32_zero(at), load<u8>(from), ink, factors), 0)
  }
}
