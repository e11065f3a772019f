import { binary } from '#binaries'
import type { BinaryName } from './binaries.node.ts'

// WASM memory never shrinks, and only the collector can take it back. So the engines that draw pictures have none of
// their own (scripts/shared-memory.ts sees to that): they take turns in one. Once a job has made it large, it is
// left to the collector, and is used again until that comes.

/** What a job is expected to take, and where it is stopped. */
export interface Need {
  bytes: number
  mostBytes: number
}

export interface Lender {
  instantiate<Exports>(imports: WebAssembly.Imports): Exports
  /** Emscripten's `emscripten_resize_heap`. */
  growTo(bytes: number): 1
}

interface Counters {
  pages: { value: number }
  mostPages: { value: number }
}

interface Tenant {
  engine: BinaryName
  instance: unknown
  counters: Counters
}

export class OutOfMemory extends Error {
  override readonly name = 'OutOfMemory'
}

const PAGE_BYTES = 65_536
/** Holds any of the modules' data. */
const FIRST_PAGES = 24
/** Enough for fires, emoji, logos and avatars. */
export const SMALL_MEMORY_BYTES = 4 * 2 ** 20
/** Above this, small jobs start a new memory, since each use keeps one from the collector. */
const MODEST_BYTES = 14 * 2 ** 20
/** All that these modules can address. */
const LARGEST_BYTES = 2 ** 31

let small: WebAssembly.Memory | undefined
/** Before May 2025, a Worker's compatibility date has no WeakRef. */
let large: WeakRef<WebAssembly.Memory> | undefined
let isLargeModest = false
/** Who is in a memory, or was last. One with no instance cannot be used again. */
const tenants = new WeakMap<WebAssembly.Memory, Partial<Tenant>>()
let lastPeak = 0

/** The bytes that the last job took. */
export const lastPeakBytes = (): number => lastPeak

const newMemory = (): WebAssembly.Memory => new WebAssembly.Memory({ initial: FIRST_PAGES })

/** An allocator that is used again asks for all of a large block anew, though most of it lies free. */
function forgetInstance(memory: WebAssembly.Memory): void {
  const tenant = tenants.get(memory)
  if (tenant) tenant.instance = undefined
}

function moveIn(
  engine: BinaryName,
  start: (lender: Lender) => unknown,
  memory: WebAssembly.Memory,
  mostPages: number,
): void {
  // A module expects zeros, and must not find another request's picture.
  new Uint8Array(memory.buffer).fill(0, 0, (tenants.get(memory)?.counters?.pages.value ?? 0) * PAGE_BYTES)
  const tenant: Partial<Tenant> = { engine }
  tenants.set(memory, tenant)
  function growTo(bytes: number): 1 {
    const { pages, mostPages } = tenant.counters!
    pages.value = Math.ceil((bytes >>> 0) / PAGE_BYTES)
    if (pages.value > mostPages.value) throw new OutOfMemory()
    const lacking = pages.value - memory.buffer.byteLength / PAGE_BYTES
    if (lacking > 0) memory.grow(lacking)
    return 1
  }
  function instantiate<Exports>(imports: WebAssembly.Imports): Exports {
    const { exports } = new WebAssembly.Instance(
      binary(engine),
      Object.create(imports, { shared: { value: { memory } } }),
    )
    tenant.counters = exports as unknown as Counters
    tenant.counters.mostPages.value = mostPages
    growTo(tenant.counters.pages.value * PAGE_BYTES)
    return exports as Exports
  }
  tenant.instance = start({ instantiate, growTo })
}

/**
 * An engine that starts afresh when another has had the memory, and after any failure, because a trap leaves its heap
 * in an unknown state. A job that outgrows the small memory is run again, so it must have no other effect.
 * Nor may it start another job.
 */
export function sharedEngine<Instance>(
  engine: BinaryName,
  start: (lender: Lender) => Instance,
): <T>(need: Need, job: (instance: Instance) => T) => T {
  function runIn<T>(memory: WebAssembly.Memory, mostBytes: number, job: (instance: Instance) => T): T {
    const mostPages = Math.floor(Math.min(mostBytes, LARGEST_BYTES) / PAGE_BYTES)
    const tenant = (): Partial<Tenant> => tenants.get(memory) ?? {}
    try {
      if (tenant().engine !== engine || !tenant().instance) moveIn(engine, start, memory, mostPages)
      tenant().counters!.mostPages.value = mostPages
      return job(tenant().instance as Instance)
    } catch (error) {
      tenant().instance = undefined
      throw (tenant().counters?.pages.value ?? 0) > mostPages ? new OutOfMemory() : error
    } finally {
      lastPeak = (tenant().counters?.pages.value ?? 0) * PAGE_BYTES
    }
  }

  function runInSmall<T>(job: (instance: Instance) => T): T {
    const modest = isLargeModest ? large?.deref() : undefined
    const memory = modest ?? small ?? newMemory()
    small = modest ? undefined : memory
    return runIn(memory, SMALL_MEMORY_BYTES, job)
  }

  function runInLarge<T>(mostBytes: number, job: (instance: Instance) => T): T {
    const memory = large?.deref() ?? small ?? newMemory()
    if (memory === small) small = undefined
    try {
      forgetInstance(memory)
      return runIn(memory, mostBytes, job)
    } finally {
      forgetInstance(memory)
      isLargeModest = memory.buffer.byteLength <= MODEST_BYTES
      if (typeof WeakRef === 'function') large = new WeakRef(memory)
    }
  }

  return ({ bytes, mostBytes }, job) => {
    try {
      if (bytes <= SMALL_MEMORY_BYTES) return runInSmall(job)
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error
    }
    return runInLarge(mostBytes, job)
  }
}
