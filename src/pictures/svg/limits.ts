import { WorkBudget } from '../budget/work.ts'
import { PictureFailure } from '../failure.ts'

export const DEEPEST = 100
/** Each takes about a kilobyte of our memory, and as much of resvg's. */
const MOST_ELEMENTS = 20_000

/** What one picture may use, with the pictures that it embeds. */
const LIMITS = {
  elements: { most: MOST_ELEMENTS, excess: 'over 20,000 elements, with those that it repeats' },
  /** Steps of matching selectors, and characters of values that have been worked out or copied. */
  steps: { most: 20_000_000, excess: 'too many style rules or repeated shapes' },
  /** Characters of CSS that are parsed. */
  css: { most: 600_000, excess: 'too much CSS' },
  letters: { most: 3000, excess: 'over 3,000 letters' },
  pictures: { most: 100, excess: 'over 100 pictures' },
  /** What they store, to be decoded one at a time. */
  pixels: { most: 26_000_000, excess: 'over 26 megapixels of pictures' },
}

/** What each of those takes, with all that is done to it later. A picture's pixels are counted by its decoder. */
const NANOSECONDS = { elements: 40_000, steps: 45, css: 1500, letters: 400_000, pictures: 500_000, pixels: 0 }
const NANOSECONDS_A_CHARACTER = { markup: 500, base64: 30 }

/** The nanoseconds that parsing an SVG takes, with the numbers in its paths. */
export function parsingTime(text: string): number {
  let base64 = 0
  for (const [digits] of text.matchAll(/;base64,[\w+/]*/g)) base64 += digits.length
  return (text.length - base64) * NANOSECONDS_A_CHARACTER.markup + base64 * NANOSECONDS_A_CHARACTER.base64
}

export const tooComplex = (excess: string): PictureFailure =>
  new PictureFailure(`is too complex: an SVG with ${excess}`)

export const tooDeep = (): PictureFailure => tooComplex(`elements over ${DEEPEST} deep`)

/** Counts what reading an SVG takes, and stops it at a limit. */
export class Allowance {
  readonly #spent = { elements: 0, steps: 0, css: 0, letters: 0, pictures: 0, pixels: 0 }
  readonly #work: WorkBudget

  constructor(work: WorkBudget = new WorkBudget()) {
    this.#work = work
  }

  get elements(): number {
    return this.#spent.elements
  }

  spend(kind: keyof typeof LIMITS, amount = 1): void {
    this.#spent[kind] += amount
    if (this.#spent[kind] > LIMITS[kind].most) throw tooComplex(LIMITS[kind].excess)
    this.#work.spend(amount * NANOSECONDS[kind])
  }
}
