import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { contractCall } from '../../src/gas/call.ts'
import { eventsOf } from '../../src/gas/events.ts'
import { readBlockNumber } from '../../src/gas/finality.ts'
import { transactionsOf } from '../../src/gas/transactions.ts'
import { notOk } from '../support/etherscan.ts'
import { madeUpAddress, madeUpHistory } from '../support/histories.ts'
import { madeUpOperations } from '../support/operations.ts'
import { codeOf } from '../support/problems.ts'

const KEY = 'secretkey'
const address = madeUpAddress('fuzz')
const query = { from: 0, page: 1, rows: 1000, sort: 'asc' }
const ok = (result) => ({ status: '1', message: 'OK', result })
const readEvents = (reply) => eventsOf(address).page(query).read(JSON.stringify(reply), KEY)
const [log] = madeUpOperations(address, 1)

const READERS = [
  ['txlist', transactionsOf(address).page(query).read, ok(madeUpHistory(address, 2))],
  ['getLogs', eventsOf(address).page(query).read, ok(madeUpOperations(address, 2))],
  ['getblocknobytime', readBlockNumber, ok('12')],
  [
    'eth_call',
    contractCall(address, '0x').read,
    { jsonrpc: '2.0', error: { message: 'reverted', data: '0x12' } },
  ],
]

const pathsIn = (value) =>
  typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
    : []
function replaced(reply, path, value) {
  const copy = structuredClone(reply)
  path.slice(0, -1).reduce((inner, key) => inner[key], copy)[path.at(-1)] = value
  return JSON.stringify(copy)
}

test.each(READERS)(
  'a damaged %s reply is read or refused, and never crashes or shows the key',
  (_, read, reply) => {
    const whole = JSON.stringify(reply)
    const junk = fc.oneof(
      fc.jsonValue(),
      fc.constantFrom('', '0', '0x', '-1', KEY, `a ${KEY}.`, { toString: 1 }, undefined),
    )
    const bodies = fc.oneof(
      fc.tuple(fc.constantFrom(...pathsIn(reply)), junk).map(([path, value]) => replaced(reply, path, value)),
      fc
        .tuple(fc.nat(whole.length), fc.nat(9), fc.string())
        .map(([at, cut, text]) => whole.slice(0, at) + text + whole.slice(at + cut)),
      junk.map((result) => JSON.stringify(notOk(result))),
      fc.json(),
    )
    const isHandled = (body) => {
      try {
        read(body, KEY)
      } catch ({ code, message }) {
        expect(`${code} ${message}`).toMatch(new RegExp(`^explorer_(?!.*${KEY})`, 's'))
      }
    }
    fc.assert(fc.property(bodies, isHandled), { seed: 5, numRuns: 1500 })
  },
)

// Not timed: at a megabyte, a reader that is quadratic anywhere would never end.
test.each(READERS)('a megabyte in any field of a %s reply gets a short answer', (_, read, reply) => {
  const runs = ['0', 'a', ' ', 'a ', '2026-01-01 ', 'rate '].map(
    (unit) => `0x${unit.repeat(2 ** 20 / unit.length)}!`,
  )
  const bodies = function* () {
    for (const run of runs) {
      for (const path of pathsIn(reply).filter((path) => path[1] !== '1')) yield replaced(reply, path, run)
      yield JSON.stringify(notOk(run))
    }
    yield `{"status":"1","result":${'['.repeat(2 ** 19)}${']'.repeat(2 ** 19)}}`
  }
  let refused = 0
  for (const body of bodies()) {
    try {
      read(body, KEY)
    } catch ({ code, message }) {
      expect([code.startsWith('explorer_'), message.length < 600]).toEqual([true, true])
      refused++
    }
  }
  expect(refused).toBeGreaterThan(runs.length)
})

test('junk in a field of an event that the total rests on is refused', () => {
  const fields = fc.constantFrom('address', 'topics', 'data', 'blockNumber', 'gasUsed', 'transactionHash')
  const junk = fc.oneof(fc.jsonValue(), fc.constantFrom('', '12', '0xg', ' 0x1', `${log.data}00`, undefined))
  fc.assert(
    fc.property(fields, junk, (field, value) => {
      expect(codeOf(() => readEvents(ok([{ ...log, [field]: value }])))).toBe('explorer_malformed')
    }),
    { seed: 6, numRuns: 500 },
  )
})

test('events are read as each explorer writes them, and another sender’s are refused', () => {
  const padded = { ...log, topics: [...log.topics.slice(0, 3), null], address: log.address.toUpperCase() }
  expect(readEvents(ok([padded]))).toEqual(readEvents(ok([log])))
  expect(readEvents({ status: '0', message: 'No logs found', result: [] })).toEqual([])
  expect(readBlockNumber(JSON.stringify(ok({ blockNumber: '12' })), KEY)).toBe(12)
  expect(codeOf(() => readEvents(ok(madeUpOperations(madeUpAddress('other'), 1))))).toBe('explorer_malformed')
})
