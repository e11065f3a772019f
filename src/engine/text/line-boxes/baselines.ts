// https://www.w3.org/TR/CSS22/visudet.html#line-height
import type { FontSet } from '../../fonts/font-set.ts'
import type { AtomicItem } from '../items/item.ts'
import type { Line, Piece, Type } from '../paragraph.ts'
import { type InlineBox, pixelsOf, type TextStyle } from '../style.ts'
import { contentExtent, type Extent, lineExtent, metricsOf, rubyExtent } from './font-extents.ts'

/** Where a box or an atomic box stands. */
interface Stand {
  /** The root box, or the nearest that is aligned to the top or the bottom of the line. */
  anchor: object
  alignment?: 'top' | 'bottom'
  /** The box around the anchor, which is on every line that the anchor is on. */
  outside?: InlineBox
  /** How far its baseline lies above the anchor's. */
  raise: number
  /** From the anchor's baseline, for it and the boxes around it up to the anchor. */
  extent: Extent
}

type Range = Pick<Line, 'paragraph' | 'from' | 'to'>

export interface LineExtent extends Extent {
  /** The extents of the boxes that are aligned to the top or the bottom of the line, by their anchors. */
  aligned: Map<object, Stand> | undefined
  /** How far ruby text reaches from the baseline. */
  ruby: Extent | undefined
}

const union = (one: Extent, other: Extent, raise = 0): Extent => ({
  above: Math.max(one.above, other.above + raise),
  below: Math.max(one.below, other.below - raise),
})

/** The baselines of a paragraph's boxes at one scale. Each box is worked out once, however deep it lies. */
export class Baselines {
  readonly #fonts: FontSet
  readonly #scale: number
  readonly #stands = new Map<InlineBox, Stand>()

  constructor(fonts: FontSet, scale: number) {
    this.#fonts = fonts
    this.#scale = scale
  }

  #strut(style: TextStyle): Extent {
    return lineExtent(metricsOf(style, this.#fonts), style, this.#scale)
  }

  /** How far `vertical-align` raises something of this extent above its parent's baseline. */
  #raise(
    align: InlineBox['verticalAlign'],
    { above, below }: Extent,
    style: TextStyle,
    parent: TextStyle,
  ): number {
    if (align === undefined) return 0
    const scale = this.#scale
    if (typeof align !== 'string') {
      const own = this.#strut(style)
      return pixelsOf(align, (own.above + own.below) / scale) * scale
    }
    const metrics = metricsOf(parent, this.#fonts)
    const size = parent.size * scale
    if (align === 'sub') return -size / 5 - 1
    if (align === 'super') return size / 3 + 1
    if (align === 'middle') return (metrics.xHeight * size - above + below) / 2
    const content = contentExtent(metrics, parent, scale)
    return align === 'text-top' ? content.above - above : align === 'text-bottom' ? below - content.below : 0
  }

  #standIn(
    parent: InlineBox | undefined,
    self: Pick<InlineBox, 'style' | 'verticalAlign'>,
    extent: Extent,
  ): Stand {
    const { verticalAlign: align, style } = self
    if (!parent) return { anchor: self, raise: 0, extent }
    if (align === 'top' || align === 'bottom')
      return { anchor: self, alignment: align, outside: parent, raise: 0, extent }
    const outer = this.#standOf(parent)
    const raise = outer.raise + this.#raise(align, extent, style, parent.style)
    return { ...outer, raise, extent: union(outer.extent, extent, raise) }
  }

  #standOf(box: InlineBox): Stand {
    let stand = this.#stands.get(box)
    if (!stand) {
      stand = this.#standIn(box.parent, box, this.#strut(box.style))
      this.#stands.set(box, stand)
    }
    return stand
  }

  #standOfAtomic({ item, laidOut }: Piece): Stand {
    const { height, baseline } = laidOut!
    return this.#standIn(item.box, (item as AtomicItem).atomic, { above: baseline, below: height - baseline })
  }

  /** How far ruby text's baseline lies above that of its base, whose em square it touches. */
  #rubyRaise({ item, type }: Piece): { raise: number; own: Extent } {
    const { box, atomic, isUnder } = item as AtomicItem
    const base = rubyExtent(
      type?.face?.metrics ?? metricsOf(box.style, this.#fonts),
      box.style.size * this.#scale,
    )
    const own = rubyExtent(metricsOf(atomic.style, this.#fonts), atomic.style.size * this.#scale)
    return { raise: isUnder ? -base.below - own.above : base.above + own.below, own }
  }

  /** What a font that stands in for the first asks of the line. With a given line height it has no say in a browser. */
  #fallbackExtent({ item, type }: Piece): Extent | undefined {
    if (item.kind !== 'text') return undefined
    const { style } = item
    const isHeard = style.lineHeight === undefined || style.habits.name === 'vercel'
    if (isHeard && type!.face) return lineExtent(type!.face.metrics, style, this.#scale)
    return style === item.box.style && !isHeard ? undefined : this.#strut(style)
  }

  extentOf({ paragraph: { pieces, root }, from, to }: Range): LineExtent {
    let main = this.#standOf(root).extent
    let aligned: LineExtent['aligned']
    let ruby: Extent | undefined
    const add = (stand: Stand, extent = stand.extent, raise = 0): void => {
      if (!stand.alignment) main = union(main, extent, raise)
      else {
        aligned ??= new Map()
        const known = aligned.get(stand.anchor)
        aligned.set(stand.anchor, { ...stand, extent: union(known?.extent ?? stand.extent, extent, raise) })
        if (!known) add(this.#standOf(stand.outside!))
      }
    }
    /** @vercel/og sets a line of plain text by its tallest font alone. */
    let tallest: Extent | undefined
    let isPlain = root.style.habits.name === 'vercel'
    let [box, type, item]: [InlineBox, Type?, object?] = [root]
    for (let at = from; at < to; at++) {
      const piece = pieces[at]!
      if (piece.item === item && piece.type === type) continue
      if (piece.item.box !== box) add(this.#standOf(piece.item.box))
      ;({ item, type } = piece)
      box = piece.item.box
      isPlain &&= box === root && piece.kind !== 'atomic'
      if (piece.kind === 'atomic') add(this.#standOfAtomic(piece))
      else if (piece.kind === 'annotation') {
        const { raise, own } = this.#rubyRaise(piece)
        ruby = union(ruby ?? { above: 0, below: 0 }, own, raise + this.#standOf(box).raise)
      } else {
        const extent = this.#fallbackExtent(piece)
        if (extent) add(this.#standOf(box), extent, this.#standOf(box).raise)
        if (extent && (!tallest || extent.above + extent.below > tallest.above + tallest.below))
          tallest = extent
      }
    }
    let { above, below } = (isPlain && tallest) || main
    for (const { alignment, extent } of aligned?.values() ?? []) {
      const excess = Math.max(0, extent.above + extent.below - above - below)
      if (alignment === 'top') below += excess
      else above += excess
    }
    return { above, below, aligned, ruby }
  }

  /** Gives the baselines in a line, from the paragraph's top: that of a box, and that of an atomic piece. */
  within(line: Line): (part: InlineBox | Piece) => number {
    let aligned: LineExtent['aligned']
    return (part) => {
      const isBox = 'depth' in part
      const isRuby = !isBox && part.kind === 'annotation'
      const { anchor, alignment, raise } = isBox
        ? this.#standOf(part)
        : isRuby
          ? this.#standOf(part.item.box)
          : this.#standOfAtomic(part)
      const own = raise + (isRuby ? this.#rubyRaise(part).raise : 0)
      if (!alignment) return line.top + line.above - own
      aligned ??= this.extentOf(line).aligned
      const { above, below } = aligned!.get(anchor)!.extent
      return line.top + (alignment === 'top' ? above : line.above + line.below - below) - own
    }
  }
}
