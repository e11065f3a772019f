import {
  type Checkpoint,
  GENESIS,
  isSame,
  type Saved,
  type Start,
  type Subtotal,
  saveCheckpoint,
} from './checkpoint.ts'
import { CheckpointOutdated, Cursor, HEAD, type Listed } from './cursor.ts'
import type { Explorer } from './explorer.ts'
import { History, type List, type Stretch } from './history.ts'
import { Ranges } from './ranges.ts'
import { Tally } from './tally.ts'

/** Long enough to finish a slow count and to mint; after it, a list that lagged gets another reading. */
const UNPROVEN_LIFE_MS = 3600 * 1000

function unexpired(checkpoint: Checkpoint): Checkpoint {
  const { fallback, sent } = checkpoint
  if (!fallback || fallback.until > Date.now()) return checkpoint
  return { nextBlock: fallback.nextBlock, gas: fallback.gas, overlap: fallback.overlap, sent }
}

const spanOf = ({ narrowing }: Checkpoint): number => narrowing?.span ?? Number.MAX_VALUE

function further(a: Checkpoint, b: Checkpoint): Checkpoint {
  return (b.nextBlock - a.nextBlock || spanOf(a) - spanOf(b)) > 0 ? b : a
}

/** One of the sums that make up an address's gas, taken up where the last request left it. */
export class Part<Row extends Listed = Listed> {
  start: Checkpoint
  tally: Tally
  readonly ranges: Ranges
  readonly cursor: Cursor<Row>
  readonly #list: List<Row>
  readonly #saved: Saved
  #candidates: Checkpoint[]

  /** A checkpoint that no longer `holds` is dropped, and the count starts again. */
  constructor(list: List<Row>, saved: Saved, holds: (checkpoint: Checkpoint) => boolean = () => true) {
    this.#list = list
    this.#saved = saved
    this.#candidates = [saved.stored, saved.remembered].map((checkpoint) =>
      holds(checkpoint) ? unexpired(checkpoint) : GENESIS,
    )
    this.start = this.#candidates.reduce(further)
    this.tally = new Tally(this.start)
    this.ranges = new Ranges(this.start.narrowing)
    this.cursor = new Cursor(list).moveTo(this.start.nextBlock, this.start.overlap)
  }

  /** The list from the start on. If its first page shows the start to be outdated, `start` and `tally` are replaced. */
  async *stretches(explorer: Explorer): AsyncGenerator<Stretch<Row>> {
    const history = new History(explorer, this.#list, this.ranges, this.cursor)
    while (this.cursor.from !== HEAD) {
      try {
        yield await history.stretch(this.cursor.from)
      } catch (error) {
        if (!(error instanceof CheckpointOutdated)) throw error
        this.#dropStart()
      }
    }
  }

  #dropStart(): void {
    this.#candidates = this.#candidates.filter((checkpoint) => !isSame(checkpoint, this.start))
    this.start = this.#candidates.reduce(further, GENESIS)
    this.tally = new Tally(this.start)
    this.cursor.moveTo(this.start.nextBlock, this.start.overlap)
  }

  get hasAdvanced(): boolean {
    return this.tally.checkpoint.nextBlock > this.start.nextBlock
  }

  async save(isFinished: boolean, sent?: Subtotal): Promise<void> {
    const { checkpoint: subtotal, proven } = this.tally
    const fallback =
      proven.nextBlock < subtotal.nextBlock
        ? { ...this.#startAt(proven), until: this.#expiry(isFinished) }
        : undefined
    const checkpoint = { ...this.#startAt(subtotal), narrowing: this.ranges.narrowing, fallback, sent }
    const { stored, remembered } = this.#saved
    if (![stored, remembered].every((saved) => isSame(saved, checkpoint)))
      await saveCheckpoint(this.#saved, checkpoint)
  }

  #startAt(subtotal: Subtotal): Start {
    const { fallback } = this.start
    const overlap =
      subtotal.nextBlock === fallback?.nextBlock
        ? fallback.overlap
        : this.cursor.overlaps.get(subtotal.nextBlock - 1)
    return { ...subtotal, overlap }
  }

  /** What is unproven is kept only where reading it again would be slow. */
  #expiry(isFinished: boolean): number {
    const renewed = Date.now() + UNPROVEN_LIFE_MS
    if (!isFinished && this.hasAdvanced) return renewed
    return this.start.fallback?.until ?? (this.ranges.wasSlow ? renewed : 0)
  }
}
