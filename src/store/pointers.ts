import { createHash } from 'node:crypto'
import { LRUCache } from 'lru-cache'
import { within } from '../async/deadline.ts'
import { edgeUrl } from './stores.ts'

/** Which stored image a name stands for. */
export interface Pointer {
  /** Null once the thing that was named is gone. */
  key: string | null
  loadedAt: number
  /** A digest of the code that loaded it. */
  version: string
}

/** A place that keeps pointers. KV is none, because a pointer is written at every load and KV's writes are scarce. */
export interface PointerPlace {
  patienceMs: number
  read(key: string): Promise<unknown>
  write(key: string, pointer: Pointer): Promise<unknown>
}

const KEPT_SECONDS = 7 * 24 * 3600
const WRITE_PATIENCE_MS = 10_000

const remembered = new LRUCache<string, Pointer>({ max: 2000 })

export const digestOfText = (text: string): string => createHash('sha256').update(text).digest('hex')
export const pointerKey = (name: string): string => `names/v1/${digestOfText(name)}`

export function edgePointers(origin: string): PointerPlace {
  const headers = { 'Cache-Control': `max-age=${KEPT_SECONDS}` }
  return {
    patienceMs: 500,
    read: async (key) => (await caches.default.match(edgeUrl(origin, key)))?.json(),
    write: (key, pointer) => caches.default.put(edgeUrl(origin, key), Response.json(pointer, { headers })),
  }
}

export function r2Pointers(bucket: R2Bucket): PointerPlace {
  return {
    patienceMs: 1500,
    read: async (key) => (await bucket.get(key))?.json(),
    write: (key, pointer) => bucket.put(key, JSON.stringify(pointer)),
  }
}

function isPointer(value: unknown): value is Pointer {
  const { key, loadedAt, version } = (value ?? {}) as Record<string, unknown>
  return (key === null || typeof key === 'string') && Number.isFinite(loadedAt) && typeof version === 'string'
}

/** The newest pointer, looking no further than the first that is `enough`. A place that fails has simply missed. */
export async function readPointer(
  places: readonly PointerPlace[],
  key: string,
  enough: (pointer: Pointer) => boolean,
): Promise<Pointer | undefined> {
  for (const place of places) {
    const known = remembered.get(key)
    if (known && enough(known)) break
    const found = await within(place.patienceMs, place.read(key)).catch(() => undefined)
    if (isPointer(found) && found.loadedAt > (remembered.get(key)?.loadedAt ?? 0)) remembered.set(key, found)
  }
  return remembered.get(key)
}

export function writePointer(
  places: readonly PointerPlace[],
  key: string,
  pointer: Pointer,
): Promise<unknown> {
  remembered.set(key, pointer)
  return Promise.allSettled(places.map(async (place) => within(WRITE_PATIENCE_MS, place.write(key, pointer))))
}
