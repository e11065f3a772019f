// https://www.w3.org/TR/css-fonts-4/#font-style-matching
import type { FontChoice } from './descriptors.ts'
import type { Range } from './font-file.ts'

interface Style {
  weights: Range
  italic: boolean
  /** In percent. By default the normal width. */
  widths?: Range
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

export const NORMAL_WIDTH = 100

/** Up to the normal width, narrower comes first. Above it, wider does. */
function widthDistance([least, most]: Range, wanted: number): number {
  if (least > wanted) return least - wanted + (wanted > NORMAL_WIDTH ? 0 : LATER)
  return most < wanted ? wanted - most + (wanted > NORMAL_WIDTH ? LATER : 0) : 0
}

function nearest<Font>(fonts: readonly Font[], distanceOf: (font: Font) => number): Font[] {
  const distances = fonts.map(distanceOf)
  const least = Math.min(...distances)
  return fonts.filter((_, index) => distances[index] === least)
}

/** Which of a regular and a bold font CSS takes. */
export const takesBold = ({ weight }: FontChoice): boolean => weight > 500

/** The members of a family that suit a choice best. There are several when they are subsets of one font. */
export function bestMatches<Font extends Style>(family: readonly Font[], choice: FontChoice): Font[] {
  const { stretch = NORMAL_WIDTH } = choice
  return nearest(
    nearest(family, ({ widths }) => widthDistance(widths ?? [NORMAL_WIDTH, NORMAL_WIDTH], stretch)),
    ({ weights, italic }) =>
      weightDistance(weights, choice.weight) + (italic === Boolean(choice.italic) ? 0 : 3 * LATER),
  )
}
