import type { Checkpoint, Subtotal } from './checkpoint.ts'
import { Disagreement } from './failures.ts'
import type { Part } from './part.ts'
import type { Transaction } from './transactions.ts'

/**
 * The transactions that the address sent, as far as this request has read them.
 *
 * An operation counts only if its bundle is not among them, and their list may lag. So a checkpoint of operations
 * records what the address had sent up to it, and holds only while that stays the same.
 */
export class Sent {
  readonly #transactions: Part<Transaction>
  readonly #byHash = new Map<string, Transaction>()

  constructor(transactions: Part<Transaction>) {
    this.#transactions = transactions
  }

  /** Before this block, the address sent transactions that only a checkpoint's total remembers. */
  get knownFrom(): number {
    const { nextBlock, gas } = this.#transactions.start
    return gas > 0n ? nextBlock : 0
  }

  /** The rows before that block which this request has seen all the same. */
  get glimpsed(): readonly Transaction[] {
    return this.#transactions.cursor.glimpsed
  }

  /** Adds rows from before `knownFrom`, and says whether they are known to hold all of the checkpoint's last block. */
  addEarlier(transactions: readonly Transaction[]): boolean {
    const { nextBlock, overlap } = this.#transactions.start
    const lastRows = transactions.filter(({ block }) => block === nextBlock - 1).length
    // The checkpoint lacks a row, and the replica that was asked about it lacked that row too.
    if (overlap && lastRows > overlap) throw new Disagreement('none')
    this.add(transactions)
    return lastRows > 0 && lastRows === overlap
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
    const { start } = this.#transactions
    let total = start.gas
    for (const { block, gas } of this.#byHash.values())
      if (block >= start.nextBlock && block < nextBlock) total += gas
    return total
  }
}
