import type { Rect } from '../../../raster/bitmap.ts'
import { type Direction, firstDirectionIn, visualOrder } from '../direction.ts'
import type { AnchorItem, Atomic, AtomicItem, TextItem } from '../items/item.ts'
import type { Line, Lines, Piece } from '../paragraph.ts'
import { type InlineBox, pixelsOf } from '../style.ts'
import { aligned } from './align.ts'
import { Baselines } from './baselines.ts'
import { contentExtent, metricsOf } from './font-extents.ts'
import { tabWidth } from './tabs.ts'

/** A text item's pieces that stand side by side on one line, from left to right. */
export interface TextFragment {
  item: TextItem
  pieces: Piece[]
  /** The width of each piece as drawn. */
  advances: number[]
  x: number
  width: number
  baseline: number
  line: Line
  /** The baseline of any box on the same line. */
  baselineOf(box: InlineBox): number
}

/** The border box of an inline box on one line. */
export interface BoxFragment extends Rect {
  hasLeftEdge: boolean
  hasRightEdge: boolean
}

export interface Point {
  x: number
  y: number
}

/** Where everything in a paragraph stands, from its top left corner. What was cut is absent. */
export interface Placement {
  texts: TextFragment[]
  boxes: Map<InlineBox, BoxFragment[]>
  /** Each one's margin box, and the inline box that it stands in. */
  atomics: Map<Atomic, { rect: Rect; box: InlineBox }>
  anchors: Map<AnchorItem, Point>
}

/** A line's pieces that are drawn, each at its bidi level and its width. The room for edges is added box by box. */
function shownPieces(line: Line, direction: Direction, indent: number): Piece[] {
  const { paragraph, from, to, contentEnd, ending } = line
  const shown: Piece[] = []
  const base = Number(direction === 'rtl')
  let [x, level, isEnded] = [indent, base, ending.length === 0]
  for (let at = from; at < to; at++) {
    let piece = paragraph.pieces[at]!
    // A hyphen stands inside the boxes that end after it.
    if (at === contentEnd && !isEnded && ending[0]!.item.box !== paragraph.root)
      isEnded = shown.push(...ending) > 0
    if (piece.kind === 'break' || (at >= contentEnd && piece.cluster && piece.kind !== 'kept space')) continue
    if (piece.kind === 'tab') piece = { ...piece, width: tabWidth(piece, x) }
    const own = piece.kind === 'end' ? level : at >= contentEnd && piece.cluster ? base : piece.level
    if (own !== piece.level) piece = { ...piece, level: own }
    shown.push(piece)
    x += piece.width
    level = own
  }
  return isEnded ? shown : [...shown, ...ending]
}

type Step = Piece | { enters: InlineBox } | { leaves: InlineBox }

/** A paragraph's boxes that need fragments. The others are passed over, so that deep plain spans cost nothing. */
class FramedBoxes {
  readonly #nearest = new Map<InlineBox, InlineBox | undefined>()

  around(box: InlineBox | undefined): InlineBox | undefined {
    if (!box?.parent) return undefined
    if (!this.#nearest.has(box))
      this.#nearest.set(box, box.edges || box.needsFragments ? box : this.around(box.parent))
    return this.#nearest.get(box)
  }

  /** The pieces from left to right, with a step wherever a box is entered or left. Bidi may part a box in one line. */
  steps(ordered: readonly Piece[]): Step[] {
    const steps: Step[] = []
    let current: InlineBox | undefined
    const moveTo = (target: InlineBox | undefined): void => {
      const entered: Step[] = []
      for (let inner = target; inner !== current; ) {
        if (current && current.depth >= (inner?.depth ?? 0)) {
          steps.push({ leaves: current })
          current = this.around(current.parent)
        } else {
          entered.push({ enters: inner! })
          inner = this.around(inner!.parent)
        }
      }
      steps.push(...entered.reverse())
      current = target
    }
    for (const piece of ordered) {
      const box = this.around(piece.item.box)
      if (box !== current) moveTo(box)
      steps.push(piece)
    }
    moveTo(undefined)
    return steps
  }
}

/** The steps at which an edge is drawn: a box's leftmost entry and rightmost exit, if that end of it is on the line. */
function stepsWithEdges(steps: readonly Step[]): Set<Step> {
  const [entries, exits] = [new Map<InlineBox, Step>(), new Map<InlineBox, Step>()]
  const [left, right] = [new Set<InlineBox>(), new Set<InlineBox>()]
  for (const step of steps) {
    if ('enters' in step) entries.set(step.enters, entries.get(step.enters) ?? step)
    else if ('leaves' in step) exits.set(step.leaves, step)
    else if ((step.item.kind === 'start' || step.item.kind === 'end') && !step.item.isSplit) {
      const { box, kind } = step.item
      ;((kind === 'start') === (box.style.direction === 'ltr') ? left : right).add(box)
    }
  }
  const having = (all: Map<InlineBox, Step>, ends: Set<InlineBox>): Step[] =>
    [...all].flatMap(([box, step]) => (box.clonesEdges || ends.has(box) ? step : []))
  return new Set([...having(entries, left), ...having(exits, right)])
}

function directionsOf({ lines }: Lines): Direction[] {
  let direction: Direction = 'ltr'
  return lines.map(({ paragraph, from }, at) => {
    if (paragraph.root.unicodeBidi !== 'plaintext') return paragraph.direction
    if (at > 0 && !lines[at - 1]!.isLast) return direction
    const start = paragraph.pieces[from]!.index
    const end = paragraph.text.indexOf('\n', start)
    direction =
      firstDirectionIn(paragraph.text.slice(start, end < 0 ? undefined : end)) ??
      paragraph.root.style.direction
    return direction
  })
}

/** Puts each line's pieces in visual order and aligns them, and gives every inline box its fragments. */
export function placeLines(all: Lines): Placement {
  const { lines, scale, room } = all
  const placement: Placement = { texts: [], boxes: new Map(), atomics: new Map(), anchors: new Map() }
  if (lines.length === 0) return placement
  const { fonts, block } = lines[0]!.paragraph
  const baselines = new Baselines(fonts, scale)
  const framed = new FramedBoxes()
  const directions = directionsOf(all)
  const lengthOf = (length: Parameters<typeof pixelsOf>[0] = 0): number =>
    pixelsOf(length, room / scale) * scale

  function boxFragment(box: InlineBox, x: number, baseline: number, hasLeftEdge: boolean): BoxFragment {
    const content = contentExtent(metricsOf(box.style, fonts), box.style, scale)
    const [above, below] = [
      content.above + lengthOf(box.edges?.above),
      content.below + lengthOf(box.edges?.below),
    ]
    const fragment = {
      x,
      y: baseline - above,
      width: 0,
      height: above + below,
      hasLeftEdge,
      hasRightEdge: false,
    }
    const key = box.original ?? box
    if (!placement.boxes.get(key)?.push(fragment)) placement.boxes.set(key, [fragment])
    return fragment
  }

  for (const [index, given] of lines.entries()) {
    // Lines of vertical text that follow each other from the left are stacked from the bottom before they are turned.
    const line =
      block.writingMode === 'vertical-lr'
        ? { ...given, top: all.height - given.top - given.above - given.below }
        : given
    const direction = directions[index]!
    const shown = shownPieces(line, direction, index === 0 ? pixelsOf(block.indent, room / scale) : 0)
    const ordered = shown.some(({ level }) => level > 0) ? visualOrder(shown) : shown
    const steps = framed.steps(ordered)
    const edged = steps.length > ordered.length ? stepsWithEdges(steps) : undefined
    const advanceOf = ({ kind, width }: Piece): number =>
      kind === 'start' || kind === 'end' ? 0 : width * scale
    const edgeOf = (step: Step) =>
      edged?.has(step)
        ? 'enters' in step
          ? step.enters.edges?.left
          : 'leaves' in step
            ? step.leaves.edges?.right
            : undefined
        : undefined
    let drawn = 0
    if (direction === 'rtl')
      for (const step of steps)
        drawn +=
          'item' in step ? advanceOf(step) : lengthOf(edgeOf(step)?.margin) + lengthOf(edgeOf(step)?.inset)
    const { left, gap, stretched } = aligned(line, ordered, drawn, direction, all)
    const baselineOf = baselines.within(line)
    const open: BoxFragment[] = []
    let x = left
    let text: TextFragment | undefined
    for (const step of steps) {
      if ('enters' in step) {
        x += lengthOf(edgeOf(step)?.margin)
        open.push(boxFragment(step.enters, x, baselineOf(step.enters), edged!.has(step)))
        x += lengthOf(edgeOf(step)?.inset)
        text = undefined
        continue
      }
      if ('leaves' in step) {
        const fragment = open.pop()!
        x += lengthOf(edgeOf(step)?.inset)
        Object.assign(fragment, { width: Math.max(0, x - fragment.x), hasRightEdge: edged!.has(step) })
        x += lengthOf(edgeOf(step)?.margin)
        text = undefined
        continue
      }
      const { item } = step
      const advance = advanceOf(step) + (stretched?.has(step) ? gap : 0)
      if (item.kind === 'text') {
        if (text?.item !== item) {
          text = {
            item,
            pieces: [],
            advances: [],
            x,
            width: 0,
            baseline: baselineOf(item.box),
            line,
            baselineOf,
          }
          placement.texts.push(text)
        }
        text.pieces.push(step)
        text.advances.push(advance)
        text.width += advance
      } else {
        text = undefined
        if (item.kind === 'anchor') placement.anchors.set(item, anchorPlace(item, line, x))
        else if (step.laidOut) {
          const { width, height, baseline } = step.laidOut
          const rect = { x: atomicLeft(step, x, scale), y: baselineOf(step) - baseline, width, height }
          placement.atomics.set((item as AtomicItem).atomic, { rect, box: item.box })
        }
      }
      x += advance
    }
  }
  return placement
}

function atomicLeft({ column, level, width }: Piece, x: number, scale: number): number {
  if (!column) return x
  return x + (level % 2 ? width + column.overhang - column.width : -column.overhang) * scale
}

/** An absolute block would have ended the line, so it stands below whatever comes before it there. */
function anchorPlace(anchor: AnchorItem, line: Line, x: number): Point {
  const { paragraph, from, to, top, above, below } = line
  const pieces = paragraph.pieces.slice(from, to)
  const before = pieces.slice(
    0,
    pieces.findIndex(({ item }) => item === anchor),
  )
  const isBelow = before.some(({ kind, width }) => kind === 'break' || (anchor.isBlock && width > 0))
  const start = paragraph.direction === 'rtl' ? line.left + line.room : line.left
  return { x: isBelow || anchor.isBlock ? start : x, y: isBelow ? top + above + below : top }
}
