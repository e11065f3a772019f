import type { Line, Segment } from '../../../../../wasm/satori/lines.ts'
import { levelsOf, visualOrder } from '../../../text/direction.ts'

/** A Hebrew letter after the text changes no level in it, but makes even Latin text have some. */
export const paragraphLevels = (text: string, direction: unknown): Uint8Array | undefined =>
  direction === 'rtl' ? levelsOf(`${text}\u05d0`, 'rtl') : levelsOf(text, 'ltr')

export const segmentsOf = ({ words }: Line): Segment[] => words.flatMap(({ segments }) => segments)

/** An edge of an inline box goes with the content inside it. */
function levelAt(segments: readonly Segment[], at: number, base: number): number {
  const step = segments[at]!.item.kind === 'close' ? -1 : 1
  let next = at
  while (segments[next] && segments[next]!.level === undefined) next += step
  return segments[next]?.level ?? base
}

/** Puts each line's pieces from left to right, and notes where its inline boxes then lie. */
export function reorder(lines: readonly Line[], base: number): void {
  const open = new Set<object>()
  for (const line of lines) {
    const segments = segmentsOf(line)
    const pieces = segments.map((segment, at) => {
      const { item } = segment
      if (item.kind === 'open') open.add(item.box)
      const boxes = [...open]
      if (item.kind === 'close') open.delete(item.box)
      // What justifying has put after it.
      const gap = (segments[at + 1]?.x ?? segment.x + segment.width) - segment.x - segment.width
      return { segment, boxes, gap, level: levelAt(segments, at, base), width: segment.width }
    })
    // A box's left edge stays on its left, though its start is now on its right.
    for (const start of pieces) {
      const { item } = start.segment
      if (item.kind !== 'open' || start.level % 2 === 0) continue
      const end = pieces.findLast(
        ({ segment }) => segment.item.kind === 'close' && segment.item.box === item.box,
      )
      if (end) [start.width, end.width] = [end.width, start.width]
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
