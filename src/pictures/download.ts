import { afterWaiting } from '../async/deadline.ts'
import { MemoryBudget } from '../async/memory-budget.ts'
import { readBody } from '../async/read-body.ts'
import { free } from '../raster/free.ts'
import { LARGEST_PICTURE_BYTES, PictureFailure, tooManyBytes } from './failure.ts'
import type { AllowedHosts } from './hosts.ts'
import { leftoversOf } from './leftovers.ts'

/** For the answer, and again for its body. Crawlers give up after about ten seconds, and the card has yet to be drawn. */
const STEP_TIMEOUT_MS = 3000
const MOST_REDIRECTS = 3
/** What a body of unknown length is booked as. */
const USUAL_BYTES = 2 * 2 ** 20

const inFlight = new MemoryBudget(8 * 2 ** 20, 8000)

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

  constructor(hosts: Pick<AllowedHosts, 'allows'>) {
    this.#hosts = hosts
  }

  async get(url: URL): Promise<Uint8Array> {
    const abort = new AbortController()
    const inTime = <T>(step: Promise<T>): Promise<T> =>
      step.finally(afterWaiting(STEP_TIMEOUT_MS, () => abort.abort()))
    try {
      const response = await inTime(follow(url, this.#hosts, abort.signal))
      const length = Number(response.headers.get('Content-Length')) || USUAL_BYTES
      if (length > LARGEST_PICTURE_BYTES) throw tooManyBytes()
      if (!(await inFlight.take(this, length)))
        throw new PictureFailure('found no room: the Worker is busy with other pictures')
      const file = await inTime(readBody(response, LARGEST_PICTURE_BYTES))
      if (!file) throw tooManyBytes()
      return file
    } catch (error) {
      if (error instanceof PictureFailure) throw error
      throw new PictureFailure(
        abort.signal.aborted ? `is too slow: over ${STEP_TIMEOUT_MS / 1000} s` : 'could not be fetched',
      )
    } finally {
      abort.abort()
    }
  }

  /** As `get`, but the bytes are gone after `release`: they need not wait for the collector. */
  async borrow(url: URL): Promise<Uint8Array> {
    const file = await this.get(url)
    this.#lent.push(file)
    return file
  }

  release(): void {
    this.#lent.forEach(free)
    inFlight.release(this)
  }

  /** As `release`, once the card is encoded: the pixels that were drawn for it alone go too. */
  finish(): void {
    this.release()
    this.#lent.splice(0).flatMap(leftoversOf).forEach(free)
  }
}
