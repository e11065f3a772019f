import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { Pace } from '../../src/gas/pace.ts'
import { refusal } from '../../src/gas/refusals.ts'
import { transactionsOf } from '../../src/gas/transactions.ts'
import { madeUpAddress, madeUpHistory } from '../support/histories.ts'
import { codeOf } from '../support/problems.ts'

const address = madeUpAddress('reply')
const rows = madeUpHistory(address, 6)
const read = (reply, from = 0) =>
  transactionsOf(address)
    .page({ from, sort: 'asc' })
    .read(typeof reply === 'string' ? reply : JSON.stringify(reply), 'secret')
const ok = (result) => ({ status: '1', message: 'OK', result })

test('both spellings of an empty history are empty', () => {
  expect(read(ok([]))).toEqual([])
  expect(read({ status: '0', message: 'No transactions found', result: [] })).toEqual([])
})

test('a genesis row is received, and a sender in another case is the address', () => {
  const genesis = {
    blockNumber: '0',
    hash: 'GENESIS_ab',
    from: 'GENESIS',
    to: address,
    nonce: '',
    gasUsed: '0',
  }
  const shouted = { ...rows[0], from: address.toUpperCase() }
  expect(read(ok([genesis, shouted])).map(({ gas }) => gas)).toEqual([0n, 21_000n])
})

test.each([
  ['an error with an empty list', { status: '0', message: 'NOTOK', result: [] }],
  ['rows under an error status', { status: '0', message: 'No transactions found', result: rows }],
  ['rows out of order', ok(rows.toReversed())],
  ["another address's rows", ok(madeUpHistory(madeUpAddress('other'), 2))],
  ['no result', { status: '1' }],
])('%s is refused', (_, reply) => expect(codeOf(() => read(reply))).toMatch(/^explorer_/))

test('rows before the first block asked for are refused', () => {
  expect(codeOf(() => read(ok(rows), 1_000_001))).toBe('explorer_malformed')
})

test('no JSON value and no cut-off reply reads as a history', async () => {
  const whole = JSON.stringify(ok(rows))
  const cutOff = fc.nat(whole.length - 1).map((length) => whole.slice(0, length))
  await fc.assert(
    fc.property(fc.oneof(fc.json(), fc.string(), cutOff), (body) => {
      expect(codeOf(() => read(body))).toMatch(/^explorer_/)
    }),
    { seed: 3, numRuns: 500 },
  )
})

test('junk in a field that the total rests on is refused', async () => {
  const junk = fc.oneof(fc.jsonValue(), fc.constantFrom('', '-1', '1.5', '0x', ' 1', '1e3', undefined))
  await fc.assert(
    fc.property(fc.constantFrom('from', 'hash', 'blockNumber', 'gasUsed'), junk, (field, value) => {
      fc.pre(typeof value !== 'string' || !/^\d+$/.test(value))
      expect(codeOf(() => read(ok([{ ...rows[0], [field]: value }])))).toBe('explorer_malformed')
    }),
    { seed: 4, numRuns: 500 },
  )
})

test('an unknown refusal is quoted without the key or a URL', () => {
  const reply = {
    status: '0',
    message: 'NOTOK',
    result: 'Key secret is banned, see https://example.com/?apikey=secret',
  }
  expect(() => read(reply)).toThrow('Etherscan refused the query: "NOTOK Key … is banned, see …".')
})

test('refusals that are no fault of the key do not blame it, and say when to come back', () => {
  const reset = new Date(Date.now() + 5 * 3600_000).toISOString().replace('T', ' ').slice(0, 19)
  const [shutOut, pool, undated] = [
    'Too many invalid api key attempts, please try again later',
    `Community Free API Limit reached. Resets ${reset} UTC. Upgrade for higher limits.`,
    'Community Free API limit reached. Resets 2020-01-01 00:00:00 UTC',
  ].map((text) => refusal(text, 'secret'))
  expect([shutOut.status, shutOut.retryAfter, undated.retryAfter]).toEqual([503, 30, 3600])
  expect(pool.retryAfter / 3600).toBeCloseTo(5, 1)
  expect(shutOut.message + pool.message).not.toMatch(/key/i)
})

test('the pace lets three calls start at once, and books none past the deadline', () => {
  const pace = new Pace()
  const starts = Array.from({ length: 8 }, () => pace.book(3, 10_000, 12_000))
  expect(starts).toEqual([10_000, 10_000, 10_000, 11_100, 11_100, 11_100, undefined, undefined])
})
