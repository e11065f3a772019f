import { Baselines, type LineExtent } from '../line-boxes/baselines.ts'
import { contentExtent, type Extent, metricsOf, rubyExtent } from '../line-boxes/font-extents.ts'
import { titleMetrics } from '../line-boxes/title-metrics.ts'
import type { Line, Lines, Paragraph, Word } from '../paragraph.ts'
import { pixelsOf } from '../style.ts'
import { rebalanced } from './balance.ts'
import { withEllipsis } from './ellipsis.ts'
import { type Filled, fillLine, type Wrapping } from './fill.ts'
import { brokenToFit, withOverflowWrap } from './long-words.ts'
import { unhyphenated, wordsIn } from './words.ts'

/** A float beside a paragraph: the rows that it covers, and how far it reaches in from either side. */
export type Float = Record<'top' | 'bottom' | 'left' | 'right', number>

/** What a paragraph's lines must keep to. Lengths are in pixels as drawn. */
export interface Room {
  width: number
  /** The size of the text, as a share of the design's own. */
  scale: number
  floats?: readonly Float[]
  /** The paragraph is asked how narrow it can be. */
  isMinContent?: boolean
  maxLines?: number
  maxHeight?: number
  /** Text after this paragraph was left out, so its last line ends in an ellipsis. */
  isFollowedByCut?: boolean
  /** Soft hyphens are not used. */
  keepsWordsWhole?: boolean
  /** Fitted text is at its least size: its long words are broken, and its long lines are cut. */
  isLastResort?: boolean
  /** Only the number and the size of the lines matter, so they are not balanced or ended. */
  isTrial?: boolean
}

const NO_ENDING: readonly never[] = []

/** The room beside the floats in the rows from `top` to `bottom`, and the row below which there may be more. */
function bandOf(
  floats: readonly Float[],
  top: number,
  bottom: number,
): Record<'left' | 'right' | 'next', number> {
  const band = { left: 0, right: 0, next: Infinity }
  for (const float of floats) {
    if (float.top >= bottom || float.bottom <= top) continue
    band.left = Math.max(band.left, float.left)
    band.right = Math.max(band.right, float.right)
    band.next = Math.min(band.next, float.bottom)
  }
  return band
}

function wordsFor(paragraph: Paragraph, room: Room, narrowest: number): Word[] {
  let words = wordsIn(paragraph, room.width, room.scale)
  if (room.keepsWordsWhole) words = unhyphenated(paragraph, words, narrowest)
  if (room.isLastResort) return brokenToFit(paragraph, words, narrowest)
  return withOverflowWrap(paragraph, words, narrowest, Boolean(room.isMinContent))
}

/** The first line's words in their own style, and then the rest. Both styles have the same words. */
function withFirstLine(
  paragraph: Paragraph,
  wrapping: Wrapping,
  room: Room,
): [words: Word[], firstEnd: number] {
  const { firstLine } = paragraph
  const own = wordsIn(firstLine!, room.width, room.scale)
  const { to } = fillLine({ ...wrapping, pieces: firstLine!.pieces, words: own }, 0)
  const rest = paragraph.words[to]?.from ?? Infinity
  return [[...own.slice(0, to), ...wrapping.words.filter(({ from }) => from >= rest)], to]
}

/** The edges that `text-box-trim` cuts a line to. */
function trimmedExtent({ root: { style }, block, fonts }: Paragraph, scale: number): Extent {
  const metrics = metricsOf(style, fonts)
  const { above, below } = contentExtent(metrics, style, scale)
  const share =
    block.trimAbove === 'cap' ? metrics.capHeight : block.trimAbove === 'ex' ? metrics.xHeight : undefined
  return {
    above: share === undefined ? above : share * style.size * scale,
    below: block.trimBelow === 'alphabetic' ? 0 : below,
  }
}

/** Ruby text may stand in the leading of the line before, and moves its own line down for the rest. */
function withRoomForRuby(
  paragraph: Paragraph,
  { above, below, ruby }: LineExtent,
  before: Line | undefined,
  scale: number,
): Extent {
  if (!ruby) return { above, below }
  const { style } = paragraph.root
  const em = rubyExtent(metricsOf(style, paragraph.fonts), style.size * scale)
  const spare = before ? Math.max(0, before.below - em.below) : (paragraph.block.roomAbove ?? 0)
  return { above: Math.max(above, ruby.above - spare), below: Math.max(below, ruby.below) }
}

/** Breaks a paragraph into lines, and stacks them. */
export function setLines(paragraph: Paragraph, room: Room): Lines {
  const { scale, floats = [], maxLines = Infinity, maxHeight = Infinity } = room
  const { block, root, direction } = paragraph
  const title = titleMetrics(paragraph, scale)
  const width = room.width - (title?.overhang ?? 0)
  const indent = pixelsOf(block.indent, width / scale)
  const { left: mostLeft, right: mostRight } = bandOf(floats, -Infinity, Infinity)
  const leeway = root.style.habits.leeway / scale
  const narrowest = (width - mostLeft - mostRight) / scale - Math.max(0, indent) + leeway
  const wrapping: Wrapping = {
    pieces: paragraph.pieces,
    words: wordsFor(paragraph, room, narrowest),
    room: width / scale,
    indent,
    leeway,
  }
  const baselines = new Baselines(paragraph.fonts, scale)
  const strut = floats.length > 0 ? baselines.extentOf({ paragraph, from: 0, to: 0 }) : undefined
  let firstEnd: number | undefined
  if (paragraph.firstLine) {
    const beside = bandOf(floats, 0, 1)
    ;[wrapping.words, firstEnd] = withFirstLine(
      paragraph,
      { ...wrapping, room: (width - beside.left - beside.right) / scale },
      room,
    )
  }
  const { words } = wrapping

  /** Stacks lines from the top. They end where `ends` says, or else where each is full. */
  function stacked(ends?: readonly Filled[]): { lines: Line[]; filled: Filled[] } {
    const [lines, filled]: [Line[], Filled[]] = [[], []]
    for (let from = 0, top = 0; from < words.length && lines.length < maxLines; ) {
      const own = (from === 0 && paragraph.firstLine) || paragraph
      const { left, right, next } = bandOf(floats, top, strut ? top + strut.above + strut.below : top)
      const start = from === 0 ? indent * scale : 0
      const available = width - left - right
      const until = from === 0 && firstEnd ? firstEnd : ends?.[lines.length]?.to
      const fill = fillLine(
        { ...wrapping, pieces: own.pieces, room: available / scale },
        from,
        undefined,
        until,
      )
      if (next < Infinity && (fill.width - leeway) * scale > available - start) {
        top = next
        continue
      }
      const last = words[fill.to - 1]!
      const range = { paragraph: own, from: words[from]!.from, to: last.to }
      const { above, below } = title ?? withRoomForRuby(own, baselines.extentOf(range), lines.at(-1), scale)
      if (from === 0 && block.trimAbove) top += trimmedExtent(own, scale).above - above
      if (top + above + below > maxHeight + leeway) break
      lines.push({
        paragraph: own,
        from: range.from,
        to: range.to,
        contentEnd: last.contentEnd,
        ending: last.hyphen ? [last.hyphen] : NO_ENDING,
        width: fill.width * scale,
        left: direction === 'ltr' ? left + start : left,
        room: available - start,
        top,
        above,
        below,
        isLast: last.endsLine || fill.to === words.length,
      })
      filled.push(fill)
      top += title?.pitch ?? above + below
      from = fill.to
    }
    return { lines, filled }
  }

  let { lines, filled } = stacked()
  const isCut = (filled.at(-1)?.to ?? 0) < words.length
  const isLong = (line: Line): boolean => line.width > line.room + leeway * scale
  const overflows = lines.some(isLong)
  const isWrapped = lines.some(({ isLast }) => !isLast)
  const widest = lines.reduce(
    (most, line) =>
      Math.max(
        most,
        line.width + (Number.isFinite(width) ? width - line.room : line === lines[0] ? indent * scale : 0),
      ),
    0,
  )
  if (!room.isTrial && !room.isMinContent) {
    if (block.wrapStyle && isWrapped && !isCut && floats.length === 0 && !firstEnd)
      lines = stacked(rebalanced(paragraph, wrapping, filled)).lines
    const isFitted = Boolean(room.isLastResort)
    const endsCut = (isCut || room.isFollowedByCut) && block.ellipsis
    if (endsCut || (overflows && (block.cutsLongLines || isFitted)))
      lines = lines.map((line, at) =>
        (endsCut && at === lines.length - 1) || (isLong(line) && (block.cutsLongLines || isFitted))
          ? withEllipsis(line, scale, isFitted)
          : line,
      )
  }
  const last = lines.at(-1)
  const height = last
    ? last.top + last.above + (block.trimBelow ? trimmedExtent(paragraph, scale).below : last.below)
    : 0
  // A title's box is as wide as its ink. Any other paragraph that wraps takes all of its room.
  const own = title
    ? Math.min(
        room.width,
        Math.ceil(lines.reduce((most, line) => Math.max(most, line.width), 0) + title.overhang + 0.01),
      )
    : Math.max(widest, isWrapped ? width : 0)
  return { lines, scale, room: room.width, width: own, height, isCut, overflows }
}
