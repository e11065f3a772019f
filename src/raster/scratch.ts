import { freeSoon } from './free.ts'

/** Enough for a 1200x630 card. Larger ones are rare, and not worth holding memory for. */
const LARGEST_KEPT_BYTES = 3.2 * 2 ** 20

/**
 * Working memory that is used again, because fresh pages are slow to touch. It holds whatever was last in it, and is
 * valid until the next call or the next `await`.
 */
export function scratch(): (bytes: number) => Uint8Array {
  let kept = new Uint8Array()
  return (bytes) => {
    if (bytes > LARGEST_KEPT_BYTES) return freeSoon(new Uint8Array(bytes))
    if (bytes > kept.length) {
      freeSoon(kept)
      kept = new Uint8Array(bytes)
    }
    return kept.subarray(0, bytes)
  }
}
