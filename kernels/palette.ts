// Up to 256 exact colours: none is ever approximated.

const SLOT_BITS = 12
const SLOTS = 1 << SLOT_BITS

/** An open hash table. A slot is a colour, and its index plus one. */
const slots = memory.data(SLOTS * 8)
const colours = memory.data(256 * 4)
let size = 0

export function clearPalette(): void {
  memory.fill(slots, 0, SLOTS * 8)
  size = 0
}

export function paletteSize(): i32 {
  return size
}

/** Where they lie, in the order of their indices. */
export function paletteColours(): usize {
  return colours
}

/** The colour's index, adding it if it is new; -1 when there is no room. */
export function paletteIndex(colour: i32): i32 {
  let slot = (colour * 0x1e3779b1) >>> (32 - SLOT_BITS)
  while (load<i32>(slots + slot * 8) !== colour && load<i32>(slots + slot * 8, 4) !== 0)
    slot = (slot + 1) & (SLOTS - 1)
  const at = slots + slot * 8
  if (load<i32>(at, 4) === 0 && size < 256) {
    store<i32>(colours + size++ * 4, colour)
    store<i32>(at, colour)
    store<i32>(at, size, 4)
  }
  return load<i32>(at, 4) - 1
}

/** Writes pixels as unfiltered PNG rows of indices. False when the colours run out. */
export function indexRows(at: usize, width: i32, height: i32, target: usize): bool {
  let colour = load<i32>(colours)
  let index = 0
  for (let row = 0; row < height; row++) {
    store<u8>(target++, 0)
    for (const end = at + width * 4; at < end; ) {
      // Most pixels are in long runs of one colour.
      const run = i32x4.splat(colour)
      const indices = i8x16.splat(i8(index))
      for (; at + 32 <= end; at += 32, target += 8) {
        if (v128.any_true(v128.or(v128.xor(v128.load(at), run), v128.xor(v128.load(at, 16), run)))) break
        v128.store64_lane(target, indices, 0)
      }
      for (const stop = min(end, at + 32); at < stop; at += 4) {
        if (load<i32>(at) !== colour) {
          colour = load<i32>(at)
          index = paletteIndex(colour)
          if (index < 0) return false
        }
        store<u8>(target++, index)
      }
    }
  }
  return true
}
