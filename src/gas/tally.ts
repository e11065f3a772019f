import type { Checkpoint } from './checkpoint.ts'
import { malformed } from './failures.ts'

/** The gas that one transaction adds. One with no hash adds none, and only shows that its block has been read. */
export interface Entry {
  hash?: string
  block: number
  gas: bigint
}

/** A running total, and the part of it that is deep enough to keep. */
export class Tally {
  gas: bigint
  checkpoint: Checkpoint
  /** What was counted past the checkpoint: a reorganisation between two pages can show a transaction again. */
  readonly #unsettled = new Map<string, bigint>()
  #settling = true

  constructor({ nextBlock, gas }: Checkpoint) {
    this.checkpoint = { nextBlock, gas }
    this.gas = gas
  }

  /** Takes whole blocks, in order. `finalThrough` lets the checkpoint pass the empty blocks after them. */
  add<E extends Entry>(entries: readonly E[], isFinal: (entry: E) => boolean, finalThrough = -1): void {
    const firstShallow = entries.find((entry) => !isFinal(entry))
    let settled = this.checkpoint
    for (const { hash, block, gas } of entries) {
      if (hash) this.#count(hash, gas)
      if (this.#settling && block < (firstShallow?.block ?? block + 1))
        settled = { nextBlock: block + 1, gas: this.gas }
    }
    this.checkpoint = settled
    if (firstShallow) this.#settling = false
    if (!this.#settling) return
    this.#unsettled.clear()
    if (finalThrough >= settled.nextBlock) this.checkpoint = { nextBlock: finalThrough + 1, gas: this.gas }
  }

  #count(hash: string, gas: bigint): void {
    const counted = this.#unsettled.get(hash)
    if (counted === undefined) this.gas += gas
    else if (counted !== gas) throw malformed('it lists one transaction twice, with different gas')
    this.#unsettled.set(hash, gas)
  }
}
