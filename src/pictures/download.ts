import { LRUCache } from 'lru-cache'
import { afterWaiting } from '../async/deadline.ts'
import { MemoryBudget } from '../async/memory-budget.ts'
import { knownLength, readBody } from '../async/read-body.ts'
import { free } from '../raster/free.ts'
import { IS_WORKER } from '../runtime.ts'
import { REQUEST_BYTES } from './budget/memory.ts'
import { LARGEST_PICTURE_BYTES, PictureFailure, tooBusy, tooManyBytes } from './failure.ts'
import { HostRequests, type Hosts, STEP_TIMEOUT_MS, tooSlow } from './host-requests.ts'

/** A body of unknown length is booked as it arrives, in steps of this size. */
const STEP_BYTES = 32 * 2 ** 10
/** Most logos, avatars and subsets of fonts are smaller. */
const SMALL_FILE_BYTES = 128 * 2 ** 10
/** What an asset is booked as until its length is known. */
const USUAL_ASSET_BYTES = 2 * 2 ** 20

/** Half of what a request may take. */
const CARD_BYTES = REQUEST_BYTES / 2
const LEASE_MS = 8000

const inFlight = new MemoryBudget(8 * 2 ** 20, LEASE_MS)
/** Room that is never waited for, so that a small file need not queue behind other cards' large ones. */
const smallFiles = new MemoryBudget(2 * 2 ** 20, LEASE_MS)
/** Apart from pictures: cards share these downloads, so one that holds the pictures' room may be waiting for one. */
const linkedInFlight = new MemoryBudget(4 * 2 ** 20, LEASE_MS)
/** Apart from downloads, so that a logo never waits for another card's slow host. */
const assetsInUse = new MemoryBudget(6 * 2 ** 20, LEASE_MS)
const assetLengths = new LRUCache<string, number>({ max: 200 })

const FOR_PICTURES = {
  // AVIF is left out: a host that has a choice should send what is cheaper to decode.
  Accept: 'image/jpeg,image/png,image/webp,image/gif,image/svg+xml,*/*;q=0.1',
  'User-Agent': 'GasFire',
}

export interface Download {
  /** There is none if the request was conditional, and the file has not changed. */
  file: Uint8Array | undefined
  headers: Headers
  /** The URL that was asked for, and then each that it redirected to. */
  trail: string[]
}

/** Where a file's bytes are booked, and in whose name. */
type Room = [budget: MemoryBudget, holder: object]

async function take([budget, holder]: Room, bytes: number): Promise<void> {
  if (!(await budget.take(holder, bytes))) throw tooBusy()
}

/** One card's downloads. Its pictures' bytes count against the isolate's budget until `release`. */
export class Downloads {
  readonly requests: HostRequests
  readonly #lent: Uint8Array[] = []
  #cardBytes = 0
  /** Such a card holds no room for assets beyond their reading, or two could each wait for the other's. */
  #isDownloading = false

  /** `setting` is the name by which the user knows `hosts`. */
  constructor(hosts: Hosts, setting = 'IMAGE_HOSTS') {
    this.requests = new HostRequests(hosts, setting)
  }

  async get(url: URL): Promise<Uint8Array> {
    this.#isDownloading = true
    assetsInUse.release(this)
    return (await this.#download(url, FOR_PICTURES, [inFlight, this])).file!
  }

  /** A style sheet or a font. It takes room only while it arrives, since the isolate's cache then holds it. */
  linked(url: URL, headers: Record<string, string>): Promise<Download> {
    const holder = {}
    return this.#download(url, headers, [linkedInFlight, holder]).finally(() => {
      linkedInFlight.release(holder)
      smallFiles.release(holder)
    })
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
    await take([assetsInUse, this], assetLengths.get(path) ?? USUAL_ASSET_BYTES)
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
    smallFiles.release(this)
    assetsInUse.release(this)
  }

  async #download(url: URL, asking: Record<string, string>, room: Room): Promise<Download> {
    const abort = new AbortController()
    try {
      const { response, trail } = await this.requests.ask(url, asking, abort)
      const file = response.ok ? await this.#body(response, room, abort) : undefined
      return { file, headers: response.headers, trail }
    } catch (error) {
      if (error instanceof PictureFailure) throw error
      throw abort.signal.aborted ? tooSlow() : new PictureFailure('could not be fetched')
    } finally {
      abort.abort()
    }
  }

  async #body(response: Response, room: Room, abort: AbortController): Promise<Uint8Array> {
    const pieces: Uint8Array[] = []
    let [counted, booked, isQueued] = [0, 0, false]
    const reach = async (length: number): Promise<void> => {
      if (length > LARGEST_PICTURE_BYTES) throw tooManyBytes()
      this.#count(length - counted)
      counted = length
      const more = Math.ceil(length / STEP_BYTES) * STEP_BYTES - booked
      booked += more
      if (more === 0 || (length <= SMALL_FILE_BYTES && smallFiles.takeIfFree(room[1], more))) return
      isQueued = true
      await take(room, more)
      isQueued = false
    }
    // Waiting for room is no fault of the host's.
    const stopClock = afterWaiting(
      STEP_TIMEOUT_MS,
      () => abort.abort(),
      () => isQueued,
    )
    try {
      await reach(knownLength(response.headers))
      const file = await readBody(response, LARGEST_PICTURE_BYTES, (piece, lengthSoFar) => {
        pieces.push(piece)
        return reach(lengthSoFar)
      })
      if (!file) throw tooManyBytes()
      return file
    } finally {
      stopClock()
      // Elsewhere `fetch` is often wrapped or mocked, and its pieces may be a cache's or the caller's own.
      if (IS_WORKER) pieces.forEach(free)
    }
  }

  #count(bytes: number): void {
    if (this.#cardBytes + bytes > CARD_BYTES)
      throw new PictureFailure(`found no room: the files of one card may have ${CARD_BYTES / 2 ** 20} MB`)
    this.#cardBytes += bytes
  }
}
