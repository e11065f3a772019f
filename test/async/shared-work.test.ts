import { expect, test, vi } from 'vitest'
import { SharedWork } from '../../src/async/shared-work.ts'

test('callers that arrive together share one result, and a later one works anew', async () => {
  const shared = new SharedWork(1000)
  const work = vi.fn(async () => 'done')
  expect(await Promise.all([shared.run('a', work), shared.run('a', work)])).toEqual(['done', 'done'])
  expect(work).toHaveBeenCalledTimes(1)
  await shared.run('a', work)
  expect(work).toHaveBeenCalledTimes(2)
})

test('a failure is shared and not remembered', async () => {
  const shared = new SharedWork(1000)
  const fail = () => Promise.reject(new Error('no'))
  const results = await Promise.allSettled([shared.run('a', fail), shared.run('a', async () => 1)])
  expect(results.map((result) => result.status)).toEqual(['rejected', 'rejected'])
  expect(await shared.run('a', async () => 2)).toBe(2)
})

test('work that never settles is taken over once, for all who wait', async () => {
  vi.useFakeTimers()
  const shared = new SharedWork(1000)
  shared.run('a', () => new Promise(() => {}))
  const work = vi.fn(() => new Promise((resolve) => setTimeout(() => resolve('rescued'), 10)))
  const waiting = Promise.all([shared.run('a', work), shared.run('a', work)])
  await vi.advanceTimersByTimeAsync(1100)
  vi.useRealTimers()
  expect(await waiting).toEqual(['rescued', 'rescued'])
  expect(work).toHaveBeenCalledTimes(1)
})

test('a caller learns whether another has been given the same value', async () => {
  const shared = new SharedWork(1000)
  const share = () => shared.share('a', async () => 'done')
  expect(await Promise.all([share(), share()])).toEqual(Array(2).fill({ value: 'done', isShared: true }))
  expect(await share()).toEqual({ value: 'done', isShared: false })
})
