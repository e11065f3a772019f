// What is done to pixels on their way into a file.

export function isOpaque(at: usize, count: i32): bool {
  const end = at + count * 4
  for (; at + 16 <= end; at += 16)
    if ((i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(-1))) & 0x8888) !== 0x8888) return false
  for (; at < end; at += 4) if (load<u8>(at, 3) !== 255) return false
  return true
}

/** Gives each pixel its colour at full strength, as files hold it. */
export function straighten(at: usize, count: i32): void {
  for (const end = at + count * 4; at < end; at += 4) {
    const alpha = load<u8>(at, 3)
    if (alpha === 0 || alpha === 255) continue
    for (let channel = at; channel < at + 3; channel++)
      store<u8>(channel, min(255, i32(f64(load<u8>(channel)) / (f64(alpha) / 255) + 0.5)))
  }
}

/** PNG's Up filter, from the second row on: the first stays as it is, so that the rows can follow any others. */
export function filterUp(first: usize, width: i32, height: i32): void {
  const stride: usize = width * 4
  for (let row = first + usize(height - 1) * stride; row > first; row -= stride) {
    let at = row
    for (; at + 16 <= row + stride; at += 16) v128.store(at, i8x16.sub(v128.load(at), v128.load(at - stride)))
    for (; at < row + stride; at++) store<u8>(at, load<u8>(at) - load<u8>(at - stride))
  }
}
