const MODULUS: u64 = 65_521
/** The lanes' sums stay within 32 bits for this long. */
const STRETCH_BYTES: usize = 1 << 14

function total(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes))
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1)
}

/** Carries on the checksum that ends a zlib stream. With 3 `channels`, every fourth byte is left out. */
export function addToAdler(sum: u32, at: usize, bytes: usize, channels: i32): u32 {
  const end = at + bytes
  const oddOnes = channels === 3 ? i32x4.splat(1) : i16x8.splat(1)
  const evenWeights = channels === 3 ? i16x8(12, 10, 9, 7, 6, 4, 3, 1) : i16x8(16, 14, 12, 10, 8, 6, 4, 2)
  const oddWeights = channels === 3 ? i16x8(11, 0, 8, 0, 5, 0, 2, 0) : i16x8(15, 13, 11, 9, 7, 5, 3, 1)
  let low = u64(sum & 0xffff)
  let high = u64(sum >>> 16)
  while (at + 16 <= end) {
    const stretch = min(STRETCH_BYTES, (end - at) & ~15)
    let sums = i32x4.splat(0)
    let earlier = sums
    let weighted = sums
    for (const stop = at + stretch; at < stop; at += 16) {
      const even = v128.and(v128.load(at), i16x8.splat(255))
      const odd = i16x8.shr_u(v128.load(at), 8)
      earlier = i32x4.add(earlier, sums)
      sums = i32x4.add(sums, i32x4.add(i32x4.extadd_pairwise_i16x8_s(even), i32x4.dot_i16x8_s(odd, oddOnes)))
      weighted = i32x4.add(
        weighted,
        i32x4.add(i32x4.dot_i16x8_s(even, evenWeights), i32x4.dot_i16x8_s(odd, oddWeights)),
      )
    }
    high = (high + (low * (stretch >> 4) + total(earlier)) * channels * 4 + total(weighted)) % MODULUS
    low = (low + total(sums)) % MODULUS
  }
  for (let index = 0; at < end; at++, index++) {
    if ((index & 3) >= channels) continue
    low += load<u8>(at)
    high += low
  }
  return u32(((high % MODULUS) << 16) | (low % MODULUS))
}
