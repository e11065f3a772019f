// https://www.w3.org/TR/css-fonts-4/#feature-variation-precedence
import type { FontChoice } from './descriptors.ts'
import { Face } from './face.ts'
import type { FontFile, Range } from './font-file.ts'
import { NORMAL_WIDTH } from './matching.ts'

/** What a font is said to be, which bounds the places on its axes that a choice can reach. */
interface Description {
  weights: Range
  widths?: Range
  italic: boolean
  variations?: Readonly<Record<string, number>>
  /** The least weight that a static file is said to have, so that no bold is made up of a bold. */
  countsAs?: number
}

/** What browsers ask of a slant axis for italic, in degrees. */
const ITALIC_SLANT = -14

export const clamp = (value: number, [least, most]: Range): number => Math.min(most, Math.max(least, value))

/** The place on each of a file's axes that has a value in `wanted`. */
const axesOf = (file: FontFile, wanted: Record<string, number | undefined>): Face['axes'] =>
  [...file.axes].flatMap(([tag, range]) =>
    wanted[tag] === undefined ? [] : [[tag, clamp(wanted[tag], range)] as const],
  )

/** The faces of one card. Choices that come to the same instance get the same `Face`, and so are shaped together. */
export class Instances {
  readonly #faces = new Map<string, Face>()

  of(file: FontFile, choice: FontChoice, description: Description): Face {
    const { weights, widths, variations, countsAs = weights[0] } = description
    const leans = Boolean(choice.italic) || description.italic
    const stretch = choice.stretch ?? (choice.browser || widths ? NORMAL_WIDTH : undefined)
    const matched = {
      wght: clamp(Math.round(choice.weight), weights),
      wdth: widths && stretch !== undefined ? clamp(stretch, widths) : stretch,
      opsz: choice.browser ? choice.size : undefined,
      ...(leans && (file.axes.has('ital') ? { ital: 1 } : { slnt: ITALIC_SLANT })),
      ...variations,
    }
    // As in browsers, `font-variation-settings` has no say in whether a bold or a slant is made up.
    const { wght, ital, slnt } = Object.fromEntries(axesOf(file, matched))
    const weight = wght ?? Math.max(countsAs, file.metrics.weight)
    const italic = description.italic || file.metrics.italic || Boolean(ital || slnt)
    const axes = axesOf(file, { ...matched, ...choice.variations })
    const key = `${file.id} ${axes} ${weight} ${italic}`
    if (!this.#faces.has(key)) this.#faces.set(key, new Face(file, axes, { weight, italic }))
    return this.#faces.get(key)!
  }
}
