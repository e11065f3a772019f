import type { Line, Paragraph, Segment } from '../../../../../wasm/satori/lines.ts'
import { graphemesOf } from '../../../fonts/graphemes.ts'
import { segmentsOf } from './reorder.ts'

const ELLIPSIS = '…'
/** Satori draws an inline block wherever it was last put, so one that is cut is put out of sight. */
const FAR_AWAY = -1e6

export function hide(segments: readonly Segment[]): void {
  for (const { item } of segments) if (item.kind === 'atomic') item.atomic.node.layout.left = FAR_AWAY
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
    let kept = ''
    for (const grapheme of graphemesOf(text)) {
      if (measureText((kept + grapheme).trimEnd()) > room) break
      kept += grapheme
    }
    const ending = kept.trimEnd() + ELLIPSIS
    const last = { ...segments[at]!, text: ending, width: measureText(ending) }
    const shown = [...segments.slice(0, at), last].map((each) => ({ ...each, x: each.x + shift }))
    hide(segments.slice(at + 1))
    Object.assign(line, { words: [{ ...line.words[0], segments: shown }], trailing: 0 })
    return
  }
}
