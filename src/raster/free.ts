// The collector lets some 64 MB of dead arrays pile up, so the large ones are emptied by hand.

/** Gives an array's memory back now. Node 20 cannot, and a small array may be part of a pool. */
export function free(bytes: Uint8Array): void {
  if (bytes.length > 0 && bytes.length === bytes.buffer.byteLength)
    (bytes.buffer as ArrayBuffer).transfer?.(0)
}

/** The same, as soon as the running code awaits. */
export function freeSoon<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
  queueMicrotask(() => free(bytes))
  return bytes
}
