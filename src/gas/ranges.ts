import type { Explorer } from './explorer.ts'
import { finalBlock } from './finality.ts'

/** What a slow history has taught, for the next request. */
export interface Narrowing {
  /** How many blocks to ask for at once. */
  span: number
  /** A block known to be final. */
  final?: number
}

/** A third of Ethereum, so that a request can still finish after one call that stalled by chance. */
const FIRST_SPAN = 2 ** 23
/** A span that proves too wide costs most of a request, so it shrinks much faster than it grows. */
const SHRINK_BY = 4
const ANSWERS_TO_DOUBLE = 4

/** Chooses how far each query reaches: to the chain's head, until a query is too slow. */
export class Ranges {
  /** Whether this request has had to narrow a query. */
  wasSlow: boolean
  #isNarrow: boolean
  #span: number
  #final: number | undefined
  #answers = 0

  constructor(carried: Narrowing | undefined) {
    this.#isNarrow = carried !== undefined
    this.wasSlow = this.#isNarrow
    this.#span = carried?.span ?? FIRST_SPAN
    this.#final = carried?.final
  }

  get narrowing(): Narrowing | undefined {
    return this.#isNarrow ? { span: this.#span, final: this.#final } : undefined
  }

  get final(): number | undefined {
    return this.#final
  }

  /** The last block to ask for, or nothing for the head. */
  async end(explorer: Explorer, from: number): Promise<number | undefined> {
    if (!this.#isNarrow) return undefined
    if (from > (this.#final ?? -1)) this.#final = await finalBlock(explorer)
    const end = from + this.#span - 1
    return this.#final !== undefined && from <= this.#final ? Math.min(end, this.#final) : end
  }

  tooSlow(from: number, to: number | undefined): void {
    if (to !== undefined) this.#span = Math.ceil(Math.min(this.#span, to - from + 1) / SHRINK_BY)
    this.#isNarrow = true
    this.wasSlow = true
    this.#answers = 0
  }

  /** A range has been read to its end. */
  answered(to: number): void {
    if (!this.#isNarrow) return
    const doubles = ++this.#answers % ANSWERS_TO_DOUBLE === 0
    if (doubles) this.#span *= 2
    // With no final block to aim for, the head is tried now and then.
    if (this.#final === undefined ? doubles : to >= this.#final) this.#isNarrow = false
  }
}
