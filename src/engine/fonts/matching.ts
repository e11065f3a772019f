// https://www.w3.org/TR/css-fonts-4/#font-style-matching
import type { FontChoice } from './descriptors.ts'
import type { Range } from './font-file.ts'

interface Style {
  weights: Range
  italic: boolean
}

/** More than any two weights are apart. */
const LATER = 1000

/** From 400 to 500, heavier up to 500 comes first, then lighter. Below, lighter comes first; above, heavier. */
function weightDistance([least, most]: Range, wanted: number): number {
  if (least > wanted) {
    const soon = wanted > 500 || (wanted >= 400 && least <= 500)
    return least - wanted + (soon ? 0 : 2 * LATER)
  }
  return most < wanted ? wanted - most + LATER : 0
}

/** Which of a regular and a bold font CSS takes. */
export const takesBold = ({ weight }: FontChoice): boolean => weight > 500

/** The members of a family that suit a choice best. There are several when they are subsets of one font. */
export function bestMatches<Font extends Style>(family: readonly Font[], choice: FontChoice): Font[] {
  const distances = family.map(
    ({ weights, italic }) =>
      weightDistance(weights, choice.weight) + (italic === Boolean(choice.italic) ? 0 : 3 * LATER),
  )
  const least = Math.min(...distances)
  return family.filter((_, index) => distances[index] === least)
}
