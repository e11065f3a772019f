import { type Checkpoint, GENESIS, isSame, type Saved, type Subtotal, saveCheckpoint } from './checkpoint.ts'
import { Ranges } from './ranges.ts'
import { Tally } from './tally.ts'

/** Long enough to finish a slow count and to mint; after it, a list that lagged gets another reading. */
const UNPROVEN_LIFE_MS = 3600 * 1000

function unexpired(checkpoint: Checkpoint): Checkpoint {
  const { fallback, sent } = checkpoint
  if (!fallback || fallback.until > Date.now()) return checkpoint
  return { nextBlock: fallback.nextBlock, gas: fallback.gas, sent }
}

const spanOf = ({ narrowing }: Checkpoint): number => narrowing?.span ?? Number.MAX_VALUE

function further(a: Checkpoint, b: Checkpoint): Checkpoint {
  return (b.nextBlock - a.nextBlock || spanOf(a) - spanOf(b)) > 0 ? b : a
}

/** One of the sums that make up an address's gas, taken up where the last request left it. */
export class Part {
  readonly start: Checkpoint
  readonly tally: Tally
  readonly ranges: Ranges
  readonly #saved: Saved

  /** A checkpoint that no longer `holds` is dropped, and the count starts again. */
  constructor(saved: Saved, holds: (checkpoint: Checkpoint) => boolean = () => true) {
    this.#saved = saved
    this.start = [saved.stored, saved.remembered]
      .map((checkpoint) => (holds(checkpoint) ? unexpired(checkpoint) : GENESIS))
      .reduce(further)
    this.tally = new Tally(this.start)
    this.ranges = new Ranges(this.start.narrowing)
  }

  get hasAdvanced(): boolean {
    return this.tally.checkpoint.nextBlock > this.start.nextBlock
  }

  async save(isFinished: boolean, sent?: Subtotal): Promise<void> {
    const { checkpoint: subtotal, proven } = this.tally
    const fallback =
      proven.nextBlock < subtotal.nextBlock ? { ...proven, until: this.#expiry(isFinished) } : undefined
    const checkpoint = { ...subtotal, narrowing: this.ranges.narrowing, fallback, sent }
    const { stored, remembered } = this.#saved
    if (![stored, remembered].every((saved) => isSame(saved, checkpoint)))
      await saveCheckpoint(this.#saved, checkpoint)
  }

  /** What is unproven is kept only where reading it again would be slow. */
  #expiry(isFinished: boolean): number {
    const renewed = Date.now() + UNPROVEN_LIFE_MS
    if (!isFinished && this.hasAdvanced) return renewed
    return this.start.fallback?.until ?? (this.ranges.wasSlow ? renewed : 0)
  }
}
