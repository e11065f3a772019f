import { addValue, endBlock } from './jpeg-codes'
import { transform } from './jpeg-dct'

/** Less than a half: a small value that is dropped costs less in error than it saves in bits. */
const ROUNDING: f32 = 0.4

const BLOCK_BYTES = 256
/** Up to four of luma, and then one of blueness and one of redness. */
const blocks = memory.data(6 * BLOCK_BYTES, 16)
const blueness = blocks + 4 * BLOCK_BYTES
const redness = blocks + 5 * BLOCK_BYTES
/** Pixels at the image's edge, with its last row and column repeated. */
const edge = memory.data(16 * 16 * 4, 16)
const values = memory.data(128, 16)
const lastMeans = memory.data(3 * 4)

/** 64 f32 for luma and 64 for chroma; then for each place in zigzag order, its index in the block, as an f32 too. */
let quantisers: usize = 0
const zigzag = memory.data(64)

export function startScan(numbers: usize): void {
  quantisers = numbers
  for (let place = 0; place < 64; place++)
    store<u8>(zigzag + place, i32(load<f32>(numbers + place * 4, 512)) * 2)
  memory.fill(lastMeans, 0, 3 * 4)
}

/** @inline */
function quantised(frequencies: usize, factors: usize): v128 {
  const exact = f32x4.mul(v128.load(frequencies), v128.load(factors))
  const sign = v128.and(exact, i32x4.splat(1 << 31))
  return i32x4.trunc_sat_f32x4_s(f32x4.add(exact, v128.or(sign, f32x4.splat(ROUNDING))))
}

function addBlock(block: usize, channel: i32): void {
  const table = channel ? 2 : 0
  const factors = quantisers + min(channel, 1) * BLOCK_BYTES
  transform(block)
  const mean = i32(nearest(load<f32>(block) * load<f32>(factors)))
  addValue(table, 0, mean - load<i32>(lastMeans + channel * 4))
  store<i32>(lastMeans + channel * 4, mean)
  store<f32>(block, 0)

  let left = 0
  for (let at = 0; at < BLOCK_BYTES; at += 32) {
    const row = i16x8.narrow_i32x4_s(
      quantised(block + at, factors + at),
      quantised(block + at + 16, factors + at + 16),
    )
    v128.store(values + (at >> 1), row)
    left += popcnt(i16x8.bitmask(i16x8.ne(row, i16x8.splat(0))))
  }
  let place = 1
  for (let run = 0; left > 0; place++, run++) {
    const value = i32(load<i16>(values + load<u8>(zigzag + place)))
    if (value === 0) continue
    for (; run > 15; run -= 16) addValue(table + 1, 15, 0)
    addValue(table + 1, run, value)
    run = -1
    left--
  }
  if (place < 64) addValue(table + 1, 0, 0)
  endBlock()
}

/**
 * Four pixels' channels, weighed in 2^15ths.
 * @inline
 */
function weighed(pixels: v128, red: i32, green: i32, blue: i32): v128 {
  const redAndBlue = i32x4.dot_i16x8_s(
    v128.and(pixels, i16x8.splat(255)),
    i32x4.splat((blue << 16) | (red & 0xffff)),
  )
  const sum = i32x4.add(redAndBlue, i32x4.dot_i16x8_s(i16x8.shr_u(pixels, 8), i32x4.splat(green & 0xffff)))
  return f32x4.mul(f32x4.convert_i32x4_s(sum), f32x4.splat(1.0 / 32_768))
}

/**
 * Adds each pair of values to the chroma sample that they share.
 * @inline
 */
function addHalved(at: usize, four: v128): void {
  const pairs = f32x4.add(f32x4.shuffle(four, four, 0, 2, 0, 2), f32x4.shuffle(four, four, 1, 3, 1, 3))
  v128.store64_lane(at, f32x4.add(v128.load64_zero(at), f32x4.mul(pairs, f32x4.splat(0.25))), 0)
}

/** Fills the blocks from a square of pixels, whose side is 16 if chroma is halved and else 8. */
function sample(first: usize, stride: usize, side: i32): void {
  if (side === 16) memory.fill(blueness, 0, 2 * BLOCK_BYTES)
  for (let y = 0; y < side; y++, first += stride) {
    for (let x = 0; x < side; x += 4) {
      const pixels = v128.load(first + x * 4)
      const place = ((y >> 3) * 2 + (x >> 3)) * BLOCK_BYTES + (y & 7) * 32 + (x & 7) * 4
      v128.store(blocks + place, f32x4.sub(weighed(pixels, 9798, 19_235, 3735), f32x4.splat(128)))
      const blue = weighed(pixels, -5529, -10_855, 16_384)
      const red = weighed(pixels, 16_384, -13_720, -2664)
      if (side === 16) {
        addHalved(blueness + (y >> 1) * 32 + x * 2, blue)
        addHalved(redness + (y >> 1) * 32 + x * 2, red)
      } else {
        v128.store(blueness + place, blue)
        v128.store(redness + place, red)
      }
    }
  }
}

/** Counts or writes one row of squares. At the image's bottom, `rows` may be fewer than `side`. */
export function scanRow(pixels: usize, width: i32, rows: i32, side: i32): void {
  for (let left = 0; left < width; left += side) {
    if (rows >= side && left + side <= width) sample(pixels + left * 4, width * 4, side)
    else {
      for (let y = 0; y < side; y++)
        for (let x = 0; x < side; x++)
          store<i32>(
            edge + y * 64 + x * 4,
            load<i32>(pixels + (min(y, rows - 1) * width + min(left + x, width - 1)) * 4),
          )
      sample(edge, 64, side)
    }
    for (let block = 0; block < (side === 16 ? 4 : 1); block++) addBlock(blocks + block * BLOCK_BYTES, 0)
    addBlock(blueness, 1)
    addBlock(redness, 2)
  }
}
