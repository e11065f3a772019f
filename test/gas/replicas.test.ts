// An explorer whose replies do not come from one list: replicas that lag, caps that change, an exclusive first block.
import { beforeEach, describe, expect, test } from 'vitest'
import { rangeOf } from '../support/etherscan.ts'
import { HEAD, madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'
import { madeUpOperations, OPERATION_GAS } from '../support/operations.ts'
import { etherscanInProcess, memoryKv, newIsolate, skipBackOff } from './in-process.ts'

const address = `0x${'1'.repeat(40)}`
const REFUSED = 'explorer_malformed'
const FIRST_BLOCK = 1_000_000

let etherscan
let kv
let isolate

beforeEach(async () => {
  etherscan = etherscanInProcess({ queryTimeoutMs: 0 })
  skipBackOff()
  kv = memoryKv()
  isolate = await newIsolate(etherscan, kv)
})

describe.each([
  { action: 'txlist', field: 'histories', madeUp: madeUpHistory, gasOf: (rows) => sentGas(address, rows) },
  {
    action: 'getLogs',
    field: 'logs',
    madeUp: madeUpOperations,
    gasOf: (rows) => BigInt(rows.length * OPERATION_GAS),
  },
])('$action', ({ action, field, madeUp, gasOf }) => {
  const rowsOf = (length, options) => madeUp(address, length, { firstBlock: FIRST_BLOCK, ...options })
  const calls = () => etherscan.calls.filter((call) => call.action === action).length

  /** One request, in which the list's nth call is answered from `listAt(n)`. Gives the gas or the error's code. */
  function count(listAt) {
    etherscan.calls = []
    etherscan.intercept = (query) => {
      if (query.action === action)
        etherscan[field].set(address, Array.isArray(listAt) ? listAt : listAt(calls()))
    }
    return isolate(address, { userOperations: action === 'getLogs' }).catch((error) => error.code ?? error)
  }

  describe.each([
    ['before the block in which the first page ended', 600],
    ['inside that block', 997],
  ])('a second page from a replica that stops %s', (_, length) => {
    const rows = rowsOf(1650, { perBlock: 7 })

    test('is asked again', async () => {
      expect(await count((call) => (call === 2 ? rows.slice(0, length) : rows))).toBe(gasOf(rows))
    })

    test('signs and keeps nothing if it still disagrees', async () => {
      expect(await count((call) => (call > 1 ? rows.slice(0, length) : rows))).toBe(REFUSED)
      expect([calls(), kv.versions.size]).toEqual([5, 0])
      expect(await count(rows)).toBe(gasOf(rows))
    })
  })

  test('a row that only a refused page showed must be listed too', async () => {
    const rows = rowsOf(1650, { perBlock: 7 })
    const replies = [rows, rows.toSpliced(996, 1)]
    expect(await count((call) => replies[call - 1] ?? rows.slice(0, 1100))).toBe(REFUSED)
  })

  test.each([
    ['the only page', 9, 3, 7],
    ['a later page', 1650, 7, 1200],
    ['a block of many rows', 120, 60, 100],
    ['a block of several pages', 2500, 2500, 2100],
  ])('a block that a replica lists in part, in %s, is not lost', async (_, length, perBlock, listed) => {
    const rows = rowsOf(length, { perBlock })
    expect(await count(rows.slice(0, listed))).toBe(gasOf(rows.slice(0, listed)))
    isolate = await newIsolate(etherscan, kv)
    expect(await count(rows)).toBe(gasOf(rows))
    expect([await count(rows), calls()]).toEqual([gasOf(rows), 1])
  })

  test('a count that starts again must list the rows that outdated its checkpoint', async () => {
    const rows = rowsOf(9, { perBlock: 3 })
    await count(rows.slice(0, 7))
    expect(await count((call) => (call === 1 ? rows : rows.slice(0, 7)))).toBe(REFUSED)
  })

  test('a replica that is behind the checkpoint takes nothing from the total', async () => {
    const rows = rowsOf(9, { perBlock: 3 })
    await count(rows)
    for (const length of [0, 7, 9]) expect(await count(rows.slice(0, length))).toBe(gasOf(rows))
    expect(calls()).toBe(1)
  })

  test('a narrowed range that ends in part of a block is not trusted', async () => {
    const rows = rowsOf(4, { firstBlock: 2 ** 23 - 1, perBlock: 4 })
    etherscan.isSlow = (query) => query.action === action && calls() === 1
    expect(await count((call) => (call === 2 ? rows.slice(0, 2) : rows))).toBe(REFUSED)
    expect(await count(rows)).toBe(gasOf(rows))
  })

  test.each([
    [1, 1000, 100],
    [100, 1000, 100],
    [50, 100, 50],
    [7, 1000, 25],
    [400, 1000, 100],
    [1300, 1000, 500],
  ])(
    'with %i rows a block, a cap that falls from %i to %i gives no low total',
    async (perBlock, first, then) => {
      const rows = rowsOf(first + 300, { perBlock })
      const answer = await count((call) => {
        etherscan.pageCap = call === 1 ? first : then
        return rows
      })
      // A page that is now too short to hold the rows already seen is refused, and the repeat meets only the new cap.
      expect(perBlock > then && answer === REFUSED ? await count(rows) : answer).toBe(gasOf(rows))
    },
  )

  test.each([30, 1650])('an exclusive first block is refused when %i rows show it', async (length) => {
    etherscan.isExclusive = true
    expect([await count(rowsOf(length)), kv.versions.size]).toEqual([REFUSED, 0])
  })

  test('an exclusive first block loses no row just after a checkpoint, or between narrowed ranges', async () => {
    etherscan.isExclusive = true
    const rows = rowsOf(3, { gap: 1 })
    await count(rows.slice(0, 2))
    expect(await count(rows)).toBe(gasOf(rows))

    isolate = await newIsolate(etherscan, memoryKv())
    etherscan.isSlow = (query) => Math.min(rangeOf(query)[1], HEAD) - rangeOf(query)[0] > 10_000_000
    const atTheSeam = rowsOf(1, { firstBlock: 2 ** 23 })
    expect(await count(atTheSeam)).toBe(gasOf(atTheSeam))
  })

  test('an exclusive first block does not hide that a checkpoint lacks part of a block', async () => {
    etherscan.isExclusive = true
    const rows = rowsOf(9, { perBlock: 3 })
    await count(rows.slice(0, 7))
    expect(await count(rows)).toBe(gasOf(rows))
  })

  // Release 0.1.0 took as many calls, or more.
  test.each([
    [0, 1, 1],
    [24, 1, 1],
    [24, 24, 1],
    [25, 1, 2],
    [999, 1, 2],
    [900, 300, 2],
    [600, 600, 2],
  ])('%i rows, %i to a block, take %i calls, and each repeat one', async (length, perBlock, first) => {
    const rows = rowsOf(length, { perBlock })
    expect([await count(rows), calls()]).toEqual([gasOf(rows), first])
    isolate = await newIsolate(etherscan, kv)
    expect([await count(rows), calls()]).toEqual([gasOf(rows), 1])
    expect([...kv.versions.values()].flat()).toHaveLength(length > 0 ? 1 : 0)
    if (length === perBlock) return
    const more = [...rows, ...rowsOf(10, { firstBlock: 2_000_000 })]
    expect([await count(more), calls()]).toEqual([gasOf(more), 1])
  })
})

test('the far end of a block past the result window must meet the rows read from its start', async () => {
  const rows = madeUpHistory(address, 10_500, { perBlock: 10_500 })
  etherscan.intercept = ({ sort }) =>
    void etherscan.histories.set(address, rows.slice(0, sort === 'desc' ? 9000 : undefined))
  await expect(isolate(address)).rejects.toMatchObject({ code: REFUSED })
})

test('an EntryPoint’s own list must have the operations that were seen among a flood of other events', async () => {
  const flood = madeUpOperations(address, 10_000, { perBlock: 10_000, contract: madeUpAddress('impostor') })
  const logs = [...madeUpOperations(address, 3, { perBlock: 3 }), ...flood]
  etherscan.intercept = (query) => void etherscan.logs.set(address, query.address ? [] : logs)
  await expect(isolate(address, { userOperations: true })).rejects.toMatchObject({ code: REFUSED })
})

test('a bundle that this count has seen in `txlist` is not counted twice when a replica lacks it', async () => {
  const [operation] = madeUpOperations(address, 1)
  const [own] = madeUpHistory(address, 1, { firstBlock: Number(operation.blockNumber), gasUsed: 450_000 })
  own.hash = operation.transactionHash
  etherscan.histories.set(address, [own])
  await isolate(address)
  etherscan.logs.set(address, [operation])
  etherscan.calls = []
  etherscan.intercept = () => void etherscan.histories.set(address, etherscan.calls.length === 4 ? [] : [own])
  expect(await isolate(address, { userOperations: true })).toBe(450_000n)
  expect(etherscan.calls.slice(3).map(({ action }) => action)).toEqual(['txlist', 'txlist'])
})

test('nothing is signed if the look for a bundle shows a row that the checkpoint lacks', async () => {
  const [operation] = madeUpOperations(address, 1)
  const rows = madeUpHistory(address, 2, { firstBlock: Number(operation.blockNumber), perBlock: 2 })
  rows[1].hash = operation.transactionHash
  etherscan.histories.set(address, rows.slice(0, 1))
  await isolate(address)
  etherscan.logs.set(address, [operation])
  etherscan.intercept = ({ action }) => void (action === 'getLogs' && etherscan.histories.set(address, rows))
  await expect(isolate(address, { userOperations: true })).rejects.toMatchObject({ code: REFUSED })
  expect(await isolate(address, { userOperations: true })).toBe(sentGas(address, rows))
})

test('a bundle that a replica leaves out of the checkpoint’s last block is not counted twice for good', async () => {
  const [operation] = madeUpOperations(address, 1)
  const block = madeUpHistory(address, 2, { firstBlock: Number(operation.blockNumber), perBlock: 2 })
  block[1].hash = operation.transactionHash
  const rows = [...block, ...madeUpHistory(address, 1, { firstBlock: HEAD })]
  etherscan.histories.set(address, rows)
  await isolate(address)
  await isolate(address)
  etherscan.logs.set(address, [operation])
  etherscan.histories.set(address, rows.slice(0, 1))
  await isolate(address, { userOperations: true })
  etherscan.histories.set(address, rows)
  expect(await isolate(address, { userOperations: true })).toBe(sentGas(address, rows))
})

// As release 0.1.0 wrote it, for one transaction of 21,000 gas in block 1,000,000.
const RELEASED = '{"format":1,"nextBlock":1000001,"gas":"21000","seal":"6f22f8d980750e1c"}'

test('a released checkpoint is resumed from in one call, and gains the rows of its last block', async () => {
  const { checkpointKey } = await import('../../src/gas/checkpoint.ts')
  const key = checkpointKey({ url: 'http://127.0.0.1/api', chainId: 1 }, address)
  await kv.put(key, RELEASED)
  etherscan.histories.set(address, madeUpHistory(address, 1))
  expect(await isolate(address)).toBe(21_000n)
  expect(etherscan.calls).toMatchObject([{ startblock: '1000000' }])
  expect(JSON.parse(await kv.get(key))).toMatchObject({ nextBlock: 1_000_001, gas: '21000', overlap: 1 })
})
