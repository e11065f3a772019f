import { PictureFailure } from '../failure.ts'

/** Time is estimated, before it is spent: in a Worker the clock stands still while code runs. */
export interface Work {
  nanoseconds: number
  /** Those that files store. */
  pixels: number
}

/** For all of a card's pictures that anyone could have put in its URL. A photograph of 16 KB has about 0.3 megapixels. */
export const STRANGERS_WORK: Work = { nanoseconds: 200e6, pixels: 4e6 }
const ANY_WORK: Work = { nanoseconds: Infinity, pixels: Infinity }

export class OverBudget extends PictureFailure {
  constructor({ nanoseconds, pixels }: Work) {
    super(
      `is too costly: the data: pictures of an unsigned URL share ${nanoseconds / 1e6} ms and ${pixels / 1e6} megapixels`,
    )
  }
}

/** Adds up the work that some pictures take, and refuses what would pass a limit. */
export class WorkBudget {
  readonly spent: Work = { nanoseconds: 0, pixels: 0 }
  readonly isLimited: boolean
  readonly #most: Work

  constructor(most: Work = ANY_WORK) {
    this.#most = most
    this.isLimited = most !== ANY_WORK
  }

  check(nanoseconds: number, pixels = 0): void {
    const [spent, most] = [this.spent, this.#most]
    const fits = spent.nanoseconds + nanoseconds <= most.nanoseconds && spent.pixels + pixels <= most.pixels
    if (this.isLimited && !fits) throw new OverBudget(most)
  }

  spend(nanoseconds: number, pixels = 0): void {
    this.check(nanoseconds, pixels)
    this.spent.nanoseconds += nanoseconds
    this.spent.pixels += pixels
  }
}
