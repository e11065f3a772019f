import { createHash } from 'node:crypto'
import { LRUCache } from 'lru-cache'
import { within } from '../async/deadline.ts'
import type { ExplorerSettings } from './explorer.ts'
import type { Narrowing } from './ranges.ts'

/** The gas that an address used in all the blocks before `nextBlock`, none of which can be reorganised. */
export interface Subtotal {
  nextBlock: number
  gas: bigint
}

/** A subtotal that a count can go on from. */
export interface Start extends Subtotal {
  /**
   * How many rows the block before `nextBlock` was counted with, when no later row showed that block to be whole. The
   * next count looks at it again. It is 0 when there is no need: the block is whole, and the explorer is known to
   * list a query's first block.
   */
  overlap?: number
}

export interface Checkpoint extends Start {
  /** Only while a slow history is being read. */
  narrowing?: Narrowing
  /** When the total rests on blocks that the list may not have reached: where to count from after `until`, in Unix ms. */
  fallback?: Start & { until: number }
  /** For operations: the transactions that they were compared with, if the address had sent any. */
  sent?: Subtotal
}

export const GENESIS: Checkpoint = { nextBlock: 0, gas: 0n }

const FORMAT = 1
export const KV_PATIENCE_MS = 1000

// KV may take a minute to show a write, or be out of writes; a long history still has to move forward.
const recent = new LRUCache<string, Checkpoint>({ max: 1000 })

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16)

const toJson = (value: object): string =>
  JSON.stringify(value, (name, each) => (name === 'gas' ? `${each}` : each))

/** Binds the figures to their key, so that a damaged or misplaced record is unreadable rather than wrong. */
function seal(key: string, { nextBlock, gas, narrowing, fallback, sent, overlap }: Checkpoint): string {
  const extras: object[] = [narrowing, fallback && { fallback }, sent && { sent }].filter(
    (each) => each !== undefined,
  )
  if (overlap !== undefined) extras.push({ overlap })
  return digest([key, nextBlock, gas, ...extras.map(toJson)].join(' '))
}

export const isSame = (a: Checkpoint, b: Checkpoint): boolean => seal('', a) === seal('', b)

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
    const text = (kv && (await within(KV_PATIENCE_MS, kv.get(key)))) ?? '{}'
    const {
      format,
      seal: sealed,
      ...checkpoint
    } = JSON.parse(text, (name, each) => (name === 'gas' ? BigInt(each) : each))
    const sound = format === FORMAT && Number.isSafeInteger(checkpoint.nextBlock)
    return sound && sealed === seal(key, checkpoint) ? checkpoint : GENESIS
  } catch {
    return GENESIS
  }
}

/** What KV and this isolate hold under one key. */
export interface Saved {
  kv: KVNamespace | undefined
  key: string
  stored: Checkpoint
  remembered: Checkpoint
}

export async function loadCheckpoints(kv: KVNamespace | undefined, key: string): Promise<Saved> {
  return { kv, key, stored: await readStored(kv, key), remembered: recent.get(key) ?? GENESIS }
}

export async function saveCheckpoint({ kv, key, stored }: Saved, checkpoint: Checkpoint): Promise<void> {
  recent.set(key, checkpoint)
  // KV's writes are scarce.
  if (isSame(stored, checkpoint)) return
  try {
    await kv?.put(key, toJson({ format: FORMAT, ...checkpoint, seal: seal(key, checkpoint) }))
  } catch {
    // A lost checkpoint costs only time.
  }
}
