import { LRUCache } from 'lru-cache'
import { afterWaiting } from '../async/deadline.ts'
import { MemoryBudget } from '../async/memory-budget.ts'
import { readBody } from '../async/read-body.ts'
import { free } from '../raster/free.ts'
import { IS_WORKER } from '../runtime.ts'
import { REQUEST_BYTES } from './budget/memory.ts'
import { LARGEST_PICTURE_BYTES, PictureFailure, tooBusy, tooManyBytes } from './failure.ts'
import type { AllowedHosts } from './hosts.ts'

/** For the answer, and again for its body. Crawlers give up after about ten seconds, and the card has yet to be drawn. */
const STEP_TIMEOUT_MS = 3000
const MOST_REDIRECTS = 3
/** What a file of unknown length is booked as at first. */
const USUAL_BYTES = 2 * 2 ** 20

/** Half of what a request may take. */
const CARD_BYTES = REQUEST_BYTES / 2
const LEASE_MS = 8000

const inFlight = new MemoryBudget(8 * 2 ** 20, LEASE_MS)
/** Apart from downloads, so that a logo never waits for another card's slow host. */
const assetsInUse = new MemoryBudget(6 * 2 ** 20, LEASE_MS)
const assetLengths = new LRUCache<string, number>({ max: 200 })

async function follow(
  start: URL,
  hosts: Pick<AllowedHosts, 'allows'>,
  signal: AbortSignal,
): Promise<Response> {
  let url = start
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    if (!hosts.allows(url)) {
      const place = url.protocol === 'https:' ? url.host : `${url.protocol}//${url.host}`
      throw new PictureFailure(
        `${redirects ? 'redirects to' : 'is on'} ${place}, which IMAGE_HOSTS does not allow`,
      )
    }
    const headers = {
      // AVIF is left out: a host that has a choice should send what is cheaper to decode.
      Accept: 'image/jpeg,image/png,image/webp,image/gif,image/svg+xml,*/*;q=0.1',
      'User-Agent': 'GasFire',
    }
    const response = await fetch(url, { headers, signal, redirect: 'manual' })
    if (response.ok) return response
    await response.body?.cancel()
    const location = response.status < 400 && response.headers.get('Location')
    if (!location) throw new PictureFailure(`is missing: its host answered HTTP ${response.status}`)
    url = new URL(location, url)
  }
  throw new PictureFailure(`redirects more than ${MOST_REDIRECTS} times`)
}

/** One card's downloads. Their bytes count against the isolate's budget until `release`. */
export class Downloads {
  readonly #hosts: Pick<AllowedHosts, 'allows'>
  readonly #lent: Uint8Array[] = []
  #cardBytes = 0
  /** Such a card holds no room for assets beyond their reading, or two could each wait for the other's. */
  #isDownloading = false

  constructor(hosts: Pick<AllowedHosts, 'allows'>) {
    this.#hosts = hosts
  }

  async get(url: URL): Promise<Uint8Array> {
    this.#isDownloading = true
    assetsInUse.release(this)
    const abort = new AbortController()
    const startClock = () => afterWaiting(STEP_TIMEOUT_MS, () => abort.abort())
    let stopClock = startClock()
    const pieces: Uint8Array[] = []
    let booked = 0
    // Waiting for room is no fault of the host's.
    const book = async (bytes: number): Promise<void> => {
      stopClock()
      await this.#take(inFlight, bytes - booked)
      booked = bytes
      stopClock = startClock()
    }
    try {
      const response = await follow(url, this.#hosts, abort.signal)
      const declared = Number(response.headers.get('Content-Length')) || 0
      if (declared > LARGEST_PICTURE_BYTES) throw tooManyBytes()
      this.#count(declared)
      await book(declared || USUAL_BYTES)
      const file = await readBody(response, LARGEST_PICTURE_BYTES, async (piece, lengthSoFar) => {
        pieces.push(piece)
        this.#count(piece.length)
        if (lengthSoFar > booked && booked < LARGEST_PICTURE_BYTES) await book(LARGEST_PICTURE_BYTES)
      })
      if (!file) throw tooManyBytes()
      return file
    } catch (error) {
      if (error instanceof PictureFailure) throw error
      throw new PictureFailure(
        abort.signal.aborted ? `is too slow: over ${STEP_TIMEOUT_MS / 1000} s` : 'could not be fetched',
      )
    } finally {
      stopClock()
      abort.abort()
      // Elsewhere `fetch` is often wrapped or mocked, and its pieces may be a cache's or the caller's own.
      if (IS_WORKER) pieces.forEach(free)
    }
  }

  /** As `get`, but the bytes are gone after `release`: they need not wait for the collector. */
  async borrow(url: URL): Promise<Uint8Array> {
    const file = await this.get(url)
    this.#lent.push(file)
    return file
  }

  /** The same for one of the Worker's assets. Anyone can name the largest of them in many requests at once. */
  async borrowAsset(
    path: string,
    read: () => Promise<Uint8Array | undefined>,
  ): Promise<Uint8Array | undefined> {
    await this.#take(assetsInUse, assetLengths.get(path) ?? USUAL_BYTES)
    const file = await read().finally(() => this.#isDownloading && assetsInUse.release(this))
    assetLengths.set(path, file?.length ?? 0)
    if (file) this.#lent.push(file)
    return file
  }

  release(): void {
    this.#lent.splice(0).forEach(free)
    this.#cardBytes = 0
    this.#isDownloading = false
    inFlight.release(this)
    assetsInUse.release(this)
  }

  async #take(budget: MemoryBudget, bytes: number): Promise<void> {
    if (!(await budget.take(this, bytes))) throw tooBusy()
  }

  #count(bytes: number): void {
    if (this.#cardBytes + bytes > CARD_BYTES)
      throw new PictureFailure(`found no room: the files of one card may have ${CARD_BYTES / 2 ** 20} MB`)
    this.#cardBytes += bytes
  }
}
