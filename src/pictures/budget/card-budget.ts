import type { Bitmap, Size } from '../../raster/bitmap.ts'
import { free } from '../../raster/free.ts'
import { CardMemory } from './memory.ts'
import { STRANGERS_WORK, WorkBudget } from './work.ts'

export interface Drawn {
  bitmap: Bitmap
  /** What could not be drawn. Each finishes the sentence "The picture …". */
  notices: string[]
  /** Whether it has less detail than it would have on a card with more room. */
  isReduced: boolean
}

/** What one picture draws on. All of it is shared with others on its card. */
export interface Budget {
  memory: CardMemory
  work: WorkBudget
  /** What has been drawn for this card, so that a new layout does not pay for it again. */
  drawn: Map<string, Drawn>
  /** Those pixels that no cache holds. */
  leftovers: Uint8Array[]
}

/** What a card's pictures may take between them. */
export class CardBudget {
  readonly #trusted: Budget
  readonly #strangers: Budget
  readonly #isStrangers: (src: string) => boolean

  /** `isStrangers` says whether anyone at all could have chosen a picture's bytes. */
  constructor({ width, height }: Size, isStrangers: (src: string) => boolean = () => false) {
    const shared = { memory: new CardMemory(width * height * 4), drawn: new Map(), leftovers: [] }
    this.#trusted = { ...shared, work: new WorkBudget() }
    this.#strangers = { ...shared, work: new WorkBudget(STRANGERS_WORK) }
    this.#isStrangers = isStrangers
  }

  /** The estimated time that its pictures have taken. */
  get milliseconds(): number {
    return (this.#trusted.work.spent.nanoseconds + this.#strangers.work.spent.nanoseconds) / 1e6
  }

  of(src: string): Budget {
    return this.#isStrangers(src) ? this.#strangers : this.#trusted
  }

  /** Once the card is encoded, the pixels that were drawn for it alone need not wait for the collector. */
  freePixels(): void {
    this.#trusted.leftovers.splice(0).forEach(free)
  }
}

/** For a picture that is on no card. */
export const ownBudget = (): Budget => new CardBudget({ width: 0, height: 0 }).of('')
