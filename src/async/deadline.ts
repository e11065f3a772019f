export class DeadlineError extends Error {
  override readonly name = 'DeadlineError'
}

const TICK_MS = 100

/**
 * Inside a timer's callback, Cloudflare's clock shows the time for which the timer was set. Ticks set from there would
 * all be overdue after a stall, and pass at once. Reading a body is an event of its own, outside that callback.
 */
const leaveTimer = (): Promise<unknown> => new Response('.').arrayBuffer()

/**
 * Calls `expire` after `ms` of waiting, and gives a function that cancels it. It counts ticks, not the clock:
 * while other requests' renders hold the thread, one tick passes at most, and so a busy isolate blames nobody else.
 * A tick does not count while `isPaused` says so.
 */
export function afterWaiting(ms: number, expire: () => void, isPaused?: () => boolean): () => void {
  let timer: ReturnType<typeof setTimeout>
  let cancelled = false
  const wait = (left: number): void => {
    const next = (): void => {
      if (cancelled) return
      if (isPaused?.()) wait(left)
      else if (left > TICK_MS) wait(left - TICK_MS)
      else expire()
    }
    timer = setTimeout(() => leaveTimer().then(next, next), Math.min(left, TICK_MS))
  }
  wait(ms)
  return () => {
    cancelled = true
    clearTimeout(timer)
  }
}

/** Settles as `work` does, or rejects with a `DeadlineError` after `ms` of waiting. The work itself is not stopped. */
export function within<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = afterWaiting(ms, () => reject(new DeadlineError(`No answer within ${ms} ms.`)))
    work.finally(cancel).then(resolve, reject)
  })
}
