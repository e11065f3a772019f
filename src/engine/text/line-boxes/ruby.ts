// https://drafts.csswg.org/css-ruby-1/#ruby-layout, with `ruby-align: space-around`.
import type { AtomicItem } from '../items/item.ts'
import type { Piece } from '../paragraph.ts'
import { stretchable } from './justify.ts'

/** The width of the text item that stands next to `at` on one side, up to `most`, unless it is another base of `ruby`. */
function widthBeside(pieces: readonly Piece[], at: number, step: number, ruby: object, most: number): number {
  let other = at + step
  while (pieces[other]?.kind === 'start' || pieces[other]?.kind === 'end') other += step
  const item = pieces[other]?.item
  let width = 0
  for (
    ;
    item?.kind === 'text' && item.box !== ruby && pieces[other]?.item === item && width < most;
    other += step
  )
    width += pieces[other]!.width
  return Math.min(width, most)
}

/**
 * Moves each annotation before its base, and spreads a base that is the narrower of the two. No line then breaks inside a
 * base, so those places are taken out of `opportunities`.
 */
export function arrangeRuby(pieces: Piece[], opportunities: Uint8Array): void {
  let lastEnd = 0
  for (const [end, annotation] of pieces.entries()) {
    if (annotation.kind !== 'annotation') continue
    const { box, atomic } = annotation.item as AtomicItem
    let start = end
    while (start > lastEnd && !(pieces[start - 1]!.kind === 'start' && pieces[start - 1]!.item.box === box))
      start--
    while (start < end && pieces[start]!.kind === 'space') start++
    const base = pieces.slice(start, end)
    const letters = base.filter(({ cluster }) => cluster)
    const baseWidth = base.reduce((sum, { width }) => sum + width, 0)
    const excess = Math.max(0, atomic.layOut(Infinity, 1).width - baseWidth)
    const gaps = stretchable(base)
    const gap = excess / (gaps.size + 1)
    for (const piece of gaps) piece.width += gap
    // The annotation may reach over half of the text beside it, and by up to half of its own size.
    const most = Math.min(gap, atomic.style.size)
    const [before, after] = [
      widthBeside(pieces, start, -1, box, most) / 2,
      widthBeside(pieces, end, 1, box, most) / 2,
    ]
    const last = letters.at(-1)
    if (last) last.width += gap / 2 - after
    opportunities.fill(0, (base[0] ?? annotation).index + 1, annotation.index)
    Object.assign(annotation, {
      index: (base[0] ?? annotation).index,
      level: letters[0]?.level ?? annotation.level,
      type: letters[0]?.type,
      width: last ? gap / 2 - before : excess,
      column: { width: baseWidth + excess, overhang: before },
    })
    pieces.copyWithin(start + 1, start, end)
    pieces[start] = annotation
    lastEnd = end + 1
  }
}
