import { type Allowance, CALL_TIMEOUT_MS, type Explorer, type Question } from './explorer.ts'
import { ExplorerFailure, malformed } from './failures.ts'
import type { Ranges } from './ranges.ts'
import { type PageQuery, SURELY_UNCAPPED_ROWS } from './reply.ts'

/** Rows that the explorer lists in the order of their blocks. */
export interface List<Row> {
  page(query: PageQuery): Question<Row[]>
  /** All the rows of a block that fills a page. */
  crowdedBlock(explorer: Explorer, firstPage: Row[]): Promise<Row[]>
}

/** Every row of some whole blocks. */
export interface Stretch<Row> {
  rows: Row[]
  /** Its last block; infinite at the chain's head. */
  through: number
  /** The block of the reply's last row. The blocks after it may be empty only because the list lags. */
  listedThrough: number
  /** Its last block that is known to be final, whether or not that has a row. */
  finalThrough?: number
}

/** Every plan serves this many rows, and a page of them is a modest amount of memory. */
const ROWS_A_PAGE = 1000
/** A checkpoint cannot stand inside a block, so a request that starts at a crowded one must finish it. */
const CROWDED_BLOCK_ALLOWANCE: Allowance = { calls: 44, ms: 25_000 }
const HEAD = Number.POSITIVE_INFINITY

/** Reads a list forward, in whole blocks. */
export class History<Row extends { block: number }> {
  readonly #explorer: Explorer
  readonly #list: List<Row>
  readonly #ranges: Ranges
  #rowsAPage = ROWS_A_PAGE
  #longestPage = SURELY_UNCAPPED_ROWS
  #hasAnswer = false
  #hasRows = false

  constructor(explorer: Explorer, list: List<Row>, ranges: Ranges) {
    this.#explorer = explorer
    this.#list = list
    this.#ranges = ranges
  }

  async *from(start: number): AsyncGenerator<Stretch<Row>> {
    for (let from = start; from !== HEAD; ) {
      const stretch = await this.stretch(from)
      yield stretch
      from = stretch.through + 1
    }
  }

  /** Block `from`, and as many of those after it as one page holds, up to `last`. */
  async stretch(from: number, last = HEAD): Promise<Stretch<Row>> {
    const { page, to } = await this.#firstPage(from, last)
    const { rows, through } = await this.#wholeBlocks(page, to)
    this.#hasAnswer = true
    this.#hasRows ||= rows.length > 0
    const { final } = this.#ranges
    const listedThrough = page.at(-1)?.block ?? from - 1
    return {
      rows,
      through,
      listedThrough,
      finalThrough: final === undefined ? undefined : Math.min(through, final),
    }
  }

  async #firstPage(from: number, last: number): Promise<{ page: Row[]; to: number | undefined }> {
    for (;;) {
      const end = Math.min((await this.#ranges.end(this.#explorer, from)) ?? HEAD, last)
      const to = end === HEAD ? undefined : end
      const question = this.#list.page({ from, to, page: 1, rows: this.#rowsAPage, sort: 'asc' })
      // A call that the request's end cut short says little, unless the request would otherwise get nowhere.
      const narrowAfterMs = to === from ? undefined : CALL_TIMEOUT_MS / (this.#hasAnswer ? 1 : 2)
      try {
        return { page: await this.#explorer.ask({ ...question, narrowAfterMs }), to }
      } catch (error) {
        const remedy = error instanceof ExplorerFailure ? error.remedy : 'none'
        if (remedy === 'fewer-rows' && this.#rowsAPage > 1) this.#rowsAPage = Math.ceil(this.#rowsAPage / 8)
        else if (remedy === 'fewer-blocks' && to !== from) this.#ranges.tooSlow(from, to)
        else throw error
      }
    }
  }

  async #wholeBlocks(page: Row[], to: number | undefined): Promise<{ rows: Row[]; through: number }> {
    if (page.length < Math.min(this.#rowsAPage, this.#longestPage)) {
      if (to !== undefined) this.#ranges.answered(to)
      // Only an open-ended query can show that nothing follows.
      return { rows: page, through: to ?? HEAD }
    }
    this.#longestPage = Math.max(this.#longestPage, page.length)
    const lastBlock = page.at(-1)!.block
    if (page[0]!.block < lastBlock) {
      // The page may end inside its last block, which the next page reads from its start.
      return { rows: page.filter(({ block }) => block < lastBlock), through: lastBlock - 1 }
    }
    if (!this.#hasRows) this.#explorer.allowance = CROWDED_BLOCK_ALLOWANCE
    const rows = await this.#list.crowdedBlock(this.#explorer, page)
    // A short page means the block's end only if the list has not fallen behind the block meanwhile.
    const again = { from: lastBlock, to: lastBlock, page: 1, rows: 1, sort: 'asc' } as const
    const [row] = await this.#explorer.ask(this.#list.page(again))
    if (!row) throw malformed('it no longer lists a block that it has listed')
    return { rows, through: lastBlock }
  }
}
