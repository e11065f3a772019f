import { createHash } from 'node:crypto'
import { LRUCache } from 'lru-cache'
import { within } from '../async/deadline.ts'
import type { ExplorerSettings } from './explorer.ts'
import type { Narrowing } from './ranges.ts'

/** The gas that an address used in all the blocks before `nextBlock`, none of which can be reorganised. */
export interface Checkpoint {
  nextBlock: number
  gas: bigint
  /** Only while a slow history is being read. */
  narrowing?: Narrowing
}

const GENESIS: Checkpoint = { nextBlock: 0, gas: 0n }

const FORMAT = 1
export const KV_PATIENCE_MS = 1000

// KV may take a minute to show a write, or be out of writes; a long history still has to move forward.
const recent = new LRUCache<string, Checkpoint>({ max: 1000 })

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16)

/** Binds the figures to their key, so that a damaged or misplaced record is unreadable rather than wrong. */
const seal = (key: string, { nextBlock, gas, narrowing }: Checkpoint): string =>
  digest(`${key} ${nextBlock} ${gas}${narrowing ? ` ${JSON.stringify(narrowing)}` : ''}`)

/** The explorer is in the key so that a count from a stand-in or a testnet never carries over. */
export function checkpointKey(
  { url, chainId }: ExplorerSettings,
  address: string,
  kind: 'gas' | 'operations' = 'gas',
): string {
  const { origin, pathname } = new URL(url)
  return `${kind}/v${FORMAT}/${chainId}/${digest(origin + pathname)}/${address.toLowerCase()}`
}

async function readStored(kv: KVNamespace | undefined, key: string): Promise<Checkpoint> {
  try {
    const record = JSON.parse((kv && (await within(KV_PATIENCE_MS, kv.get(key)))) ?? '{}')
    const checkpoint = { nextBlock: record.nextBlock, gas: BigInt(record.gas), narrowing: record.narrowing }
    const sound = record.format === FORMAT && Number.isSafeInteger(record.nextBlock)
    return sound && record.seal === seal(key, checkpoint) ? checkpoint : GENESIS
  } catch {
    return GENESIS
  }
}

const spanOf = ({ narrowing }: Checkpoint): number => narrowing?.span ?? Number.MAX_VALUE

/** The furthest checkpoint known, and the one that KV holds. */
export async function loadCheckpoint(
  kv: KVNamespace | undefined,
  key: string,
): Promise<{ furthest: Checkpoint; stored: Checkpoint }> {
  const stored = await readStored(kv, key)
  const remembered = recent.get(key) ?? GENESIS
  const lead = remembered.nextBlock - stored.nextBlock || spanOf(stored) - spanOf(remembered)
  return { furthest: lead > 0 ? remembered : stored, stored }
}

export async function saveCheckpoint(
  kv: KVNamespace | undefined,
  key: string,
  checkpoint: Checkpoint,
): Promise<void> {
  recent.set(key, checkpoint)
  const record = {
    format: FORMAT,
    nextBlock: checkpoint.nextBlock,
    gas: `${checkpoint.gas}`,
    narrowing: checkpoint.narrowing,
    seal: seal(key, checkpoint),
  }
  try {
    await kv?.put(key, JSON.stringify(record))
  } catch {
    // A lost checkpoint costs only time.
  }
}
