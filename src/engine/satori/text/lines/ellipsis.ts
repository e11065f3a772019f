import { graphemesOf } from '../../../fonts/graphemes.ts'
import type { Line, Paragraph, Segment } from '../../modules/lines.ts'
import { segmentsOf } from './reorder.ts'

const ELLIPSIS = '…'
/** Satori draws an inline block wherever it was last put, so one that is cut is put out of sight. */
const FAR_AWAY = -1e6

export function hide(segments: readonly Segment[]): void {
  for (const { item } of segments) if (item.kind === 'atomic') item.atomic.node.layout.left = FAR_AWAY
}

/** By halving: letters of no width could make a line of any length fit. */
function longestStart(text: string, fits: (start: string) => boolean): string {
  const graphemes = graphemesOf(text)
  const startOf = (count: number): string => graphemes.slice(0, count).join('').trimEnd()
  let [fitting, tooMany] = [0, graphemes.length + 1]
  while (tooMany - fitting > 1) {
    const middle = (fitting + tooMany) >> 1
    if (fits(startOf(middle))) fitting = middle
    else tooMany = middle
  }
  return startOf(fitting)
}

/** Ends a line in an ellipsis, after as much of it as leaves room for one. Its words serve other widths too, so they are copied. */
export function withEllipsis(paragraph: Paragraph, line: Line): void {
  const segments = segmentsOf(line)
  const overflows = line.width - line.trailing > line.available
  const start = overflows ? line.left : (segments[0]?.x ?? 0)
  for (let at = segments.length - 1; at >= 0; at--) {
    const { item, text, x } = segments[at]!
    if (item.kind !== 'text' || !text) continue
    const { measureText } = paragraph.runState(item.run)
    const shift = start - segments[0]!.x
    const room = line.left + line.available - (x + shift) - measureText(ELLIPSIS)
    if (room < 0) continue
    const ending = longestStart(text, (kept) => measureText(kept) <= room) + ELLIPSIS
    const last = { ...segments[at]!, text: ending, width: measureText(ending) }
    const shown = [...segments.slice(0, at), last].map((each) => ({ ...each, x: each.x + shift }))
    hide(segments.slice(at + 1))
    Object.assign(line, { words: [{ ...line.words[0], segments: shown }], trailing: 0 })
    return
  }
}
