/** Enough for a 1200x630 card. Larger ones are rare, and not worth holding memory for. */
const LARGEST_KEPT_BYTES = 3.2 * 2 ** 20

/** Empties an array as soon as the running code awaits. The collector would let 64 MB of them pile up. */
export function freeSoon<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
  // Node 20 has no `transfer`.
  queueMicrotask(() => void (bytes.byteLength > 0 && (bytes.buffer as ArrayBuffer).transfer?.(0)))
  return bytes
}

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
