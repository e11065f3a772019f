// The collector lets some 64 MB of dead arrays pile up, so the large ones are emptied by hand.

const drawnFrom = new WeakMap<Uint8Array, Uint8Array[]>()

/** Gives an array's memory back now. Node 20 cannot, and a small array may be part of a pool. */
export function free(bytes: Uint8Array): void {
  if (bytes.length > 0 && bytes.length === bytes.buffer.byteLength)
    (bytes.buffer as ArrayBuffer).transfer?.(0)
}

/** Notes pixels that were drawn from a file for one card, and that no cache holds. */
export function noteLeftover(file: Uint8Array, pixels: Uint8Array): void {
  drawnFrom.set(file, [...leftoversOf(file), pixels])
}

export const leftoversOf = (file: Uint8Array): Uint8Array[] => drawnFrom.get(file) ?? []
