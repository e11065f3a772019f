// A made-up chain, and the rule for an address's gas applied to it directly: no pages, no checkpoints.
import { madeUpAddress } from '../support/histories.ts'
import { entryPoints, madeUpHash, operationLog } from '../support/operations.ts'

const [BUNDLER, IMPOSTOR, NEIGHBOUR] = ['bundler', 'impostor', 'neighbour'].map(madeUpAddress)
const CONTRACTS = [...entryPoints, IMPOSTOR]
const times = (count, make) => Array.from({ length: count }, make)

export function gasOf(transactions, address, withOperations) {
  let total = 0n
  for (const { from, gasUsed, events } of transactions) {
    const claimed = events
      .filter(({ sender, contract }) => sender === address && entryPoints.includes(contract))
      .reduce((sum, { actualGasUsed }) => sum + actualGasUsed, 0n)
    if (from === address) total += BigInt(gasUsed)
    else if (withOperations) total += claimed > gasUsed ? BigInt(gasUsed) : claimed
  }
  return total
}

/** As much of `transactions` as some rows of `txlist` and `getLogs` show. */
export function shownBy(rows, transactions) {
  const hashes = new Set(rows.map((row) => row.hash ?? row.topics[1]))
  return transactions.map((each) => ({
    ...each,
    from: hashes.has(each.hash) ? each.from : BUNDLER,
    events: each.events.filter(({ id }) => hashes.has(madeUpHash(`operation ${id}`))),
  }))
}

export class Chain {
  transactions = []
  head = 0
  now = 1_600_000_000
  #ids = 0

  /** `sends` is the share of transactions that the address sends itself. */
  constructor({ address, random, secondsABlock, sends }) {
    Object.assign(this, { address, random, secondsABlock, sends })
    this.eras = [{ block: 0, time: this.now }]
  }

  #event(usual) {
    const { pick } = this.random
    return {
      id: this.#ids++,
      sender: pick([this.address, this.address, this.address, NEIGHBOUR]),
      contract: this.random() < 0.8 ? usual : pick(CONTRACTS),
      success: pick([true, false]),
      actualGasUsed: pick([0n, 9001n, 40_003n, 123_457n, 123_457n, 2n ** 200n]),
    }
  }

  #transaction(block, events) {
    const usual = this.random.pick(CONTRACTS)
    return {
      hash: madeUpHash(this.#ids++),
      block,
      from: this.random() < this.sends ? this.address : BUNDLER,
      to: this.random.pick([this.address, entryPoints[0], entryPoints[1]]),
      gasUsed: 21_000 + Math.floor(this.random() * this.random.pick([3e5, 3e7])),
      events: times(events, () => this.#event(usual)),
    }
  }

  pass(blocks) {
    this.head += blocks
    this.now += blocks * this.secondsABlock
  }

  /** Time passes, and no block is made. */
  halt(seconds) {
    this.now += seconds
    this.eras.push({ block: this.head + 1, time: this.now + this.secondsABlock })
  }

  /** Some blocks hold more than a page of transactions, and some transactions more than a page of events. */
  grow(blocks) {
    const { pick } = this.random
    for (let made = 0; made < blocks; made++) {
      this.pass(pick([1, 1, 1, 2, 40, 130, 2000, 300_000]))
      const count = pick([1, 1, 1, 1, 2, 3, 8, 40])
      const events = () => pick(count > 3 ? [0, 0, 1, 2] : [0, 1, 1, 1, 2, 3, 12, 70])
      this.transactions.push(...times(count, () => this.#transaction(this.head, events())))
    }
  }

  /** Of the last `depth` blocks' transactions, some vanish, some move, and some have their operations bundled anew. */
  reorganise(depth) {
    const first = Math.max(1, this.head - depth + 1)
    const anywhere = () => first + Math.floor(this.random() * (this.head - first + 1))
    const forked = this.transactions
      .filter(({ block }) => block >= first)
      .flatMap((old) =>
        this.random.pick([
          [],
          [{ ...old, block: anywhere() }],
          [{ ...this.#transaction(anywhere(), 0), events: old.events }],
        ]),
      )
    if (this.head >= first) forked.push(this.#transaction(anywhere(), 2))
    this.transactions = [...this.transactions.filter(({ block }) => block < first), ...forked]
    this.transactions.sort((a, b) => a.block - b.block)
  }

  timeOf(block) {
    const era = this.eras.findLast((each) => each.block <= block)
    return era.time + (block - era.block) * this.secondsABlock
  }

  blockAt(time) {
    const at = this.eras.findLastIndex((each) => each.time <= time)
    if (at < 0) return 0
    const block = this.eras[at].block + Math.floor((time - this.eras[at].time) / this.secondsABlock)
    return Math.min(block, (this.eras[at + 1]?.block ?? Number.POSITIVE_INFINITY) - 1)
  }

  /** The chain as the local Etherscan's fields. A list that lags ends at the block given for it. */
  listed({ txlist = this.head, getLogs = this.head } = {}) {
    const rows = this.transactions
      .filter(({ from, to, block }) => block <= txlist && [from, to].includes(this.address))
      .map(({ hash, block, from, to, gasUsed }) => ({
        hash,
        from,
        to,
        blockNumber: `${block}`,
        timeStamp: `${this.timeOf(block)}`,
        gasUsed: `${gasUsed}`,
      }))
    const logs = this.transactions
      .filter(({ block }) => block <= getLogs)
      .flatMap(({ hash, block, gasUsed, events }) =>
        events.map((event) =>
          operationLog({ ...event, transaction: hash, block, time: this.timeOf(block), gasUsed }),
        ),
      )
    return {
      head: this.head,
      blockAt: (time) => this.blockAt(time),
      historyOf: () => rows,
      logsOf: () => logs,
    }
  }
}
