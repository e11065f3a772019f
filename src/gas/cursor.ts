import type { Explorer, Question } from './explorer.ts'
import { Disagreement, ExplorerFailure, tooCrowded } from './failures.ts'
import { type PageQuery, RESULT_WINDOW } from './reply.ts'

export interface Listed {
  /** The same in every reply that lists the row. */
  id: string
  block: number
}

/** Rows that the explorer lists in the order of their blocks. */
export interface Pages<Row> {
  /** What an error calls the rows. */
  name: string
  page(query: PageQuery): Question<Row[]>
}

/** The blocks that a page has finished, which may be none. */
export interface Step<Row> {
  rows: Row[]
  /** The last of them; infinite at the chain's head. */
  through: number
  /** The block of the reply's last row. The blocks after it may be empty only because the list lags. */
  listedThrough: number
  /** Whether the page was the last of its range. */
  isLast: boolean
}

/** The block before a checkpoint no longer has the rows that it was counted with. */
export class CheckpointOutdated extends Error {}

export const HEAD = Number.POSITIVE_INFINITY
/** Every plan serves this many rows, and a page of them is a modest amount of memory. */
const ROWS_A_PAGE = 1000
/**
 * Explorers cap pages without a word, and not always alike, so a page is the last only when it is shorter than this,
 * which is far below any known cap. That keeps an ordinary repeat to one call.
 */
const SURELY_UNCAPPED_ROWS = 25

type Slice = Pick<PageQuery, 'page' | 'rows'>

/** The page that holds a list's nth row and the most rows after it. It passes `mostRows` only if it must. */
function sliceAround(nth: number, mostRows: number): Slice {
  let best: Slice | undefined
  for (let rows = 2; rows <= mostRows || !best; rows++) {
    const page = Math.ceil(nth / rows)
    const reach = page * rows
    if (reach > (best ? best.page * best.rows : nth) && reach <= RESULT_WINDOW) best = { page, rows }
  }
  return best
}

/**
 * A place in a list. Any call may be answered by a replica that lags or has another cap, so each page is made to
 * overlap the one before it, and is asked again if it lacks a row that has been seen.
 */
export class Cursor<Row extends Listed> {
  /** For each block that has been read, the `overlap` of a checkpoint that follows it. */
  readonly overlaps = new Map<number, number | undefined>()
  /** Rows that were seen but not handed on. Any page that passes their block must have them. */
  readonly glimpsed: Row[]
  readonly #pages: Pages<Row>
  /** The first block that has not been handed on. */
  #from = 0
  /** Where the next query starts: at `#from`, or a block earlier, since an explorer may leave out its first block. */
  #block = 0
  #known: Row[] = []
  /** How many rows `#block` had, if it has been counted already. */
  #counted: number | undefined
  #isAtCheckpoint = false
  /** Whether the explorer has been seen to list a query's first block. */
  #isInclusive = false
  #rowsAPage = ROWS_A_PAGE
  #cap = ROWS_A_PAGE
  /** After a short page, a small one tells the end of the list from a lower cap. */
  #mayHaveEnded = false

  constructor(pages: Pages<Row>, glimpsed: readonly Row[] = []) {
    this.#pages = pages
    this.glimpsed = [...glimpsed]
  }

  get from(): number {
    return this.#from
  }

  /** The rows so far of the block in which the last page ended. */
  get known(): readonly Row[] {
    return this.#known
  }

  /** Whether that block has more rows than pages can reach. */
  get isPastWindow(): boolean {
    return this.#known.length >= RESULT_WINDOW
  }

  /** `overlap` is as in a checkpoint. */
  moveTo(from: number, overlap?: number): this {
    this.#from = from
    this.#block = overlap === 0 ? from : Math.max(from - 1, 0)
    this.#known = []
    this.#counted = overlap || undefined
    this.#isAtCheckpoint = this.#counted !== undefined
    this.#isInclusive ||= overlap === 0
    this.overlaps.set(from - 1, overlap)
    return this
  }

  /** Reads one page of the blocks up to `to`, or up to the chain's head. */
  async next(explorer: Explorer, to: number | undefined, narrowAfterMs?: number): Promise<Step<Row>> {
    const block = this.#block
    const counted = this.#isAtCheckpoint ? this.#counted : undefined
    const step = await this.#ask(explorer, to, narrowAfterMs)
    // The checkpoint's last block is missing: the list lags, or the explorer leaves out a query's first block.
    if (counted && !this.#isInclusive) await this.#recountBlock(explorer, block, counted)
    return step
  }

  async #recountBlock(explorer: Explorer, block: number, counted: number): Promise<void> {
    const query = {
      from: Math.max(block - 1, 0),
      to: block,
      page: 1,
      rows: this.#rowsAPage,
      sort: 'asc',
    } as const
    const rows = (await explorer.ask(this.#pages.page(query))).filter((row) => row.block === block)
    this.glimpsed.push(...rows)
    if (rows.length > counted) throw new CheckpointOutdated()
  }

  async #ask(explorer: Explorer, to: number | undefined, narrowAfterMs?: number): Promise<Step<Row>> {
    for (;;) {
      const query = { from: this.#block, to, sort: 'asc', ...this.#slice() } as const
      const { parameters, read } = this.#pages.page(query)
      try {
        return await explorer.ask({
          parameters,
          narrowAfterMs,
          read: (body, apiKey) => this.#take(read(body, apiKey), query),
        })
      } catch (error) {
        const isTooLarge = error instanceof ExplorerFailure && error.remedy === 'fewer-rows'
        if (!isTooLarge || this.#rowsAPage === 1) throw error
        this.#rowsAPage = Math.ceil(this.#rowsAPage / 8)
      }
    }
  }

  #slice(): Slice {
    const firstPage = { page: 1, rows: this.#rowsAPage }
    const smallRows = Math.min(SURELY_UNCAPPED_ROWS, this.#rowsAPage)
    const counted = this.#counted ?? 0
    if (this.#isAtCheckpoint && counted >= SURELY_UNCAPPED_ROWS) return sliceAround(counted, smallRows)
    if (this.#known.length < smallRows) return firstPage
    const mostRows = this.#mayHaveEnded ? smallRows : Math.min(this.#cap, this.#rowsAPage)
    const slice = sliceAround(this.#known.length, mostRows)
    return slice.page === 1 && slice.rows < this.#rowsAPage ? firstPage : slice
  }

  #take(page: Row[], query: PageQuery): Step<Row> {
    const skipped = (query.page - 1) * query.rows
    const rows = [...this.#known.slice(0, skipped), ...page]
    const isLast = page.length < Math.min(query.rows, SURELY_UNCAPPED_ROWS)
    const lastBlock = page.at(-1)?.block ?? -1
    // Any other page may end inside its last block. Only an open-ended query can show that nothing follows.
    const through = isLast ? (query.to ?? HEAD) : lastBlock - 1
    const firstBlockRows = skipped + page.filter(({ block }) => block === this.#block).length
    try {
      this.#checkOverlap(page, skipped)
      this.#checkGlimpsed(rows, through)
      this.#checkCounted(firstBlockRows, lastBlock > this.#block)
    } catch (error) {
      this.glimpsed.push(...page)
      throw error
    }

    this.#isInclusive ||= page[0]?.block === this.#block
    for (const { block } of rows)
      if (block < lastBlock) this.overlaps.set(block, this.#isInclusive ? 0 : undefined)
    if (isLast && page.length > 0) {
      const lastRows = page.filter(({ block }) => block === lastBlock).length
      const isFirstBlock = lastBlock === this.#block
      this.overlaps.set(lastBlock, isFirstBlock ? Math.max(firstBlockRows, this.#counted ?? 0) : lastRows)
    }

    this.#mayHaveEnded = !isLast && page.length < Math.min(query.rows, this.#cap)
    this.#cap = this.#mayHaveEnded ? page.length : Math.max(this.#cap, page.length)

    const from = this.#from
    this.glimpsed.push(...page.filter(({ block }) => block < from))
    this.#stopAt(isLast ? through : lastBlock, rows, isLast)
    return {
      rows: rows.filter(({ block }) => block >= from && block <= through),
      through,
      listedThrough: Math.max(lastBlock, from - 1),
      isLast,
    }
  }

  #stopAt(block: number, rows: Row[], isFinished: boolean): void {
    this.#known = rows.filter((row) => row.block === block)
    if (block === this.#block && !isFinished) return
    this.#block = block
    this.#from = isFinished ? block + 1 : block
    this.#counted = isFinished ? this.#known.length : undefined
    this.#isAtCheckpoint = false
  }

  #checkOverlap(page: Row[], skipped: number): void {
    const expected = this.#known.slice(skipped)
    if (skipped > 0 && expected[0] && page[0]?.id !== expected[0].id) {
      // An explorer that ignores `page` gives the first rows again.
      throw page[0]?.id === this.#known[0]!.id
        ? tooCrowded(this.#block, this.#pages.name)
        : new Disagreement()
    }
    if (!hasAll(page, expected)) throw new Disagreement()
  }

  #checkGlimpsed(rows: Row[], through: number): void {
    const expected = this.glimpsed.filter(({ block }) => block >= this.#from && block <= through)
    if (!hasAll(rows, expected)) throw new Disagreement()
  }

  /** Fewer rows with none after them are a list that lags behind a checkpoint, which takes nothing from the total. */
  #checkCounted(rows: number, hasLaterRows: boolean): void {
    const counted = this.#counted ?? rows
    if (rows === counted || (rows < counted && !hasLaterRows)) return
    // Otherwise it was the page before that lacked a row, so asking for this one again would not help.
    throw this.#isAtCheckpoint ? new CheckpointOutdated() : new Disagreement('none')
  }
}

function hasAll(rows: readonly Listed[], expected: readonly Listed[]): boolean {
  const ids = new Set(rows.map(({ id }) => id))
  return expected.every(({ id }) => ids.has(id))
}
