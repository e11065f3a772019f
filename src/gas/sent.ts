import type { Checkpoint, Subtotal } from './checkpoint.ts'
import type { Transaction } from './transactions.ts'

/**
 * The transactions that the address sent, as far as this request has read them.
 *
 * An operation counts only if its bundle is not among them, and their list may lag. So a checkpoint of operations
 * records what the address had sent up to it, and holds only while that stays the same.
 */
export class Sent {
  /** Before this block, the address sent transactions that only a checkpoint's total remembers. */
  readonly knownFrom: number
  readonly #start: Subtotal
  readonly #byHash = new Map<string, Transaction>()

  constructor(start: Subtotal) {
    this.#start = start
    this.knownFrom = start.gas > 0n ? start.nextBlock : 0
  }

  add(transactions: readonly Transaction[]): void {
    for (const each of transactions) if (each.gas > 0n) this.#byHash.set(each.hash, each)
  }

  has(hash: string): boolean {
    return this.#byHash.has(hash)
  }

  /** A checkpoint that records nothing holds only if nothing was sent: otherwise it may count a bundle twice. */
  agreesWith({ nextBlock, sent = { nextBlock, gas: 0n } }: Checkpoint): boolean {
    return nextBlock === 0 || this.#gasBefore(sent.nextBlock) === sent.gas
  }

  /** What a checkpoint of operations records, beside one of transactions. */
  recordFor(operations: Subtotal, transactions: Subtotal): Subtotal | undefined {
    const nextBlock = Math.max(operations.nextBlock, transactions.nextBlock)
    const gas = this.#gasBefore(nextBlock)
    return operations.nextBlock > 0 && gas > 0n ? { nextBlock, gas } : undefined
  }

  /** It can look no further back than the block at which this request started. */
  #gasBefore(nextBlock: number): bigint {
    let total = this.#start.gas
    for (const { block, gas } of this.#byHash.values())
      if (block >= this.#start.nextBlock && block < nextBlock) total += gas
    return total
  }
}
