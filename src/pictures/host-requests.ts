import { afterWaiting } from '../async/deadline.ts'
import { Turns } from '../async/turns.ts'
import { IS_WORKER } from '../runtime.ts'
import { HttpFailure, PictureFailure } from './failure.ts'
import type { AllowedHosts } from './hosts.ts'

/** For the answer, and again for its body. Crawlers give up after about ten seconds, and the card has yet to be drawn. */
export const STEP_TIMEOUT_MS = 3000
const MOST_REDIRECTS = 3
/** Cloudflare lets a request wait for six answers, and queues the rest unseen. In our own queue, no clock runs. */
const MOST_CONNECTIONS = IS_WORKER ? 6 : Infinity
const NOT_MODIFIED = 304

export type Hosts = Pick<AllowedHosts, 'allows'>

export interface HostAnswer {
  response: Response
  /** The URL that was asked for, and then each that it redirected to. */
  trail: string[]
}

export const tooSlow = (): PictureFailure =>
  new PictureFailure(`is too slow: over ${STEP_TIMEOUT_MS / 1000} s`)

/** One card's requests, as far as their answers' headers. */
export class HostRequests {
  readonly #hosts: Hosts
  readonly #setting: string
  readonly #connections = new Turns(MOST_CONNECTIONS)
  /** Whether each host has answered. One that has only timed out is not asked again, or its queue would take minutes. */
  readonly #answers = new Map<string, boolean>()

  /** `setting` is the name by which the user knows `hosts`. */
  constructor(hosts: Hosts, setting: string) {
    this.#hosts = hosts
    this.#setting = setting
  }

  allows(trail: readonly string[]): boolean {
    return trail.every((href) => this.#hosts.allows(new URL(href)))
  }

  /** Throws unless every URL of a trail is allowed. */
  check(trail: readonly string[]): void {
    for (const [redirects, href] of trail.entries()) {
      const url = new URL(href)
      if (this.#hosts.allows(url)) continue
      const place = url.protocol === 'https:' ? url.host : `${url.protocol}//${url.host}`
      throw new PictureFailure(
        `${redirects ? 'redirects to' : 'is on'} ${place}, which ${this.#setting} does not allow`,
      )
    }
  }

  /** Gives a success, or a 304 if `headers` make the request conditional. It uses `abort` if the host is too slow. */
  ask(url: URL, headers: Record<string, string>, abort: AbortController): Promise<HostAnswer> {
    return this.#connections.run(async () => {
      if (this.#answers.get(url.host) === false) throw tooSlow()
      const stopClock = afterWaiting(STEP_TIMEOUT_MS, () => {
        if (!this.#answers.has(url.host)) this.#answers.set(url.host, false)
        abort.abort()
      })
      return this.#follow(url, headers, abort.signal).finally(stopClock)
    })
  }

  async #follow(start: URL, headers: Record<string, string>, signal: AbortSignal): Promise<HostAnswer> {
    const isConditional = 'If-None-Match' in headers || 'If-Modified-Since' in headers
    const trail: string[] = []
    for (let url = start; trail.length <= MOST_REDIRECTS; ) {
      trail.push(url.href)
      this.check(trail)
      const response = await fetch(url, { headers, signal, redirect: 'manual' })
      this.#answers.set(url.host, true)
      if (response.ok || (isConditional && response.status === NOT_MODIFIED)) return { response, trail }
      await response.body?.cancel()
      const location = response.status < 400 && response.headers.get('Location')
      if (!location) throw new HttpFailure(response.status)
      url = new URL(location, url)
    }
    throw new PictureFailure(`redirects more than ${MOST_REDIRECTS} times`)
  }
}
