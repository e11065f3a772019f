import type { TextItem } from '../items/item.ts'
import type { Line, Paragraph, Piece } from '../paragraph.ts'
import { sparePieces } from '../shaping/lone-text.ts'
import { isSpace } from './words.ts'

/** A title's ellipsis does not follow these. */
const LOOSE_END = /^[\s,.;:、。，]/
/** A title is cut between words if that leaves this share of the line. */
const LEAST_KEPT_SHARE = 0.8

export const widthOfAll = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, { width }) => sum + width, 0)

/** A paragraph's ellipsis, in its block's own style. It is drawn with the text of `owner`. */
export function ellipsisOf({ root, block, fonts, direction }: Paragraph, owner?: TextItem): Piece[] {
  const style = root.style.decorations.length > 0 ? { ...root.style, decorations: [] } : root.style
  const item: TextItem = {
    kind: 'text',
    box: root,
    style,
    text: block.ellipsis,
    original: owner?.original ?? owner,
  }
  return sparePieces(item, Number(direction === 'rtl'), fonts)
}

interface Cut {
  to: number
  width: number
}

/** As much of the line as fits in `room`, and always its first letter. */
function cutAsBrowser({ paragraph: { pieces }, from, to, contentEnd }: Line, room: number): Cut {
  const cut = { to: from, width: 0 }
  for (let at = from, used = 0; at < to; at++) {
    const piece = pieces[at]!
    if (at >= contentEnd && piece.kind !== 'end') continue
    used += piece.width
    if (used > room && cut.width > 0) break
    if (piece.kind !== 'start') Object.assign(cut, { to: at + 1, width: used })
  }
  return cut
}

/** Fitted text takes what fits of the next line too, and ends on a whole word if that leaves most of the line. */
function cutAsTitle({ paragraph: { pieces, words }, from }: Line, room: number, leastKept: number): Cut {
  let byLetter: Cut = { to: from, width: 0 }
  let byWord = byLetter
  let word = words.findIndex((each) => each.from > from)
  for (let at = from, used = 0; at < pieces.length && pieces[at]!.kind !== 'break'; at++) {
    const piece = pieces[at]!
    if (words[word]?.from === at) word++
    if (isSpace(piece) || words[word - 1]?.from === at) byWord = byLetter
    used += piece.width
    if (used > room) break
    if (piece.kind === 'atomic' || (piece.cluster && !LOOSE_END.test(piece.cluster.text)))
      byLetter = { to: at + 1, width: used }
  }
  return byWord.width > leastKept ? byWord : byLetter
}

/** Ends a line in an ellipsis, after as much of it as leaves room for one. */
export function withEllipsis(line: Line, scale: number, isFitted: boolean): Line {
  const { paragraph, from } = line
  const isText = ({ item }: Piece): boolean => item.kind === 'text'
  const owner = paragraph.pieces.slice(from, line.to).find(isText) ?? paragraph.pieces.find(isText)
  const ending = ellipsisOf(paragraph, owner?.item as TextItem | undefined)
  const [room, own] = [line.room / scale, widthOfAll(ending)]
  const { to, width } = isFitted
    ? cutAsTitle(line, room - own, room * LEAST_KEPT_SHARE - own)
    : cutAsBrowser(line, room - own + paragraph.root.style.habits.leeway)
  // A browser aligns the line first, and then cuts it.
  const aligned = isFitted ? (width + own) * scale : line.width
  return {
    ...line,
    to,
    contentEnd: Math.min(to, isFitted ? to : line.contentEnd),
    ending,
    width: aligned,
    isLast: isFitted || line.isLast,
  }
}
