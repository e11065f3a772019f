// The Arai-Agui-Nakajima transform, of four columns at once. A block is 8x8 f32, with 32 bytes to a row.

const halfway = memory.data(256, 16)

/** @inline */
function times(values: v128, factor: f32): v128 {
  return f32x4.mul(values, f32x4.splat(factor))
}

/**
 * Stores four rows of four as columns.
 * @inline
 */
function storeTurned(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowAb = f32x4.shuffle(a, b, 0, 4, 1, 5)
  const lowCd = f32x4.shuffle(c, d, 0, 4, 1, 5)
  const highAb = f32x4.shuffle(a, b, 2, 6, 3, 7)
  const highCd = f32x4.shuffle(c, d, 2, 6, 3, 7)
  v128.store(to, f32x4.shuffle(lowAb, lowCd, 0, 1, 4, 5))
  v128.store(to, f32x4.shuffle(lowAb, lowCd, 2, 3, 6, 7), 32)
  v128.store(to, f32x4.shuffle(highAb, highCd, 0, 1, 4, 5), 64)
  v128.store(to, f32x4.shuffle(highAb, highCd, 2, 3, 6, 7), 96)
}

/** Reads columns and writes rows, so two passes do a block. */
function transformColumns(from: usize, to: usize): void {
  for (const end = from + 32; from < end; from += 16, to += 128) {
    const sum07 = f32x4.add(v128.load(from), v128.load(from, 224))
    const gap07 = f32x4.sub(v128.load(from), v128.load(from, 224))
    const sum16 = f32x4.add(v128.load(from, 32), v128.load(from, 192))
    const gap16 = f32x4.sub(v128.load(from, 32), v128.load(from, 192))
    const sum25 = f32x4.add(v128.load(from, 64), v128.load(from, 160))
    const gap25 = f32x4.sub(v128.load(from, 64), v128.load(from, 160))
    const sum34 = f32x4.add(v128.load(from, 96), v128.load(from, 128))
    const gap34 = f32x4.sub(v128.load(from, 96), v128.load(from, 128))

    const outerSum = f32x4.add(sum07, sum34)
    const innerSum = f32x4.add(sum16, sum25)
    const outerGap = f32x4.sub(sum07, sum34)
    const evenTurn = times(f32x4.add(f32x4.sub(sum16, sum25), outerGap), f32(Math.SQRT1_2))

    const inner = f32x4.add(gap34, gap25)
    const outer = f32x4.add(gap16, gap07)
    const shared = times(f32x4.sub(inner, outer), 0.382683433)
    const innerTurn = f32x4.add(times(inner, 0.5411961), shared)
    const outerTurn = f32x4.add(times(outer, 1.306562965), shared)
    const middleTurn = times(f32x4.add(gap25, gap16), f32(Math.SQRT1_2))
    const ahead = f32x4.add(gap07, middleTurn)
    const behind = f32x4.sub(gap07, middleTurn)

    storeTurned(
      to,
      f32x4.add(outerSum, innerSum),
      f32x4.add(ahead, outerTurn),
      f32x4.add(outerGap, evenTurn),
      f32x4.sub(behind, innerTurn),
    )
    storeTurned(
      to + 16,
      f32x4.sub(outerSum, innerSum),
      f32x4.add(behind, innerTurn),
      f32x4.sub(outerGap, evenTurn),
      f32x4.sub(ahead, outerTurn),
    )
  }
}

/** Replaces a block's samples with their frequencies, each times a gain that its quantiser undoes. */
export function transform(block: usize): void {
  transformColumns(block, halfway)
  transformColumns(halfway, block)
}
