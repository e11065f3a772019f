import { type Cursor, HEAD, type Listed, type Pages, type Step } from './cursor.ts'
import { type Allowance, CALL_TIMEOUT_MS, type Explorer } from './explorer.ts'
import { ExplorerFailure } from './failures.ts'
import type { Ranges } from './ranges.ts'

export interface List<Row> extends Pages<Row> {
  /** All the rows of a block whose `first` rows fill the explorer's result window. */
  crowdedBlock(explorer: Explorer, first: readonly Row[]): Promise<Row[]>
}

/** Every row of some whole blocks. */
export interface Stretch<Row> extends Omit<Step<Row>, 'isLast'> {
  /** Its last block that is known to be final, whether or not that has a row. */
  finalThrough?: number
}

/** A checkpoint cannot stand inside a block, so a request that starts at a crowded one must finish it. */
const CROWDED_BLOCK_ALLOWANCE: Allowance = { calls: 44, ms: 25_000 }

/** Reads a list forward, in whole blocks. */
export class History<Row extends Listed> {
  readonly #explorer: Explorer
  readonly #list: List<Row>
  readonly #ranges: Ranges
  readonly #cursor: Cursor<Row>
  #hasAnswer = false
  #hasRows = false

  constructor(explorer: Explorer, list: List<Row>, ranges: Ranges, cursor: Cursor<Row>) {
    this.#explorer = explorer
    this.#list = list
    this.#ranges = ranges
    this.#cursor = cursor
  }

  /** Block `from`, and as many of those after it as one page holds, up to `last`. */
  async stretch(from: number, last = HEAD): Promise<Stretch<Row>> {
    if (this.#cursor.from !== from) this.#cursor.moveTo(from)
    for (;;) {
      const { isLast, ...step } = await (this.#cursor.isPastWindow
        ? this.#crowdedBlock(from)
        : this.#page(from, last))
      this.#hasAnswer = true
      this.#hasRows ||= step.rows.length > 0
      if (!this.#hasRows && !isLast) this.#explorer.allowance = CROWDED_BLOCK_ALLOWANCE
      if (step.through < from) continue
      const { final } = this.#ranges
      return { ...step, finalThrough: final === undefined ? undefined : Math.min(step.through, final) }
    }
  }

  async #page(from: number, last: number): Promise<Step<Row>> {
    for (;;) {
      const end = Math.min((await this.#ranges.end(this.#explorer, from)) ?? HEAD, last)
      const to = end === HEAD ? undefined : end
      // A call that the request's end cut short says little, unless the request would otherwise get nowhere.
      const narrowAfterMs = to === from ? undefined : CALL_TIMEOUT_MS / (this.#hasAnswer ? 1 : 2)
      try {
        const step = await this.#cursor.next(this.#explorer, to, narrowAfterMs)
        if (step.isLast && to !== undefined) this.#ranges.answered(to)
        return step
      } catch (error) {
        if (!(error instanceof ExplorerFailure) || error.remedy !== 'fewer-blocks' || to === from) throw error
        this.#ranges.tooSlow(from, to)
      }
    }
  }

  async #crowdedBlock(from: number): Promise<Step<Row>> {
    const { known } = this.#cursor
    const { block } = known[0]!
    const rows = block < from ? [] : await this.#list.crowdedBlock(this.#explorer, known)
    this.#cursor.moveTo(block + 1, 0)
    return { rows, through: block, listedThrough: block, isLast: false }
  }
}
