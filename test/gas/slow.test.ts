import { expect, test, vi } from 'vitest'
import { notOk, rangeOf } from '../support/etherscan.ts'
import { HEAD, madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'
import { madeUpOperations, OPERATION_GAS } from '../support/operations.ts'
import { etherscanInProcess, memoryKv, newIsolate } from './in-process.ts'

const address = madeUpAddress('slow')
const widerThan = (blocks) => (query) => Math.min(rangeOf(query)[1], HEAD) - rangeOf(query)[0] > blocks

/** Asks as `Retry-After` says, on the free plan and in simulated time, each time in a new isolate. */
async function untilCounted(etherscan, options, kv = memoryKv()) {
  for (let requests = 1; requests <= 40; requests++) {
    vi.useRealTimers()
    const count = await newIsolate(etherscan, kv, { callsPerSecond: 3 })
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
    const start = Date.now()
    let answer
    count(address, options).then(
      (gas) => (answer = { gas }),
      (error) => (answer = { error }),
    )
    while (!answer) await vi.advanceTimersByTimeAsync(50)
    expect(Date.now() - start).toBeLessThan(9000)
    if (!answer.error) return { gas: answer.gas, requests, kv }
    expect(answer.error).toMatchObject({ status: 503, retryAfter: expect.any(Number) })
  }
  throw new Error('The count never finished.')
}

test.each([
  ['a verdict', { calls: 40, ms: 8500 }, 10],
  ['a share page', { calls: 12, ms: 6000 }, 18],
])(
  '%s finishes a history that is silent past a million blocks, empty years included',
  async (_, allowance, most) => {
    const rows = madeUpHistory(address, 30, { firstBlock: 21_000_000, gap: 1000 })
    const etherscan = etherscanInProcess({ historyOf: () => rows, isSlow: widerThan(1_000_000) })
    const { gas, requests, kv } = await untilCounted(etherscan, allowance)
    expect(gas).toBe(sentGas(address, rows))
    expect(requests).toBeLessThanOrEqual(most)

    etherscan.calls = []
    expect(await untilCounted(etherscan, allowance, kv)).toMatchObject({ gas, requests: 1 })
    expect(etherscan.calls).toHaveLength(1)
  },
)

test('slow logs are narrowed too, and so is the look for bundles that the address sent itself', async () => {
  const operations = madeUpOperations(address, 20, { gap: 100_000 })
  const rows = madeUpHistory(address, 3, { firstBlock: 18_000_000, gap: 2_000_000 })
  rows[0].hash = operations[10].transactionHash
  const etherscan = etherscanInProcess({ historyOf: () => rows, logsOf: () => operations })
  const { kv } = await untilCounted(etherscan, {})
  etherscan.isSlow = (query) => widerThan(query.action === 'getLogs' ? 5_000_000 : 300_000)(query)
  const { gas } = await untilCounted(etherscan, { userOperations: true }, kv)
  expect(gas).toBe(sentGas(address, rows) + 19n * BigInt(OPERATION_GAS))
})

test('an explorer that cannot name a final block is still narrowed, and rows carry the progress', async () => {
  const rows = madeUpHistory(address, 240, { firstBlock: 1, gap: 100_000 })
  const etherscan = etherscanInProcess({
    historyOf: () => rows,
    isSlow: widerThan(3_000_000),
    intercept: ({ module }) => module === 'block' && notOk('Error! Missing Or invalid Module name'),
  })
  expect((await untilCounted(etherscan, {})).gas).toBe(sentGas(address, rows))
})

test('one call that stalls by chance does not fail the request', async () => {
  const rows = madeUpHistory(address, 3)
  const etherscan = etherscanInProcess({ historyOf: () => rows, isSlow: () => etherscan.calls.length === 1 })
  expect(await untilCounted(etherscan, {})).toMatchObject({ gas: sentGas(address, rows), requests: 1 })
})

test('an explorer that is slow at everything is not narrowed to a standstill', async () => {
  const rows = madeUpHistory(address, 6000)
  const intercept = () => new Promise((resolve) => setTimeout(resolve, 4500))
  const etherscan = etherscanInProcess({ historyOf: () => rows, intercept })
  expect(await untilCounted(etherscan, {})).toMatchObject({ gas: sentGas(address, rows), requests: 7 })
})
