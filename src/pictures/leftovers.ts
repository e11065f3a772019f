const drawnFrom = new WeakMap<Uint8Array, Uint8Array[]>()

/** Notes pixels that were drawn from a file for one card, and that no cache holds. */
export function noteLeftover(file: Uint8Array, pixels: Uint8Array): void {
  drawnFrom.set(file, [...leftoversOf(file), pixels])
}

export const leftoversOf = (file: Uint8Array): Uint8Array[] => drawnFrom.get(file) ?? []
