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
    this.#leases.add({ holder, bytes, until: Date.now() + this.#leaseMs })
    return true
  }

  release(holder: object): void {
    for (const lease of this.#leases) if (lease.holder === holder) this.#leases.delete(lease)
  }

  #hasRoom(holder: object, bytes: number): boolean {
    for (const lease of this.#leases) if (lease.until <= Date.now()) this.#leases.delete(lease)
    const leases = [...this.#leases]
    return (
      (leases[0]?.holder ?? holder) === holder ||
      leases.reduce((sum, lease) => sum + lease.bytes, bytes) <= this.#bytes
    )
  }
}
