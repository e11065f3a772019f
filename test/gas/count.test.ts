import * as fc from 'fast-check'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { countGas } from '../../src/gas/count.ts'
import { QUERY_TIMEOUT, startEtherscan } from '../support/etherscan.ts'
import { HEAD, madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'

let etherscan
let address
let addresses = 0
const nextAddress = () => madeUpAddress(addresses++)

beforeEach(async () => {
  etherscan = await startEtherscan()
  address = nextAddress()
})
afterEach(() => etherscan.close())

const count = ({ calls = 1000, chainId = 1 } = {}) =>
  countGas(address, {
    explorer: { url: etherscan.url, apiKey: etherscan.apiKey, chainId, callsPerSecond: 10_000 },
    allowance: { calls, ms: 60_000 },
    kv: undefined,
    waitUntil: () => {},
  })

function given(...parts) {
  etherscan.histories.set(address, parts.flat())
  return sentGas(address, parts.flat())
}

test('any history is exact under any page cap, however blocks and pages fall', async () => {
  const blocks = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 20, max: 130 })), {
    maxLength: 12,
  })
  await fc.assert(
    fc.asyncProperty(blocks, fc.constantFrom(25, 50, 100, 1000), async (sizes, pageCap) => {
      address = nextAddress()
      etherscan.pageCap = pageCap
      const gas = given(
        ...sizes.map((rows, at) => madeUpHistory(address, rows, { firstBlock: 5 + at, perBlock: rows })),
      )
      expect(await count()).toBe(gas)
      expect(await count()).toBe(gas)
    }),
    { seed: 2, numRuns: 40 },
  )
})

test.each([999, 1000, 1001, 2500, 10_000, 12_345])(
  'one block with %i rows is counted whole',
  async (rows) => {
    const gas = given(
      madeUpHistory(address, 3),
      madeUpHistory(address, rows, { firstBlock: 2_000_000, perBlock: rows }),
      madeUpHistory(address, 3, { firstBlock: 3_000_000 }),
    )
    expect(await count()).toBe(gas)
  },
)

test('a block that cannot be listed whole is an error, not a total', async () => {
  given(madeUpHistory(address, 20_001, { perBlock: 20_001 }))
  await expect(count()).rejects.toMatchObject({ status: 502, code: 'block_too_crowded' })
})

test('a request that starts at a crowded block may pass its allowance to finish it', async () => {
  const gas = given(madeUpHistory(address, 5500, { perBlock: 5500 }))
  expect(await count({ calls: 2 })).toBe(gas)
})

test('a transaction listed twice counts once, and twice with different gas is doubtful', async () => {
  const [row] = madeUpHistory(address, 1, { firstBlock: HEAD - 1 })
  given([row, row])
  expect(await count()).toBe(BigInt(row.gasUsed))
  given([row, { ...row, gasUsed: '1' }])
  await expect(count()).rejects.toMatchObject({ code: 'explorer_malformed' })
})

test('a transaction that a reorganisation moves between two pages counts once', async () => {
  etherscan.pageCap = 30
  const rows = madeUpHistory(address, 40, { firstBlock: HEAD - 50, gap: 1 })
  const gas = given(rows)
  etherscan.intercept = () => {
    if (etherscan.calls.length === 2) given(rows.slice(1), [{ ...rows[0], blockNumber: `${HEAD}` }])
  }
  expect(await count()).toBe(gas)
})

test('shallow transactions are counted but not kept, so a reorganisation can take them back', async () => {
  const deep = madeUpHistory(address, 5)
  const withShallow = given(deep, madeUpHistory(address, 2, { firstBlock: HEAD - 100 }))
  expect(await count()).toBe(withShallow)
  const without = given(deep)
  expect(await count()).toBe(without)
  expect(etherscan.calls.map((call) => call.startblock)).toEqual(['0', deep.at(-1).blockNumber])
})

test('on a fast chain, many confirmations within the hour are not yet final', async () => {
  given(
    madeUpHistory(address, 1).map((row) => ({ ...row, timeStamp: `${Math.floor(Date.now() / 1000) - 600}` })),
  )
  await count({ chainId: 42161 })
  given([])
  expect(await count({ chainId: 42161 })).toBe(0n)
})

test('blocks past 99,999,999 count', async () => {
  etherscan.head = 400_000_000
  const gas = given(madeUpHistory(address, 3, { firstBlock: 390_000_000 }))
  expect(await count()).toBe(gas)
})

test('a query time-out narrows the block range until the whole history is read', async () => {
  const rows = madeUpHistory(address, 300, { firstBlock: 9_000_000, gap: 10_000 })
  const gas = given(rows)
  etherscan.intercept = ({ action, startblock, endblock }) => {
    const inRange = rows.filter((row) => +row.blockNumber >= +startblock && !(+row.blockNumber > +endblock))
    return action === 'txlist' && inRange.length > 80 ? QUERY_TIMEOUT : undefined
  }
  expect(await count()).toBe(gas)
  expect(etherscan.calls.at(-1).endblock).toBe('latest')
})

test('rows with huge calldata are read in smaller pages', async () => {
  const input = `0x${'ab'.repeat(40_000)}`
  const gas = given(madeUpHistory(address, 200).map((row) => ({ ...row, input })))
  expect(await count()).toBe(gas)
  expect(etherscan.calls.at(-1).offset).toBe('125')
})

test('a long history moves forward with each request, even with no KV', async () => {
  const gas = given(madeUpHistory(address, 4500, { perBlock: 7 }))
  await expect(count({ calls: 2 })).rejects.toMatchObject({
    status: 503,
    code: 'history_incomplete',
    retryAfter: 2,
  })
  await expect(count({ calls: 2 })).rejects.toMatchObject({ code: 'history_incomplete' })
  expect(await count({ calls: 2 })).toBe(gas)
})
