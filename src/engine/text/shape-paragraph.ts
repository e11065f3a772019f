import type { FontSet } from '../fonts/font-set.ts'
import { breakOpportunities } from './breaks/opportunities.ts'
import { directionOf } from './direction.ts'
import { type Content, contentOf } from './items/content.ts'
import type { Item } from './items/item.ts'
import { arrangeRuby } from './line-boxes/ruby.ts'
import { inkReachOf } from './line-boxes/title-metrics.ts'
import { ellipsisOf } from './lines/ellipsis.ts'
import { wordsOf } from './lines/words.ts'
import { type Paragraph, type Piece, styleOf } from './paragraph.ts'
import { paragraphLevels } from './shaping/bidi.ts'
import { piecesOf } from './shaping/pieces.ts'
import { collapsePunctuation, FULL_WIDTH_PUNCTUATION } from './shaping/punctuation.ts'
import type { BlockStyle, InlineBox, TextStyle } from './style.ts'

/**
 * @vercel/og shapes each word with the space after it, and puts no letter-spacing after that space. With `break-all`,
 * each printable ASCII character is a word, so none is kerned.
 */
function asVercel(
  content: Content,
  levels: Uint8Array | undefined,
  opportunities: Uint8Array,
  { wordBreak }: TextStyle,
): Piece[] {
  const { text } = content
  const startsWord = (at: number): boolean =>
    text[at - 1] === ' ' || (wordBreak === 'break-all' && /[!-~]/.test(text[at] ?? ''))
  const wordStarts = opportunities.map((mayBreak, at) => Number(mayBreak && startsWord(at)))
  const pieces = piecesOf(content, levels, wordStarts)
  for (const piece of pieces)
    if (piece.cluster?.text === ' ' && wordStarts[piece.index + 1])
      piece.width -= styleOf(piece).letterSpacing
  return pieces
}

/** Shapes a block's inline content, once for every width and size. */
export function shapeParagraph(
  root: InlineBox,
  block: BlockStyle,
  items: readonly Item[],
  fonts: FontSet,
): Paragraph {
  const content = contentOf(items, fonts)
  const { text } = content
  const { name } = root.style.habits
  const direction = name === 'title' ? directionOf(text) : root.style.direction
  const opportunities = breakOpportunities(content, root.style)
  const levels = paragraphLevels(content, root, direction)
  const pieces =
    name === 'vercel'
      ? asVercel(content, levels, opportunities, root.style)
      : piecesOf(content, levels, undefined)
  if (name === 'browser' && FULL_WIDTH_PUNCTUATION.test(text)) collapsePunctuation(pieces)
  if (items.some(({ kind }) => kind === 'annotation')) arrangeRuby(pieces, opportunities)
  const clonesEdges = items.some(({ box }) => box.clonesEdges)
  const dependsOnRoom = items.some(({ kind, box }) => kind === 'atomic' || kind === 'annotation' || box.edges)
  const words = wordsOf({ pieces, fonts, clonesEdges }, opportunities)
  const paragraph: Paragraph = {
    root,
    block,
    fonts,
    direction,
    text,
    pieces,
    words,
    dependsOnRoom,
    clonesEdges,
  }
  if (name === 'title')
    paragraph.ink = inkReachOf([
      ...pieces,
      ...words.flatMap(({ hyphen }) => hyphen ?? []),
      ...ellipsisOf(paragraph),
    ])
  return paragraph
}
