import { IS_WORKER } from '../runtime.ts'

const POLL_MS = 15

/**
 * Bytes that concurrent requests may hold between them. Waiters poll and leases run out, so nothing depends on
 * a request that has been cancelled.
 */
export class MemoryBudget {
  readonly #leases = new Set<{ holder: object; bytes: number; until: number }>()
  readonly #bytes: number
  readonly #leaseMs: number

  constructor(bytes: number, leaseMs: number) {
    this.#bytes = bytes
    this.#leaseMs = leaseMs
  }

  /**
   * Waits for room, and says whether it came. The longest holder never waits, so holders cannot block each other.
   * A Worker gives up after a lease's time. Elsewhere a build may have started all its cards at once.
   */
  async take(holder: object, bytes: number): Promise<boolean> {
    for (let waited = 0; !this.#hasRoom(holder, bytes); waited += POLL_MS) {
      if (IS_WORKER && waited > this.#leaseMs) return false
      await new Promise((resolve) => setTimeout(resolve, POLL_MS))
    }
    this.#lease(holder, bytes)
    return true
  }

  /** Takes room only if it is free now, whoever asks, and says whether it was. */
  takeIfFree(holder: object, bytes: number): boolean {
    const isFree = this.#fits(bytes)
    if (isFree) this.#lease(holder, bytes)
    return isFree
  }

  release(holder: object): void {
    for (const lease of this.#leases) if (lease.holder === holder) this.#leases.delete(lease)
  }

  #lease(holder: object, bytes: number): void {
    this.#leases.add({ holder, bytes, until: Date.now() + this.#leaseMs })
  }

  #fits(bytes: number): boolean {
    let total = bytes
    for (const lease of this.#leases)
      if (lease.until <= Date.now()) this.#leases.delete(lease)
      else total += lease.bytes
    return total <= this.#bytes
  }

  #hasRoom(holder: object, bytes: number): boolean {
    if (this.#fits(bytes)) return true
    const [oldest] = this.#leases
    return (oldest?.holder ?? holder) === holder
  }
}
