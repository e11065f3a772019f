import * as fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { rangeOf } from '../support/etherscan.ts'
import { madeUpAddress } from '../support/histories.ts'
import { seeded } from '../support/seeded.ts'
import { Chain, gasOf, shownBy } from './chain.ts'
import { etherscanInProcess, memoryKv, newIsolate, skipBackOff } from './in-process.ts'

const address = madeUpAddress('model')
const RUNS = Number(process.env.MODEL_RUNS ?? 40)
const SEED = Number(process.env.MODEL_SEED ?? 4337)

const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields })
const asking = { userOperations: fc.constantFrom(true, true, false), calls: fc.integer({ min: 1, max: 12 }) }
const steps = fc.array(
  fc.oneof(
    step('grow', { blocks: fc.integer({ min: 1, max: 8 }) }),
    step('pass', { blocks: fc.constantFrom(1, 127, 128, 300, 430, 1800, 1930) }),
    step('halt'),
    step('lag', {
      list: fc.constantFrom('txlist', 'getLogs'),
      blocks: fc.constantFrom(0, 600, 5000, 1e6, 1e9),
    }),
    step('askReplicas', { ...asking, requests: fc.integer({ min: 1, max: 3 }) }),
    step('askReplicas', { ...asking, calls: fc.constant(40), requests: fc.constant(2) }),
    step('catchUp'),
    step('reorganise'),
    step('ask', asking),
    step('finish', asking),
    step('reorganiseDuring', { ...asking, call: fc.integer({ min: 1, max: 5 }) }),
    step('newIsolate', { rollBack: fc.constantFrom('none', 'gas/', 'operations/') }),
  ),
  { minLength: 6, maxLength: 18 },
)
const worlds = fc.record({
  seed: fc.nat(),
  chainId: fc.constantFrom(1, 8453),
  sends: fc.constantFrom(0, 0.3, 0.9),
  pageCap: fc.constantFrom(25, 26, 60, 1000),
  /** Queries over more blocks than this time out. */
  widest: fc.constantFrom(Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, 100_000),
  isExclusive: fc.constantFrom(false, false, false, false, false, true),
})

async function play({ seed, chainId, sends, pageCap, widest, isExclusive }, steps) {
  const random = seeded(seed)
  const chain = new Chain({ address, random, sends, secondsABlock: chainId === 1 ? 12 : 2 })
  const isSlow = (query) => Math.min(rangeOf(query)[1], chain.head) - rangeOf(query)[0] > widest
  const etherscan = etherscanInProcess({ pageCap, isExclusive, isSlow, queryTimeoutMs: 0 })
  const kv = memoryKv()
  let count = await newIsolate(etherscan, kv, { chainId })
  /** The last block of each list that lags. It stays there while the chain grows. */
  let ends = {}
  /** A count that took several requests, or met slow queries, may rest on a lagging list for an hour more. */
  let restsOnLag = false
  const isExact = () => Object.keys(ends).length === 0

  const publish = () => {
    Object.assign(etherscan, chain.listed(ends), { calls: [] })
    vi.setSystemTime(chain.now * 1000)
  }
  // As deep as a block can be without being final.
  const reorganise = () =>
    chain.reorganise(chainId === 1 ? 128 : Math.max(128, chain.head - chain.blockAt(chain.now - 3600)))
  const ask = async (options) => {
    const answer = await count(address, options).catch((error) => error)
    // An explorer that leaves out a range's first block is refused as soon as that shows, and asking again is no use.
    if (isExclusive && answer.code === 'explorer_malformed') return true
    if (typeof answer !== 'bigint') expect(answer).toMatchObject({ code: 'history_incomplete' })
    else if (isExact()) expect(answer).toBe(gasOf(chain.transactions, address, options.userOperations))
    if (!isExact() && (typeof answer !== 'bigint' || Number.isFinite(widest))) restsOnLag = true
    return typeof answer === 'bigint'
  }

  const actions = {
    grow: ({ blocks }) => chain.grow(blocks),
    pass: ({ blocks }) => chain.pass(blocks),
    halt: () => chain.halt(7200),
    reorganise,
    lag({ list, blocks }) {
      ends[list] ??= chain.head - blocks
    },
    catchUp() {
      ends = {}
      if (restsOnLag) chain.halt(3601)
      restsOnLag = false
    },
    ask,
    async finish({ userOperations, calls }) {
      for (let request = 0; request < 40; request++)
        if (await ask({ userOperations, calls: calls + 6 })) return
      // What is not yet final has to fit in one request.
      expect(await ask({ userOperations, calls: 1000 })).toBe(true)
    },
    async reorganiseDuring({ userOperations, call }) {
      if (!isExact()) return
      const before = chain.transactions
      etherscan.intercept = () => {
        if (etherscan.calls.length !== call + 1) return
        reorganise()
        Object.assign(etherscan, chain.listed())
      }
      const answer = await count(address, { userOperations }).catch((error) => error)
      etherscan.intercept = () => undefined
      if (typeof answer !== 'bigint')
        return expect(answer.code).toMatch(/^(history_incomplete|explorer_malformed)$/)
      // Nothing counts twice, and nothing that the fork left alone is missed.
      const either = new Map([...before, ...chain.transactions].map((each) => [each.hash, each]))
      const both = before.filter((each) => chain.transactions.includes(each))
      expect(answer).toBeLessThanOrEqual(gasOf(either.values(), address, userOperations))
      expect(answer).toBeGreaterThanOrEqual(gasOf(both, address, userOperations))
    },
    /** Each call goes to one of three replicas, which have their own caps and may stop at any row. */
    async askReplicas({ requests, ...options }) {
      const { answer: answerOne, historyOf, logsOf } = etherscan
      const upToAnyRow = (rows) => {
        const part = rows.slice(0, Math.ceil(rows.length * random.pick([1, random(), 1 - random() / 8])))
        return () => part
      }
      const replicas = [0, 1, 2].map(() => ({
        historyOf: upToAnyRow(historyOf()),
        logsOf: upToAnyRow(logsOf()),
        pageCap: random.pick([pageCap, pageCap, 25, 40, 1000]),
      }))
      for (let request = 0; request < requests; request++) {
        const seen = []
        etherscan.answer = async (url) => {
          Object.assign(etherscan, random.pick(replicas))
          const reply = await answerOne(url)
          if (Array.isArray(reply.result)) seen.push(...reply.result)
          return reply
        }
        const answer = await count(address, options).catch((error) => error)
        if (typeof answer !== 'bigint')
          expect(answer.code).toMatch(/^(history_incomplete|explorer_malformed)$/)
        else if (!restsOnLag || !Number.isFinite(widest)) {
          const least = gasOf(shownBy(seen, chain.transactions), address, options.userOperations)
          expect(answer).toBeGreaterThanOrEqual(least)
        }
        if (answer.code === 'history_incomplete' || Number.isFinite(widest)) restsOnLag = true
      }
      Object.assign(etherscan, { answer: answerOne, pageCap })
      if (isExact()) actions.catchUp()
    },
    async newIsolate({ rollBack }) {
      for (const [key, values] of kv.versions)
        if (key.startsWith(rollBack)) values.length = Math.floor(random() * values.length)
      count = await newIsolate(etherscan, kv, { chainId })
    },
  }

  chain.grow(8)
  chain.pass(random.pick([0, 2000]))
  const both = [true, false].map((userOperations) => ({ kind: 'finish', userOperations, calls: 34 }))
  const ending = [both[0], { kind: 'catchUp' }, ...both, { kind: 'grow', blocks: 2 }, ...both]
  for (const { kind, ...options } of [...steps, ...ending]) {
    publish()
    await actions[kind](options)
  }
}

test(
  'every total equals the model’s, through pages, slow queries, forks, lag, replicas, lost checkpoints and the setting',
  async () => {
    skipBackOff()
    await fc.assert(fc.asyncProperty(worlds, steps, play), { seed: SEED, numRuns: RUNS })
  },
  RUNS * 2000,
)
