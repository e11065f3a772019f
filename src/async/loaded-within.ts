import { Problem } from '../problem.ts'
import { within } from './deadline.ts'

const RETRY_AFTER_SECONDS = 10

/** Settles as the loading of a card's data does, or fails in words after `ms` of waiting. */
export async function loadedWithin<T>(ms: number, load: Promise<T>): Promise<T> {
  await within(ms, Promise.allSettled([load])).catch(() => {
    const message = `The card's data did not load within ${ms / 1000} s. Try again.`
    throw new Problem(503, 'data_timeout', message, { retryAfter: RETRY_AFTER_SECONDS })
  })
  return load
}
