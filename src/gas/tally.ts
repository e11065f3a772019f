import type { Checkpoint, Subtotal } from './checkpoint.ts'
import { malformed } from './failures.ts'
import type { Stretch } from './history.ts'

/** The gas that one transaction adds. One with no hash adds none, and only shows that its block has been read. */
export interface Entry {
  hash?: string
  block: number
  gas: bigint
}

/** A running total, and the part of it that is deep enough to keep. */
export class Tally {
  gas: bigint
  checkpoint: Subtotal
  #proven: Subtotal | undefined
  /** What was counted past the checkpoint: a reorganisation between two pages can show a transaction again. */
  readonly #unsettled = new Map<string, bigint>()
  #settling = true

  constructor({ nextBlock, gas, fallback }: Checkpoint) {
    this.checkpoint = { nextBlock, gas }
    this.#proven = fallback && { nextBlock: fallback.nextBlock, gas: fallback.gas }
    this.gas = gas
  }

  /** As much of the checkpoint as no lag in a list can have spoilt. */
  get proven(): Subtotal {
    return this.#proven ?? this.checkpoint
  }

  /** Whatever is counted from here on rests on blocks that a list may not have reached. */
  doubt(): void {
    this.#proven ??= this.checkpoint
  }

  /** Takes whole blocks, in order. */
  add<E extends Entry>(entries: readonly E[], isFinal: (entry: E) => boolean): void {
    const firstShallow = entries.find((entry) => !isFinal(entry))
    let settled = this.checkpoint
    for (const { hash, block, gas } of entries) {
      if (hash) this.#count(hash, gas)
      if (this.#settling && block < (firstShallow?.block ?? block + 1))
        settled = { nextBlock: block + 1, gas: this.gas }
    }
    this.checkpoint = settled
    if (firstShallow) this.#settling = false
    if (this.#settling) this.#unsettled.clear()
  }

  /** Passes the empty blocks after a stretch's rows, as far as they are final. */
  pass({ through, listedThrough, finalThrough = -1 }: Stretch<unknown>): void {
    // Nothing is read after a stretch that ends at the chain's head.
    if (listedThrough < (Number.isFinite(through) ? through : finalThrough)) this.doubt()
    if (this.#settling && finalThrough >= this.checkpoint.nextBlock)
      this.checkpoint = { nextBlock: finalThrough + 1, gas: this.gas }
  }

  #count(hash: string, gas: bigint): void {
    const counted = this.#unsettled.get(hash)
    if (counted === undefined) this.gas += gas
    else if (counted !== gas) throw malformed('it lists one transaction twice, with different gas')
    this.#unsettled.set(hash, gas)
  }
}
