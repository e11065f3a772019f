import { LRUCache } from 'lru-cache'

/** Fonts, glyphs, backdrops and resized pictures share this one bound, well inside an isolate's 128 MB. */
const CACHE_BYTES = 8 * 2 ** 20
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

/** A larger bitmap that is never used again would push the fonts out, and be slow to be collected. */
const KEPT_AT_ONCE_BYTES = 2 ** 18
const SEEN_ONCE = 'seen once'

export interface BitmapSection<T> extends CacheSection<T> {
  /** Keeps a small value at once, and a large one the second time that it is offered. Says whether it did. */
  offer(key: string, value: T): boolean
}

/** A section for pixels, which are often large and wanted only once. */
export function bitmapSection<T extends object>(
  name: string,
  bytesOf: (value: T) => number,
  dropped?: (value: T) => void,
): BitmapSection<T> {
  const section = cacheSection<T | typeof SEEN_ONCE>(
    name,
    (entry) => (entry === SEEN_ONCE ? 0 : bytesOf(entry)),
    (entry) => void (entry !== SEEN_ONCE && dropped?.(entry)),
  )
  return {
    get(key) {
      const entry = section.get(key)
      return entry === SEEN_ONCE ? undefined : entry
    },
    put(key, value) {
      section.put(key, value)
      return value
    },
    offer(key, value) {
      const isKept = bytesOf(value) <= KEPT_AT_ONCE_BYTES || section.get(key) !== undefined
      section.put(key, isKept ? value : SEEN_ONCE)
      return isKept
    },
  }
}

export function emptyIsolateCache(): void {
  entries.clear()
}
