import { MEDIA_TYPES } from '../encode/image.ts'
import { metadataOf, type StoredRecord, type TaggedImage } from './record.ts'

export type StoreName = 'edge' | 'kv' | 'r2'

export interface Store {
  name: StoreName
  /** After this long a read counts as a miss. */
  patienceMs: number
  read(key: string): Promise<StoredRecord | undefined>
  write(key: string, image: TaggedImage): Promise<unknown>
}

const WEEK_SECONDS = 7 * 24 * 3600
const RECORD_HEADER = 'X-GasFire-Record'

/** The Cache API wants a URL on the Worker's own zone. No route answers under this path. */
export const edgeUrl = (origin: string, key: string): string => `${origin}/_gasfire/edge/${key}`

export function edgeStore(origin: string): Store {
  return {
    name: 'edge',
    patienceMs: 500,
    async read(key) {
      const response = await caches.default.match(edgeUrl(origin, key))
      if (!response) return undefined
      const bytes = new Uint8Array(await response.arrayBuffer())
      return { bytes, metadata: JSON.parse(response.headers.get(RECORD_HEADER) ?? 'null') }
    },
    write(key, image) {
      const headers = {
        'Cache-Control': `max-age=${WEEK_SECONDS}`,
        [RECORD_HEADER]: JSON.stringify(metadataOf(image)),
      }
      return caches.default.put(edgeUrl(origin, key), new Response(image.bytes, { headers }))
    },
  }
}

export function kvStore(kv: KVNamespace): Store {
  return {
    name: 'kv',
    patienceMs: 1000,
    async read(key) {
      const { value, metadata } = await kv.getWithMetadata<Record<string, unknown>>(key, 'arrayBuffer')
      return value ? { bytes: new Uint8Array(value), metadata } : undefined
    },
    write: (key, image) =>
      kv.put(key, image.bytes, { metadata: metadataOf(image), expirationTtl: WEEK_SECONDS }),
  }
}

export function r2Store(bucket: R2Bucket): Store {
  return {
    name: 'r2',
    patienceMs: 1500,
    async read(key) {
      const object = await bucket.get(key)
      return object
        ? { bytes: new Uint8Array(await object.arrayBuffer()), metadata: object.customMetadata }
        : undefined
    },
    write: (key, image) =>
      bucket.put(key, image.bytes, {
        customMetadata: metadataOf(image),
        httpMetadata: { contentType: MEDIA_TYPES[image.format] },
      }),
  }
}
