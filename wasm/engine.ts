export interface Running {
  memory: WebAssembly.Memory
}

interface Kept<T> {
  deref(): T | undefined
}

/**
 * Keeps something until the collector takes its WASM memory, which is long after it would take the thing itself.
 * Workers with a compatibility date before May 2025 have no WeakRef, and keep nothing.
 */
function keptWith<T>(memory: WebAssembly.Memory, value: T): Kept<T> | undefined {
  if (typeof WeakRef !== 'function') return undefined
  const [key, values] = [new WeakRef(memory), new WeakMap([[memory, value]])]
  return { deref: () => values.get(key.deref()!) }
}

/**
 * A WASM instance that starts on first use. It is thrown away after any failure, because a trap leaves its
 * heap in an unknown state. WASM memory never shrinks, so past `keepBytes` the instance is left to the collector.
 * Up to `reuseBytes` it is still used until the collector comes: a new one each time would pile up as garbage.
 */
export function engine<Instance extends Running>(
  start: () => Instance,
  keepBytes: number,
  reuseBytes: number = keepBytes,
): <T>(job: (instance: Instance) => T) => T {
  let kept: Kept<Instance> | undefined
  return (job) => {
    const instance = kept?.deref() ?? start()
    kept = undefined
    const result = job(instance)
    const bytes = instance.memory.buffer.byteLength
    if (bytes <= keepBytes) kept = { deref: () => instance }
    else if (bytes <= reuseBytes) kept = keptWith(instance.memory, instance)
    return result
  }
}

/** RGBA pixels in an engine's own memory: valid only until the callback that was given them returns. */
export interface BorrowedPixels {
  width: number
  height: number
  data: Uint8Array
}
