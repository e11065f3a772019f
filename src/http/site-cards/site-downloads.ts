import { within } from '../../async/deadline.ts'
import { MemoryBudget } from '../../async/memory-budget.ts'
import { readBody } from '../../async/read-body.ts'
import { PictureFailure, tooBusy } from '../../pictures/failure.ts'
import { Problem } from '../../problem.ts'
import { free } from '../../raster/free.ts'
import { askSite, isHtml, type Site } from './site.ts'

export interface Limits {
  /** For all the files, from the start of the first. */
  patienceMs: number
  /** What a file has however late it is asked for. */
  leastMs: number
  largestMb: number
  mostMb: number
}

const MB = 2 ** 20
/** A body of unknown length is booked in such steps, so that a small icon takes little room. */
const STEP_BYTES = 64 * 2 ** 10
/** What the files have on top of their time if one has had to wait for room, which is no fault of the host's. */
const QUEUE_MS = 4000
const LEASE_MS = 8000

const inUse = new MemoryBudget(6 * MB, LEASE_MS)

function inWords(error: unknown): never {
  if (error instanceof PictureFailure) throw error
  const isAway = error instanceof Problem && error.code === 'page_host_not_allowed'
  throw new PictureFailure(isAway ? 'redirects to a host that is not allowed' : 'could not be fetched')
}

/** The files that one card or one look takes from its site. They count against the isolate's budget until `release`. */
export class SiteDownloads {
  readonly #site: Site
  readonly #limits: Limits
  readonly #files = new Map<string, Promise<Uint8Array>>()
  #deadline?: number
  #bytes = 0
  #hasQueued = false
  #isReleased = false

  constructor(site: Site, limits: Limits) {
    this.#site = site
    this.#limits = limits
  }

  /** Each URL is fetched once. It rejects with a `PictureFailure`. */
  get(url: URL, accept: string): Promise<Uint8Array> {
    if (!this.#files.has(url.href)) this.#files.set(url.href, this.#inTime(url, accept))
    return this.#files.get(url.href)!
  }

  /** The files' bytes are gone after this: they need not wait for the collector. */
  release(): void {
    this.#isReleased = true
    for (const file of this.#files.values()) file.then(free, () => {})
    inUse.release(this)
  }

  async #inTime(url: URL, accept: string): Promise<Uint8Array> {
    const { patienceMs, leastMs } = this.#limits
    this.#deadline ??= Date.now() + patienceMs
    const deadline = this.#deadline
    const abort = new AbortController()
    const file = this.#download(url, accept, abort.signal).catch(inWords)
    const ended = Promise.allSettled([file])
    await within(Math.max(leastMs, deadline - Date.now()), ended)
      .catch(() => {
        if (!this.#hasQueued) throw new PictureFailure(`did not come within ${patienceMs / 1000} s`)
        return within(Math.max(0, deadline + QUEUE_MS - Date.now()), ended).catch(() =>
          Promise.reject(tooBusy()),
        )
      })
      .finally(() => abort.abort())
    return file
  }

  async #download(url: URL, accept: string, signal: AbortSignal): Promise<Uint8Array> {
    const { response } = await askSite(this.#site, url, { accept, signal, follows: true })
    if (!response.ok) throw new PictureFailure(`is missing: its host answered HTTP ${response.status}`)
    // Many hosts answer every path with the home page.
    if (accept === 'text/css' && isHtml(response)) throw new PictureFailure('is a web page')
    const { largestMb, mostMb } = this.#limits
    const tooLarge = (): PictureFailure =>
      new PictureFailure(`is over the limit of ${largestMb} MB a file, or ${mostMb} MB in all`)
    let [counted, booked] = [0, 0]
    const reach = async (length: number): Promise<void> => {
      const more = Math.max(0, length - counted)
      if (length > largestMb * MB || this.#bytes + more > mostMb * MB) throw tooLarge()
      this.#bytes += more
      counted += more
      const wanted = Math.ceil(length / STEP_BYTES) * STEP_BYTES - booked
      if (wanted > 0) await this.#take(wanted)
      booked += Math.max(0, wanted)
      // A site's own handler may pay no heed to the signal.
      signal.throwIfAborted()
    }
    try {
      await reach(Number(response.headers.get('Content-Length')) || 0)
      const file = await readBody(response, largestMb * MB, (_, length) => reach(length))
      if (!file) throw tooLarge()
      return file
    } catch (error) {
      this.#bytes -= counted
      throw error
    }
  }

  async #take(bytes: number): Promise<void> {
    const timer = setTimeout(() => (this.#hasQueued = true), 0)
    const hasRoom = await inUse.take(this, bytes)
    clearTimeout(timer)
    if (this.#isReleased) inUse.release(this)
    if (!hasRoom) throw tooBusy()
  }
}
