import type { Rect } from '../../../raster/bitmap.ts'
import { boundsUnder } from '../../../raster/matrix.ts'
import type { AnchorItem, TextItem } from '../../text/items/item.ts'
import { type Placement, type Point, placeLines, type TextFragment } from '../../text/line-boxes/place.ts'
import { turnOf } from '../../text/paint/ink.ts'
import { type Lines, NO_LINES } from '../../text/paragraph.ts'
import { type InlineBox, pixelsOf } from '../../text/style.ts'
import type { Area, LayoutBox } from '../modules/boxes.ts'
import type { InlineElement } from '../modules/text-host.ts'
import { contentSize } from './box-tree.ts'
import { lengthOf } from './css-values.ts'
import { groupBy } from './group-by.ts'
import type { ParagraphBox } from './paragraph-box.ts'

/** An absolute element in a line. `target` is the box whose place Satori reads for it. */
export interface Absolute {
  anchor: AnchorItem
  box: LayoutBox
  target: LayoutBox
}

const NO_OFFSET: Point = { x: 0, y: 0 }
const NO_AREA: Area = { left: 0, top: 0, width: 0, height: 0 }

/** A paragraph once the layout is done. It tells Satori where the boxes in its lines stand. */
export class PlacedParagraph {
  readonly paragraph: ParagraphBox
  readonly absolutes: Absolute[] = []
  /** Satori's side of each inline box. All the paragraphs of a block share it. */
  readonly #elements: ReadonlyMap<InlineBox, InlineElement>
  readonly #container: LayoutBox
  readonly #offsets = new Map<InlineBox, Point>()
  #placed: { lines: Lines; placement: Placement; texts: Map<TextItem, TextFragment[]> } | undefined

  constructor(
    paragraph: ParagraphBox,
    container: LayoutBox,
    elements: ReadonlyMap<InlineBox, InlineElement>,
  ) {
    this.paragraph = paragraph
    this.#container = container
    this.#elements = elements
  }

  get node(): LayoutBox {
    return this.paragraph.node
  }

  /** Its lines, and the fragments of each text item. */
  get texts(): { lines: Lines; all: readonly TextFragment[]; of(item: TextItem): TextFragment[] } {
    this.finalize()
    const { lines, placement, texts } = this.#placed!
    return { lines, all: placement.texts, of: (item) => texts.get(item) ?? [] }
  }

  /** How far `position: relative` on a box and those around it moves its content. */
  offsetOf(box: InlineBox): Point {
    if (!box.parent) return NO_OFFSET
    if (!this.#offsets.has(box)) {
      const outer = this.offsetOf(box.parent)
      const { style } = this.#elements.get(box.original ?? box)!
      const move = (from: string, against: string): number => {
        const inset = (side: string): number => pixelsOf(lengthOf(style[side], style), this.node.layout.width)
        return style[from] === undefined || style[from] === 'auto' ? -inset(against) : inset(from)
      }
      this.#offsets.set(
        box,
        style.position === 'relative'
          ? { x: outer.x + move('left', 'right'), y: outer.y + move('top', 'bottom') }
          : outer,
      )
    }
    return this.#offsets.get(box)!
  }

  /** A rectangle in the lines, from the corner of the paragraph's box. */
  #physical(rect: Rect, box: InlineBox): Rect {
    const { width, height } = this.node.layout
    const turn = turnOf({
      rect: { x: 0, y: 0, width, height },
      writingMode: this.paragraph.block.writingMode,
    })
    const { x, y } = this.offsetOf(box)
    const turned = turn ? boundsUnder(turn, rect) : rect
    return { ...turned, x: turned.x + x, y: turned.y + y }
  }

  finalize(): void {
    if (this.#placed) return
    // Satori's layout has no place for a paragraph that makes no line.
    const lines = this.node.parent ? this.paragraph.lines() : NO_LINES
    const placement = placeLines(lines)
    this.#placed = {
      lines,
      placement,
      texts: groupBy(placement.texts, ({ item }) => item.original ?? item),
    }
    const isTurned = Boolean(this.paragraph.block.writingMode)
    for (const [box, fragments] of placement.boxes)
      for (const fragment of fragments) {
        const { x: left, y: top, width, height } = this.#physical(fragment, box)
        const [first, last] = [isTurned || fragment.hasLeftEdge, isTurned || fragment.hasRightEdge]
        this.#elements.get(box)!.fragments.push({ paragraph: this, left, top, width, height, first, last })
      }
    for (const { kind, box } of lines.lines.length === 0 ? this.paragraph.items : [])
      if (kind === 'start' && box.isWatched)
        this.#elements.get(box)!.fragments.push({ paragraph: this, ...NO_AREA, first: true, last: true })
    this.#placeAtomics(placement)
    for (const absolute of this.absolutes)
      this.#placeAbsolute(absolute, placement.anchors.get(absolute.anchor))
  }

  #placeAtomics({ atomics }: Placement): void {
    const { left, top } = this.node.layout
    for (const atomic of this.paragraph.atomics) {
      const placed = atomics.get(atomic)
      // One that an ellipsis has cut off is not drawn.
      if (!placed) atomic.box.style.display = 'none'
      else {
        const { x, y } = this.#physical(placed.rect, placed.box)
        atomic.moveTo(left + x, top + y)
      }
    }
  }

  /** On each axis for which it names no place, an absolute element stays where it would have stood. */
  #placeAbsolute({ anchor, box, target }: Absolute, inLine: Point | undefined): void {
    const { block, root } = this.paragraph
    const isRtl = root.style.direction === 'rtl'
    const { style, layout } = box
    let [x, y]: (number | undefined)[] = []
    if (inLine) {
      const point = this.#physical({ ...inLine, width: 0, height: 0 }, anchor.box)
      ;[x, y] = [this.node.layout.left + point.x, this.node.layout.top + point.y]
    } else if (!anchor.isBlock && (block.align === 'center' || block.align === 'right') && !isRtl) {
      // With no other content, its place is that of an empty line.
      const { padding, border } = this.#container.layout
      x =
        padding.left + border.left + contentSize(this.#container).width * (block.align === 'center' ? 0.5 : 1)
    }
    if (x !== undefined && style.left === undefined && style.right === undefined)
      target.layout.left = isRtl ? x - layout.width - layout.margin.right : x + layout.margin.left
    if (y !== undefined && style.top === undefined && style.bottom === undefined)
      target.layout.top = y + layout.margin.top
  }
}
