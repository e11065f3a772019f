import { afterEach, expect, test, vi } from 'vitest'
import { afterWaiting } from '../../src/async/deadline.ts'

afterEach(() => vi.unstubAllGlobals())

/**
 * Cloudflare's clock, which local workerd does not have: a timer's callback and its microtasks see the time for
 * which the timer was set. Any other event sees the true time.
 */
function productionClock() {
  const clock = { real: 0, seen: 0 }
  const events = new Set()
  const schedule = (event) => events.add(event) && event
  vi.stubGlobal('setTimeout', (run, ms) => schedule({ run, at: clock.seen + ms, isTimer: true }))
  vi.stubGlobal('clearTimeout', (event) => events.delete(event))
  vi.stubGlobal(
    'Response',
    class {
      arrayBuffer = () => new Promise((run) => schedule({ run, at: clock.real }))
    },
  )
  clock.run = async (most = Number.POSITIVE_INFINITY) => {
    for (let turns = 0; events.size > 0 && turns < most; turns++) {
      const [next] = [...events].sort((a, b) => a.at - b.at)
      events.delete(next)
      clock.real = Math.max(clock.real, next.at)
      clock.seen = next.isTimer ? next.at : clock.real
      next.run()
      await new Promise(setImmediate)
    }
  }
  return clock
}

test.each([
  [0, 1000],
  [5000, 5900],
])('after others hold the thread for %i ms, a second of waiting ends at %i ms', async (stall, end) => {
  const clock = productionClock()
  const expire = vi.fn(() => clock.real)
  afterWaiting(1000, expire)
  clock.real += stall
  await clock.run()
  expect(expire.mock.results.map(({ value }) => value)).toEqual([end])
})

test.each([0, 1])('a deadline that is cancelled after %i events never expires', async (events) => {
  const clock = productionClock()
  const expire = vi.fn()
  const cancel = afterWaiting(50, expire)
  await clock.run(events)
  cancel()
  await clock.run()
  expect(expire).not.toHaveBeenCalled()
})
