import type { Direction } from '../direction.ts'
import type { Line, Lines, Piece } from '../paragraph.ts'
import type { Alignment } from '../style.ts'
import { stretchable } from './justify.ts'
import { overhangOf, SNAP_ROOM } from './title-metrics.ts'

export interface Aligned {
  /** Where the line's content starts, from the paragraph's left. */
  left: number
  /** What justifying adds after each of `stretched`. */
  gap: number
  stretched?: ReadonlySet<Piece>
}

function alignmentOf({ paragraph: { block }, isLast }: Line): Alignment {
  if (!isLast) return block.align
  return block.alignLast ?? (block.align === 'justify' ? 'start' : block.align)
}

/** The share of a line's spare room that lies on its left. */
function shareOnLeft(align: Alignment, direction: Direction): number {
  if (align === 'center' || align === 'space-around') return 0.5
  if (align === 'left' || align === 'right') return Number(align === 'right')
  return Number((align === 'end') === (direction === 'ltr'))
}

/** A title's ink, not its letters' boxes, stays inside. It starts from the right on a right-to-left card too. */
function titleStart(line: Line, ordered: readonly Piece[], { room, scale }: Lines): number {
  const { root, direction } = line.paragraph
  const leftmost = SNAP_ROOM / 2 + overhangOf(ordered, 'left') * scale
  const rightmost = room - SNAP_ROOM / 2 - overhangOf(ordered.toReversed(), 'right') * scale - line.width
  const share = shareOnLeft(alignmentOf(line), root.style.direction === 'rtl' ? 'rtl' : direction)
  return leftmost + (rightmost - leftmost) * share
}

/** Aligns a line. `ordered` are its pieces from left to right, and `drawn` is their width with any spaces that hang. */
export function aligned(
  line: Line,
  ordered: readonly Piece[],
  drawn: number,
  direction: Direction,
  all: Lines,
): Aligned {
  const { paragraph, from, contentEnd } = line
  if (paragraph.ink) return { left: titleStart(line, ordered, all), gap: 0 }
  const spare = line.room - line.width
  // What hangs past a line's end, or was cut from it, does not move its start.
  const hanging = direction === 'rtl' ? line.width - drawn : 0
  const staysAtStart = spare < 0 || (paragraph.block.keepsLoneLineAtStart && all.lines.length === 1)
  const align = staysAtStart ? 'start' : alignmentOf(line)
  if (align === 'justify' || align === 'space-around') {
    const stretched = stretchable(paragraph.pieces.slice(from, contentEnd))
    // Ruby text keeps half a gap at either end, but no more than its own size.
    const ends =
      align === 'justify'
        ? 0
        : Math.min(spare / (stretched.size + 1), paragraph.root.style.size * all.scale * 2)
    if (stretched.size > 0)
      return { left: line.left + ends / 2 + hanging, gap: (spare - ends) / stretched.size, stretched }
  }
  return { left: line.left + spare * shareOnLeft(align, direction) + hanging, gap: 0 }
}
