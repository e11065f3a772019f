import { LRUCache } from 'lru-cache'

/** Fonts, glyphs, backdrops and resized pictures share this one bound, well inside an isolate's 128 MB. */
const CACHE_BYTES = 10 * 2 ** 20
/** Roughly what an entry costs beyond its payload. */
const ENTRY_BYTES = 300

/** By the name of their section, which is the first word of a key. */
const whenDropped = new Map<string, (value: never) => void>()
const entries = new LRUCache<string, object | string>({
  maxSize: CACHE_BYTES,
  dispose: (value, key) => whenDropped.get(key.slice(0, key.indexOf(' ') + 1))?.(value as never),
})

export interface CacheSection<T> {
  get(key: string): T | undefined
  put(key: string, value: T): T
}

/** A named part of the isolate's cache. What it holds must follow from the key alone. */
export function cacheSection<T extends object | string>(
  name: string,
  bytesOf: (value: T) => number,
  dropped?: (value: T) => void,
): CacheSection<T> {
  if (dropped) whenDropped.set(name, dropped)
  return {
    get: (key) => entries.get(name + key) as T | undefined,
    put(key, value) {
      entries.set(name + key, value, { size: ENTRY_BYTES + key.length + bytesOf(value) })
      return value
    },
  }
}

export function emptyIsolateCache(): void {
  entries.clear()
}
