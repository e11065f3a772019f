// Satori's SVG holds an <ink> for each piece of text. It only names the text, which is painted when the SVG is read.

import { quoted } from '../../../problem.ts'
import type { Rect } from '../../../raster/bitmap.ts'
import { boundsUnder, type Matrix, product } from '../../../raster/matrix.ts'
import { between, grown, intersection, isEmpty } from '../../../raster/rect.ts'
import type { TextItem } from '../../text/items/item.ts'
import type { TextFragment } from '../../text/line-boxes/place.ts'
import { fadeOf } from '../../text/paint/fade.ts'
import { type Ink, inkOf, type Origin, turnOf } from '../../text/paint/ink.ts'
import type { Line } from '../../text/paragraph.ts'
import type { Warnings } from '../../warnings.ts'
import type { ComputedStyle } from '../modules/boxes.ts'
import type { TextContext } from '../modules/text-host.ts'
import type { Place, TextContent } from '../svg/context.ts'
import { groupBy } from './group-by.ts'
import type { PlacedParagraph } from './placed-paragraph.ts'

const LONGEST_QUOTE = 40

/** The transform of an element and those around it, which Satori keeps as a 4 by 4 matrix. */
function transformOf({ transform }: ComputedStyle): string {
  const world = (transform as { __state?: { world: number[] } } | undefined)?.__state?.world
  return world
    ? ` transform="matrix(${[0, 1, 4, 5, 12, 13].map((at) => Number((world[at]! / world[15]!).toFixed(6)))})"`
    : ''
}

const linkTo = (name: string, id: unknown): string => (id ? ` ${name}="url(#${id})"` : '')

/** The SVG of the text with this number. It is also added to the clip of any `background-clip: text` around it. */
export function inkElement(number: number, { parentStyle, inheritedStyle }: TextContext): string {
  const ink = `<ink n="${number}"${transformOf(parentStyle)}/>`
  const clip = parentStyle._inheritedBackgroundClipTextPath as { value: string } | undefined
  if (clip) clip.value += ink
  const opacity = parentStyle._textOpacity === undefined ? '' : ` opacity="${parentStyle._textOpacity}"`
  const outer =
    linkTo('clip-path', inheritedStyle._inheritedClipPathId) +
    linkTo('mask', inheritedStyle._inheritedMaskId) +
    opacity
  return outer ? `<g${outer}>${ink}</g>` : ink
}

const boundsOf = ({ x, width, line }: TextFragment): Rect =>
  between(x, line.top, x + width, line.top + line.above + line.below)

/** The frames that the option `debug` draws around a text's share of each line. */
export function outlinesOf({ item, placed, x, y }: PlacedText, { parentStyle }: TextContext): string {
  if (placed.paragraph.block.writingMode) return ''
  const { left, top } = placed.node.layout
  const frames = placed.texts.of(item).map((fragment) => {
    const rect = boundsOf(fragment)
    return `<rect x="${x + left + rect.x}" y="${y + top + rect.y}" width="${rect.width}" height="${rect.height}"/>`
  })
  return `<g fill="none" stroke="#575eff"${transformOf(parentStyle)}>${frames.join('')}</g>`
}

/** How far a fragment's paint may reach past its line. */
function reachOf({ item: { style } }: TextFragment): number {
  const shadows = (style.shadows?.list ?? []).map(({ x, y, blur }) => Math.abs(x) + Math.abs(y) + blur * 2)
  return style.size * 2 + (style.stroke?.width ?? 0) * 2 + Math.max(0, ...shadows)
}

function textOf({ paragraph: { pieces, text }, from, to }: Line): string {
  const words = text.slice(pieces[from]!.index, pieces[to]?.index).replaceAll('\ufffc', '').trim()
  return words.length > LONGEST_QUOTE ? `${words.slice(0, LONGEST_QUOTE).toWellFormed()}…` : words
}

/** One text item in its paragraph, whose container's corner is at `x` and `y`. */
export interface PlacedText {
  item: TextItem
  placed: PlacedParagraph
  x: number
  y: number
  /** The design cuts it to some box, and so may mean to hide it. */
  isClipped: boolean
  /** Text that is cut fades out. */
  fades: boolean
}

/** Paints the texts of one layout, and warns of the first line that lies wholly off the card. */
export class TextDrawings {
  readonly #texts: PlacedText[] = []
  readonly #warnings: Warnings
  readonly #lineBounds = new Map<Line, Rect>()
  #hasWarned = false

  constructor(warnings: Warnings) {
    this.#warnings = warnings
  }

  /** Gives the text's number. */
  add(text: PlacedText): number {
    return this.#texts.push(text) - 1
  }

  /** What the text with this number shows in a place. `card` is all that the HTML is drawn on. */
  contentOf(
    number: number,
    { matrix, window, scale: density = 1, clipping }: Place,
    card: Rect,
  ): TextContent | undefined {
    const text = this.#texts[number]
    if (!text) return undefined
    const { item, placed } = text
    const { lines, all, of } = placed.texts
    const { left, top, width, height } = placed.node.layout
    const { writingMode } = placed.paragraph.block
    const inks: Ink[] = []
    const originOf = (fragment: TextFragment): Origin => {
      const offset = placed.offsetOf(fragment.item.box)
      return {
        rect: { x: text.x + left + offset.x, y: text.y + top + offset.y, width, height },
        scale: lines.scale,
        writingMode,
        density,
      }
    }
    for (const [, fragments] of groupBy(of(item), (fragment) => fragment.item.style)) {
      const origin = originOf(fragments[0]!)
      const toScene: Matrix = product(matrix, turnOf(origin) ?? [1, 0, 0, 1, origin.rect.x, origin.rect.y])
      const meets = (rect: Rect, area: Rect): boolean =>
        !isEmpty(intersection(boundsUnder(toScene, grown(rect, 0.01)), area))
      const reach = reachOf(fragments[0]!)
      const shown = fragments.filter((fragment) => meets(grown(boundsOf(fragment), reach), window))
      if (shown.length > 0) inks.push(inkOf(shown, origin))
      if (clipping || text.isClipped || this.#hasWarned) continue
      const lost = fragments.find(
        (fragment) =>
          !meets(boundsOf(fragment), card) &&
          !meets(this.#boundsOfLine(fragment.line, all), card) &&
          textOf(fragment.line),
      )
      if (lost) this.#warnings.add(`the line ${quoted(textOf(lost.line))} lies wholly off the card`)
      this.#hasWarned = Boolean(lost)
    }
    return { inks, fade: text.fades ? fadeOf(lines, text.y + top) : undefined }
  }

  #boundsOfLine(line: Line, all: readonly TextFragment[]): Rect {
    if (!this.#lineBounds.has(line))
      for (const [each, fragments] of groupBy(all, (fragment) => fragment.line)) {
        const [first, last] = [boundsOf(fragments[0]!), boundsOf(fragments.at(-1)!)]
        this.#lineBounds.set(each, { ...first, width: last.x + last.width - first.x })
      }
    return this.#lineBounds.get(line)!
  }
}
