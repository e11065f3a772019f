import { LRUCache } from 'lru-cache'
import { within } from '../async/deadline.ts'
import { SharedWork } from '../async/shared-work.ts'
import type { Image } from '../encode/image.ts'
import { free } from '../raster/free.ts'
import { openRecord, type TaggedImage, tagged } from './record.ts'
import type { Store, StoreName } from './stores.ts'

export interface Served {
  image: TaggedImage
  source: StoreName | 'render'
  /** Whether nothing else holds the image's bytes, so that they may be freed once they are sent. */
  isOwn?: boolean
}

export interface Order {
  key: string
  /** In the order in which they are read. */
  stores: readonly Store[]
  /** Called before a render of this request's own, and may refuse it. */
  admit(): Promise<void>
  render(): Image | Promise<Image>
  waitUntil(work: Promise<unknown>): void
}

/** Longer than a render that waits for both a slow picture and its fonts. */
const RENDER_PATIENCE_MS = 8000
const WRITE_PATIENCE_MS = 10_000
const SETTLE_PATIENCE_MS = 300

const rendering = new SharedWork<TaggedImage>(RENDER_PATIENCE_MS)
/** For requests that looked in the stores just before a render was written to them. */
const justRendered = new LRUCache<string, { image: TaggedImage; written: Promise<unknown>; release(): void }>(
  {
    max: 64,
    maxSize: 2 ** 20,
    sizeCalculation: ({ image }) => image.bytes.length + 1,
    dispose: ({ release }) => release(),
  },
)
/** KV goes on reporting a miss for up to a minute after a write, and its writes are scarce. */
const promotedAt = new LRUCache<string, number>({ max: 500 })
const KV_LAG_MS = 60_000

const copyOf = (image: TaggedImage): TaggedImage => ({ ...image, bytes: new Uint8Array(image.bytes) })

/** A store that fails, hangs or holds a damaged record has simply missed. */
async function read(store: Store, key: string): Promise<TaggedImage | undefined> {
  try {
    const record = await within(store.patienceMs, store.read(key))
    return record && openRecord(record)
  } catch {
    return undefined
  }
}

function write(stores: readonly Store[], key: string, image: TaggedImage): Promise<unknown> {
  return Promise.allSettled(stores.map(async (store) => within(WRITE_PATIENCE_MS, store.write(key, image))))
}

function mayPromote({ name }: Store, key: string): boolean {
  if (name !== 'kv') return true
  if (Date.now() - (promotedAt.get(key) ?? 0) < KV_LAG_MS) return false
  promotedAt.set(key, Date.now())
  return true
}

/**
 * Writes a new image, and holds it for a moment. Bytes that live so long would wait for a full collection, many
 * megabytes of them under load, so `image` is a copy that is freed when both are over.
 */
function keep({ key, stores, waitUntil }: Order, image: TaggedImage): void {
  let holders = 2
  const release = (): void => void (--holders === 0 && free(image.bytes))
  // KV gets an image only once it has been asked for again.
  const written = write(
    stores.filter(({ name }) => name !== 'kv'),
    key,
    image,
  )
  justRendered.set(key, { image, written, release })
  waitUntil(written.then(release))
}

async function renderAndKeep(order: Order): Promise<TaggedImage> {
  const image = tagged(await order.render())
  if (!image.warnings?.length) keep(order, copyOf(image))
  return image
}

/** Serves an image from the first store that has it, or renders it. Writes happen after the answer. */
export async function getOrRender(order: Order): Promise<Served> {
  const { key, stores, waitUntil } = order
  const earlier = justRendered.peek(key)
  if (earlier) await within(SETTLE_PATIENCE_MS, earlier.written).catch(() => {})

  for (const [index, store] of stores.entries()) {
    const image = await read(store, key)
    if (!image) continue
    waitUntil(
      write(
        stores.slice(0, index).filter((nearer) => mayPromote(nearer, key)),
        key,
        image,
      ),
    )
    return { image, source: store.name }
  }

  const meanwhile = justRendered.peek(key)
  if (meanwhile && meanwhile !== earlier) return { image: copyOf(meanwhile.image), source: 'render' }
  if (!rendering.isRunning(key)) await order.admit()
  const rendered = rendering.share(key, () => renderAndKeep(order))
  // Others may be waiting on this render, so it must outlive a client that leaves.
  waitUntil(rendered.then(() => {}))
  const { value, isShared } = await rendered
  return { image: value, source: 'render', isOwn: !isShared }
}
