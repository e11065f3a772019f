import { freeSoon } from '../../raster/free.ts'

const USUALLY_KEPT_BYTES = 0.8 * 1024 * 1024

/**
 * Working memory that is used again, because fresh pages are slow to touch. It holds whatever was last in it, and is
 * valid until the next call or the next `await`. Past `keptBytes`, it is freed then.
 */
export function scratch(keptBytes: number = USUALLY_KEPT_BYTES): (bytes: number) => Uint8Array {
  let kept = new Uint8Array()
  return (bytes) => {
    if (bytes > kept.length) {
      freeSoon(kept)
      kept = new Uint8Array(bytes)
      if (bytes > keptBytes) freeSoon(kept)
    }
    return kept.length > 0 ? kept.subarray(0, bytes) : new Uint8Array()
  }
}
