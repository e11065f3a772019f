import { within } from './deadline.ts'

type Outcome<T> = { value: T } | { error: unknown }

interface Job<T> {
  outcome: Promise<Outcome<T>>
  abandonedAt: number
  isShared: boolean
}

/**
 * Lets requests that want the same thing at the same time share one piece of work.
 * `T` must be plain data: workerd lets no body or stream pass between requests.
 */
export class SharedWork<T> {
  readonly #running = new Map<string, Job<T>>()
  readonly #patienceMs: number

  /** A cancelled request's work may never settle, so after `patienceMs` a waiting request takes it over. */
  constructor(patienceMs: number) {
    this.#patienceMs = patienceMs
  }

  isRunning(key: string): boolean {
    return (this.#running.get(key)?.abandonedAt ?? 0) > Date.now()
  }

  async run(key: string, work: () => Promise<T>): Promise<T> {
    return (await this.share(key, work)).value
  }

  /** As `run`, and says whether another request has been given the same value. */
  async share(key: string, work: () => Promise<T>): Promise<{ value: T; isShared: boolean }> {
    for (let job = this.#running.get(key); job; job = this.#running.get(key)) {
      job.isShared = true
      const outcome = await within(Math.max(0, job.abandonedAt - Date.now()), job.outcome).catch(
        () => undefined,
      )
      if (outcome) return { value: unwrap(outcome), isShared: true }
      if (this.#running.get(key) === job) break
    }
    this.#forgetAbandoned()
    const job = { outcome: settle(work), abandonedAt: Date.now() + this.#patienceMs, isShared: false }
    this.#running.set(key, job)
    const outcome = await job.outcome
    if (this.#running.get(key) === job) this.#running.delete(key)
    return { value: unwrap(outcome), isShared: job.isShared }
  }

  #forgetAbandoned(): void {
    const now = Date.now()
    for (const [key, job] of this.#running) if (job.abandonedAt <= now) this.#running.delete(key)
  }
}

async function settle<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() }
  } catch (error) {
    return { error }
  }
}

function unwrap<T>(outcome: Outcome<T>): T {
  if ('error' in outcome) throw outcome.error
  return outcome.value
}
