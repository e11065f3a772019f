import { LRUCache } from 'lru-cache'
import { within } from '../async/deadline.ts'
import { edgeUrl } from './stores.ts'

/** A complete count, and when it was made. It is shown on share pages, and never signed. */
export interface RecentGas {
  gas: bigint
  countedAt: number
}

const KEPT_SECONDS = 24 * 3600
const EDGE_PATIENCE_MS = 500

// Not in KV, whose writes are scarce.
const remembered = new LRUCache<string, RecentGas>({ max: 2000 })

async function readEdge(url: string): Promise<RecentGas | undefined> {
  const [, gas, countedAt] =
    /^(\d{1,32}) at (\d{13})$/.exec((await (await caches.default.match(url))?.text()) ?? '') ?? []
  return gas ? { gas: BigInt(gas), countedAt: Number(countedAt) } : undefined
}

/** The latest count that this isolate or its data centre has. */
export async function recallGas(origin: string, key: string): Promise<RecentGas | undefined> {
  const shared = await within(EDGE_PATIENCE_MS, readEdge(edgeUrl(origin, key))).catch(() => undefined)
  const own = remembered.get(key)
  return own && own.countedAt >= (shared?.countedAt ?? 0) ? own : shared
}

export async function rememberGas(origin: string, key: string, gas: bigint): Promise<void> {
  const countedAt = Date.now()
  remembered.set(key, { gas, countedAt })
  const headers = { 'Cache-Control': `max-age=${KEPT_SECONDS}` }
  await caches.default.put(edgeUrl(origin, key), new Response(`${gas} at ${countedAt}`, { headers }))
}
