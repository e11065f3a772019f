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

export const tooComplex = (excess: string): PictureFailure =>
  new PictureFailure(`is too complex: an SVG with ${excess}`)

export const tooDeep = (): PictureFailure => tooComplex(`elements over ${DEEPEST} deep`)

/** Counts what reading an SVG takes, and stops it at a limit. */
export class Allowance {
  readonly #spent = { elements: 0, steps: 0, css: 0, letters: 0, pictures: 0, pixels: 0 }

  spend(kind: keyof typeof LIMITS, amount = 1): void {
    this.#spent[kind] += amount
    if (this.#spent[kind] > LIMITS[kind].most) throw tooComplex(LIMITS[kind].excess)
  }
}
