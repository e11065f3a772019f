import { beforeEach, expect, test } from 'vitest'
import { ENTRY_POINTS } from '../../src/gas/events.ts'
import { HEAD, madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'
import {
  entryPoints,
  madeUpHash,
  madeUpOperations,
  OPERATION_GAS,
  operationLog,
} from '../support/operations.ts'
import stored from '../vectors/stored-v1.json' with { type: 'json' }
import { etherscanInProcess, memoryKv, newIsolate } from './in-process.ts'

const address = `0x${'1'.repeat(40)}`
const gasOf = (operations) => BigInt(operations * OPERATION_GAS)
let etherscan
let kv
let count

beforeEach(async () => {
  etherscan = etherscanInProcess()
  kv = memoryKv()
  const isolate = await newIsolate(etherscan, kv)
  count = (options) => isolate(address, { userOperations: true, ...options })
})

const given = (...parts) => etherscan.logs.set(address, parts.flat())
const actions = () => etherscan.calls.splice(0).map(({ action }) => action)
const inBundle = (id, fields) =>
  operationLog({
    sender: address,
    id,
    transaction: madeUpHash('bundle'),
    block: 5,
    gasUsed: 539_657,
    ...fields,
  })

test('the EntryPoints are viem’s', () => expect(ENTRY_POINTS).toEqual(entryPoints))

test.each([
  ['a failed operation counts', [{ actualGasUsed: 90_000, success: false }], 90_000n],
  ['a claim above the transaction’s gas is cut to it', [{ actualGasUsed: 600_809 }], 539_657n],
  [
    'the limit covers all EntryPoints together',
    entryPoints.map((contract) => ({ contract, actualGasUsed: 200_000 })),
    539_657n,
  ],
  [
    'another contract’s event is worth nothing',
    [{ actualGasUsed: 1, contract: madeUpAddress('impostor') }],
    0n,
  ],
])('%s', async (_, operations, gas) => {
  given(operations.map((fields, id) => inBundle(id, fields)))
  expect(await count()).toBe(gas)
})

test('unset, a count is one txlist call and no operation counts, whatever is stored', async () => {
  given(madeUpOperations(address, 3))
  expect(await count()).toBe(gasOf(3))
  actions()
  expect(await count({ userOperations: false })).toBe(0n)
  expect(actions()).toEqual(['txlist'])
})

test('a repeat costs two calls, and three when an operation has become final', async () => {
  given(madeUpOperations(address, 3))
  await count()
  expect(actions()).toEqual(['txlist', 'getLogs', 'getblocknobytime'])
  await count()
  expect(actions()).toEqual(['txlist', 'getLogs'])
  const time = Math.floor(Date.now() / 1000)
  given(madeUpOperations(address, 3), madeUpOperations(address, 1, { firstBlock: HEAD, time }))
  expect(await count()).toBe(gasOf(4))
  expect(actions()).toEqual(['txlist', 'getLogs'])
})

test('turned on over a released checkpoint, it resumes from it and leaves out a bundle sent before it', async () => {
  const operations = madeUpOperations(address, 3)
  const [own] = madeUpHistory(address, 1, { firstBlock: 17_000_003, gasUsed: 1_052_390 })
  etherscan.histories.set(address, [{ ...own, hash: operations[1].transactionHash }])
  given(operations)
  kv.get = async (key) => (key.startsWith('gas/') ? stored.checkpoint.value : null)
  const { countGas } = await import('../../src/gas/count.ts')
  // `fetch` is the stand-in's, so this URL is only a name in the checkpoint's key.
  const explorer = {
    url: 'https://api.etherscan.io/v2/api',
    apiKey: etherscan.apiKey,
    chainId: 1,
    callsPerSecond: 99,
  }
  const options = {
    explorer,
    userOperations: true,
    allowance: { calls: 4, ms: 8500 },
    kv,
    waitUntil: () => {},
  }
  expect(await countGas(address, options)).toBe(1_052_390n + gasOf(2))
  expect(etherscan.calls[0].startblock).toBe('20000000')
})

test('long histories of both kinds move forward with every request', async () => {
  const operations = madeUpOperations(address, 3500, { perBlock: 7 })
  const rows = madeUpHistory(address, 6000, { firstBlock: 17_000_000, perBlock: 4, gap: 1 })
  rows[0].hash = operations[0].transactionHash
  etherscan.histories.set(address, rows)
  given(operations)
  const answers = []
  while (typeof answers.at(-1) !== 'bigint' && answers.length < 20)
    answers.push(await count({ calls: 4 }).catch(({ message }) => message))
  expect(answers.pop()).toBe(sentGas(address, rows) + gasOf(3499))
  expect(new Set(answers).size).toBe(answers.length)
  expect(answers.at(-1)).toMatch(/user operations are counted up to block \d+; ask again/)
})

test('another contract cannot make a block too crowded to count', async () => {
  const flood = madeUpOperations(address, 12_000, { perBlock: 12_000, contract: madeUpAddress('impostor') })
  given(flood, madeUpOperations(address, 1200, { perBlock: 1200 }))
  expect(await count()).toBe(gasOf(1200))
})

test('a block that cannot be listed whole is an error, as is an explorer that ignores `page`', async () => {
  given(madeUpOperations(address, 10_001, { perBlock: 10_001 }))
  await expect(count()).rejects.toMatchObject({ code: 'block_too_crowded' })
  given(madeUpOperations(address, 1001, { perBlock: 1001 }))
  etherscan.intercept = (query) => void Object.assign(query, { page: '1' })
  await expect(count()).rejects.toMatchObject({ code: 'block_too_crowded' })
})

test('an operation that a reorganisation bundles anew between two pages is not counted twice', async () => {
  etherscan.pageCap = 30
  const operations = madeUpOperations(address, 40, { firstBlock: HEAD - 50, gap: 1, time: 2 ** 32 })
  const moved = { ...operations.at(-1), topics: operations[0].topics, transactionHash: madeUpHash('anew') }
  given(operations)
  etherscan.intercept = ({ fromBlock }) => void (Number(fromBlock) > 0 && given(operations.slice(1), moved))
  await expect(count()).rejects.toMatchObject({ code: 'explorer_malformed' })
  expect(await count()).toBe(gasOf(40))
})
