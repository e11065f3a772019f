import type { FileStore } from './types.ts'

/** A record says for itself when it is stale, and is of use after that while its host is down. */
const EDGE_SECONDS = 30 * 24 * 3600

/** Files in the edge cache of this data centre. `urlOf` gives the URL under which a key is kept. */
export function edgeFiles(urlOf: (key: string) => string): FileStore {
  return {
    async read(key) {
      const response = await caches.default.match(urlOf(key))
      return response && new Uint8Array(await response.arrayBuffer())
    },
    write: (key, record) =>
      caches.default.put(
        urlOf(key),
        new Response(record, { headers: { 'Cache-Control': `max-age=${EDGE_SECONDS}` } }),
      ),
  }
}
