import type { FileStore } from '../assets/types.ts'
import { within } from '../async/deadline.ts'

/** As for an image in R2. */
const READ_PATIENCE_MS = 1500

export const r2Files = (bucket: R2Bucket): FileStore => ({
  read: async (key) => (await bucket.get(key))?.bytes(),
  write: (key, record) => bucket.put(key, record),
})

export const kvFiles = (kv: KVNamespace): FileStore => ({
  async read(key) {
    const record = await kv.get(key, 'arrayBuffer')
    return record ? new Uint8Array(record) : undefined
  },
  write: (key, record) => kv.put(key, record),
})

/** Stores that are read in order, as one. Their writes go on after the answer, and a far one's hit fills the nearer. */
export function layeredFiles(
  stores: readonly FileStore[],
  waitUntil: (work: Promise<unknown>) => void,
): FileStore {
  const writeTo = (some: readonly FileStore[], key: string, record: Uint8Array): void =>
    waitUntil(Promise.allSettled(some.map(async (store) => store.write(key, record))))
  return {
    async read(key) {
      for (const [index, store] of stores.entries()) {
        const record = await within(READ_PATIENCE_MS, store.read(key)).catch(() => undefined)
        if (!record) continue
        writeTo(stores.slice(0, index), key, record)
        return record
      }
      return undefined
    },
    write: async (key, record) => writeTo(stores, key, record),
  }
}
