import { beforeEach, expect, test, vi } from 'vitest'
import { rangeOf } from '../support/etherscan.ts'
import { HEAD, madeUpHistory, sentGas } from '../support/histories.ts'
import { madeUpOperations, OPERATION_GAS } from '../support/operations.ts'
import { etherscanInProcess, memoryKv, newIsolate, skipBackOff } from './in-process.ts'

const address = `0x${'1'.repeat(40)}`
const TWO_HOURS_AGO = HEAD - 600
const [bundled] = madeUpOperations(address, 1, { firstBlock: TWO_HOURS_AGO, actualGasUsed: 80_000 })
const [ownBundle] = madeUpHistory(address, 1, { firstBlock: TWO_HOURS_AGO, gasUsed: 120_000 })
ownBundle.hash = bundled.transactionHash

let etherscan
let kv
let count

beforeEach(async () => {
  etherscan = etherscanInProcess({ queryTimeoutMs: 0 })
  skipBackOff()
  kv = memoryKv()
  const isolate = await newIsolate(etherscan, kv)
  count = (options) => isolate(address, { userOperations: true, ...options })
})

const list = (transactions, operations) => {
  etherscan.histories.set(address, transactions)
  etherscan.logs.set(address, operations)
}

test('a bundle of the account’s own counts once, as soon as `txlist` has caught up', async () => {
  list([], [bundled])
  expect(await count()).toBe(80_000n)
  list([ownBundle], [bundled])
  expect(await count()).toBe(120_000n)
  etherscan.calls = []
  expect(await count()).toBe(120_000n)
  expect(etherscan.calls).toHaveLength(2)
})

test('so it does when only a count without operations saw the bundle arrive', async () => {
  list([], [bundled])
  await count()
  list([ownBundle], [bundled])
  await count({ userOperations: false })
  expect(await count()).toBe(120_000n)
})

test('a `txlist` that falls behind its own checkpoint leaves no error either', async () => {
  list([ownBundle], [])
  await count()
  list([], [bundled])
  await count()
  list([ownBundle], [bundled])
  expect(await count()).toBe(120_000n)
})

test('a new transaction does not make the operations count again', async () => {
  const [operations, rows] = [madeUpOperations(address, 3), madeUpHistory(address, 3, { firstBlock: 18e6 })]
  for (const length of [0, 1, 2, 3]) {
    list(rows.slice(0, length), operations)
    etherscan.calls = []
    expect(await count()).toBe(sentGas(address, rows.slice(0, length)) + 3n * BigInt(OPERATION_GAS))
    expect(etherscan.calls[1].fromBlock).toBe(length === 0 ? '0' : '17000006')
  }
})

test.each([
  ['txlist', [[ownBundle], []], 120_000n],
  ['getLogs', [[], [bundled]], 80_000n],
])('blocks that a slow, lagging `%s` showed empty are read again after an hour', async (_, lists, gas) => {
  etherscan.isSlow = (query) => Math.min(rangeOf(query)[1], HEAD) - rangeOf(query)[0] > 10_000_000
  expect(await count()).toBe(0n)
  list(...lists)
  vi.setSystemTime(Date.now() + 3600_000)
  expect(await count()).toBe(gas)
})

// As release 0.1.0 wrote it, after one count while `txlist` lagged.
const RELEASED_OPERATIONS = '{"format":1,"nextBlock":23999401,"gas":"80000","seal":"b26a90725a83656e"}'

test.each([
  ['is resumed from if the address has sent nothing', [], 80_000n, `${TWO_HOURS_AGO}`],
  ['is counted again if it may hold the account’s own bundle', [ownBundle], 120_000n, '0'],
])('a released checkpoint of operations %s', async (_, transactions, gas, fromBlock) => {
  list(transactions, [bundled])
  await count({ userOperations: false })
  const { checkpointKey } = await import('../../src/gas/checkpoint.ts')
  await kv.put(
    checkpointKey({ url: 'http://127.0.0.1/api', chainId: 1 }, address, 'operations'),
    RELEASED_OPERATIONS,
  )
  expect(await count()).toBe(gas)
  expect(etherscan.calls.find(({ action }) => action === 'getLogs').fromBlock).toBe(fromBlock)
})

const crowded = madeUpHistory(address, 1200, { perBlock: 1200 })

test.each([
  ['txlist', [crowded, []], sentGas(address, crowded)],
  ['getLogs', [[], madeUpOperations(address, 1200, { perBlock: 1200 })], 1200n * BigInt(OPERATION_GAS)],
])(
  'a crowded block is not kept in part if `%s` falls behind while it is read',
  async (action, lists, gas) => {
    list(...lists)
    etherscan.intercept = () => {
      if (etherscan.calls.filter((call) => call.action === action).length > 1) list([], [])
    }
    const answer = await count().catch(({ code }) => code)
    etherscan.intercept = () => undefined
    list(...lists)
    expect(await count()).toBe(gas)
    expect(answer).toBe('explorer_malformed')
  },
)
