import { levelsOf, visualOrder } from '../../../text/direction.ts'
import type { Line, Segment } from '../../modules/lines.ts'

/** A Hebrew letter after the text changes no level in it, but makes even Latin text have some. */
export const paragraphLevels = (text: string, direction: unknown): Uint8Array | undefined =>
  direction === 'rtl' ? levelsOf(`${text}\u05d0`, 'rtl') : levelsOf(text, 'ltr')

export const segmentsOf = ({ words }: Line): Segment[] => words.flatMap(({ segments }) => segments)

/** An edge of an inline box goes with the content inside it. */
function levelsAlong(segments: readonly Segment[], base: number): number[] {
  const following: number[] = Array(segments.length + 1).fill(base)
  for (let at = segments.length - 1; at >= 0; at--) following[at] = segments[at]!.level ?? following[at + 1]!
  let preceding = base
  return segments.map(({ item, level }, at) => {
    preceding = level ?? preceding
    return item.kind === 'close' ? preceding : following[at]!
  })
}

/** Puts each line's pieces from left to right, and notes where its inline boxes then lie. */
export function reorder(lines: readonly Line[], base: number): void {
  const open = new Set<object>()
  for (const line of lines) {
    const segments = segmentsOf(line)
    const levels = levelsAlong(segments, base)
    const pieces = segments.map((segment, at) => {
      const { item } = segment
      if (item.kind === 'open') open.add(item.box)
      const boxes = [...open]
      if (item.kind === 'close') open.delete(item.box)
      // What justifying has put after it.
      const gap = (segments[at + 1]?.x ?? segment.x + segment.width) - segment.x - segment.width
      return { segment, boxes, gap, level: levels[at]!, width: segment.width }
    })
    // A box's left edge stays on its left, though its start is now on its right.
    const starts = new Map<object, (typeof pieces)[number]>()
    for (const piece of pieces) {
      const { item } = piece.segment
      if (item.kind === 'open' && piece.level % 2) starts.set(item.box, piece)
      const start = item.kind === 'close' && starts.get(item.box)
      if (start) [start.width, piece.width] = [piece.width, start.width]
    }
    // The spaces at its end take no room, wherever they come to stand.
    const last = pieces.findLast(({ segment }) => segment.text)
    if (last) last.width -= line.trailing
    let x = segments[0]?.x ?? 0
    line.extents = new Map()
    for (const { segment, boxes, gap, width, level } of visualOrder(pieces)) {
      segment.x = x + (level % 2 ? gap - (segment === last?.segment ? line.trailing : 0) : 0)
      for (const box of boxes) {
        const left = line.extents.get(box)?.left ?? x
        line.extents.set(box, { left, width: x + width + gap - left })
      }
      x += width + gap
    }
  }
}
