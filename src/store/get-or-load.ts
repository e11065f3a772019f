import { LRUCache } from 'lru-cache'
import { loadedWithin } from '../async/loaded-within.ts'
import { SharedWork } from '../async/shared-work.ts'
import { Problem } from '../problem.ts'
import type { Served } from './get-or-render.ts'
import {
  digestOfText,
  type Pointer,
  type PointerPlace,
  pointerKey,
  readPointer,
  writePointer,
} from './pointers.ts'

/** An image whose key is known only once its data has been loaded. */
export interface Naming {
  /** Everything that decides what is loaded and how it is drawn. */
  name: string
  /** When this changes the data is loaded anew, though the old image still stands in for a failure. */
  version?: string
  /** For this long after a load, the image is served with no other. */
  freshSeconds: number
}

export interface Loaded {
  key: string
  /** The stored image under `key`, rendered first if need be. */
  serve(): Promise<Served>
}

export interface NamedOrder extends Naming {
  places: readonly PointerPlace[]
  /** Called before a load of this request's own, and may refuse it. */
  admit(): Promise<void>
  /** A `Problem` of 400, 403 or 404 is an answer, and is passed on. After any other error the last good image is served. */
  load(): Promise<Loaded>
  /** The image under `key`, if a store has it. */
  find(key: string): Promise<Served | undefined>
  waitUntil(work: Promise<unknown>): void
}

export interface ServedByName extends Served {
  /** How much longer the image is fresh. */
  secondsLeft: number
}

/** For a load with no deadline of its own. Crawlers wait about 10 s. */
const LOAD_PATIENCE_MS = 8000
/** A load, and then a render. */
const WORK_PATIENCE_MS = 2 * LOAD_PATIENCE_MS
/** While the last good image stands in, a source that is down is asked no more often than this. */
const RETRY_MS = 10_000
const ANSWERS = [400, 403, 404]

const loading = new SharedWork<Served>(WORK_PATIENCE_MS)
const failures = new LRUCache<string, { at: number; code: string }>({ max: 500 })

async function loadAndPoint(order: NamedOrder, at: string, version: string, last?: Pointer): Promise<Served> {
  const loadedAt = Date.now()
  const point = (key: string | null): void =>
    order.waitUntil(writePointer(order.places, at, { key, loadedAt, version }))
  const { key, serve } = await loadedWithin(LOAD_PATIENCE_MS, order.load()).catch((error: unknown) => {
    if (last?.key && error instanceof Problem && error.status === 404) point(null)
    throw error
  })
  const served = await serve()
  failures.delete(at)
  // An image with a warning is not stored, so nothing may point at it.
  if (!served.image.warnings?.length && (order.freshSeconds > 0 || key !== last?.key)) point(key)
  return served
}

async function lastGood(
  order: NamedOrder,
  last: Pointer | undefined,
  code: string,
): Promise<ServedByName | undefined> {
  const served = last?.key ? await order.find(last.key) : undefined
  const warnings = [`data could not be loaded (${code}), so this is the last good card`]
  return served && { ...served, image: { ...served.image, warnings }, secondsLeft: 0 }
}

/** Serves the image that a name points at while it is fresh, and otherwise loads its data anew. */
export async function getOrLoad(order: NamedOrder): Promise<ServedByName> {
  const [at, version] = [pointerKey(order.name), digestOfText(order.version ?? '')]
  const secondsLeft = ({ loadedAt }: Pointer): number =>
    Math.ceil(order.freshSeconds - Math.max(0, Date.now() - loadedAt) / 1000)
  const isFresh = (pointer: Pointer): boolean => pointer.version === version && secondsLeft(pointer) > 0

  const last = await readPointer(order.places, at, isFresh)
  const fresh = last?.key && isFresh(last) && (await order.find(last.key))
  if (fresh) return { ...fresh, secondsLeft: Math.max(0, secondsLeft(last)) }

  const failure = failures.get(at)
  const standIn = failure && Date.now() - failure.at < RETRY_MS && (await lastGood(order, last, failure.code))
  if (standIn) return standIn

  try {
    if (!loading.isRunning(at)) await order.admit()
    const loaded = loading.share(at, () => loadAndPoint(order, at, version, last))
    // Others may be waiting on this load, so it must outlive a client that leaves.
    order.waitUntil(loaded)
    const { value: served, isShared } = await loaded
    return { ...served, isOwn: served.isOwn && !isShared, secondsLeft: order.freshSeconds }
  } catch (error) {
    const { status, code } = error instanceof Problem ? error : { status: 500, code: 'internal_error' }
    if (ANSWERS.includes(status)) throw error
    // One client's limit says nothing of the source.
    if (status !== 429) failures.set(at, { at: Date.now(), code })
    return (await lastGood(order, last, code)) ?? Promise.reject(error)
  }
}
