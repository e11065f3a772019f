import { readBody } from '../async/read-body.ts'
import { ExplorerFailure, httpFailure, oversized, throttled, timedOut, unreachable } from './failures.ts'
import { Pace } from './pace.ts'

export interface ExplorerSettings {
  url: string
  apiKey: string
  chainId: number
  callsPerSecond: number
}

/** What one request may spend on the explorer. */
export interface Allowance {
  calls: number
  ms: number
}

/** One call: its parameters, and how to read its reply. */
export interface Question<T> {
  parameters: Record<string, string | number>
  read(body: string, apiKey: string): T
  /** A call that goes unanswered for this long is not repeated: the asker has a smaller question. */
  narrowAfterMs?: number
}

/** The request has spent its allowance, through no fault of the explorer's. */
export class AllowanceSpent extends Error {}

/** Etherscan's own time-out takes about 30 s to arrive, which no caller would wait for. */
export const CALL_TIMEOUT_MS = 6000
/** A call with less time than this left is unlikely to finish. */
const SHORTEST_CALL_MS = 700
const BACK_OFF_MS = [300, 900, 1800]
/** Rows carry their whole calldata, so a page can outgrow the isolate's memory. */
const LARGEST_REPLY_BYTES = 12 * 2 ** 20

// One for the isolate: its requests share an API key.
const pace = new Pace()

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms))

/** One request's paced and retried calls to an Etherscan-compatible API. */
export class Explorer {
  readonly #settings: ExplorerSettings
  readonly #startedAt = Date.now()
  #calls = 0
  allowance: Allowance

  constructor(settings: ExplorerSettings, allowance: Allowance) {
    this.#settings = settings
    this.allowance = allowance
  }

  async ask<T>(question: Question<T>): Promise<T> {
    let failure: ExplorerFailure | undefined
    for (let attempt = 0; ; attempt++) {
      if (!(await this.#takeTurn())) throw failure ?? (this.#calls === 0 ? throttled() : new AllowanceSpent())
      try {
        return await this.#call(question)
      } catch (error) {
        if (!(error instanceof ExplorerFailure) || error.remedy !== 'retry') throw error
        const pause = BACK_OFF_MS[attempt]
        if (pause === undefined || pause + SHORTEST_CALL_MS > this.#msLeft()) throw error
        failure = error
        await sleep(pause * (0.8 + Math.random() * 0.4))
      }
    }
  }

  #msLeft(): number {
    return this.#startedAt + this.allowance.ms - Date.now()
  }

  async #takeTurn(): Promise<boolean> {
    if (this.#calls >= this.allowance.calls) return false
    const now = Date.now()
    const start = pace.book(this.#settings.callsPerSecond, now, now + this.#msLeft() - SHORTEST_CALL_MS)
    if (start === undefined) return false
    if (start > now) await sleep(start - now)
    this.#calls++
    return true
  }

  async #call<T>({ parameters, read, narrowAfterMs = Number.POSITIVE_INFINITY }: Question<T>): Promise<T> {
    const patienceMs = Math.min(CALL_TIMEOUT_MS, this.#msLeft())
    const abort = new AbortController()
    const timer = setTimeout(() => abort.abort(), patienceMs)
    let body: Uint8Array | undefined
    try {
      // A redirect is not followed: it would hand the key to another host.
      const response = await fetch(this.#urlFor(parameters), { signal: abort.signal, redirect: 'manual' })
      body = await readBody(response, LARGEST_REPLY_BYTES)
      if (!response.ok) throw httpFailure(response)
    } catch (error) {
      if (error instanceof ExplorerFailure) throw error
      if (!abort.signal.aborted) throw unreachable()
      throw timedOut(patienceMs >= narrowAfterMs ? 'fewer-blocks' : 'retry')
    } finally {
      clearTimeout(timer)
    }
    if (!body) throw oversized()
    return read(new TextDecoder().decode(body), this.#settings.apiKey)
  }

  #urlFor(parameters: Question<unknown>['parameters']): URL {
    const url = new URL(this.#settings.url)
    const all = { chainid: this.#settings.chainId, ...parameters, apikey: this.#settings.apiKey }
    for (const [name, value] of Object.entries(all)) url.searchParams.set(name, String(value))
    return url
  }
}
