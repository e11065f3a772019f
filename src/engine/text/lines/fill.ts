import { tabWidth } from '../line-boxes/tabs.ts'
import type { Piece, Word } from '../paragraph.ts'

/** Words to be broken into lines. Lengths are in pixels at the design's own size. */
export interface Wrapping {
  pieces: readonly Piece[]
  words: readonly Word[]
  room: number
  /** It shortens the line that starts with the first word. */
  indent: number
  leeway: number
}

/** The words of a line, up to `to`. */
export interface Filled {
  to: number
  width: number
}

/** How much wider than it was measured a word with tabs is, when it starts at `x`. */
function tabsGain(pieces: readonly Piece[], word: Word, x: number): number {
  let end = x
  for (let at = word.from; at < word.to; at++) {
    const piece = pieces[at]!
    end += piece.kind === 'tab' ? tabWidth(piece, end) : piece.width
  }
  return end - x - word.width
}

/** Takes words from `from` on while they fit in `limit`, and always one. With `until`, it takes exactly those before it. */
export function fillLine(
  { pieces, words, room, indent, leeway }: Wrapping,
  from: number,
  limit = room,
  until?: number,
): Filled {
  const start = from === 0 ? indent : 0
  const most = until === undefined ? limit - start + leeway : Infinity
  let used = words[from]!.lead
  let to = from
  while (to < (until ?? words.length)) {
    const word = words[to]!
    const gain = word.hasTabs ? tabsGain(pieces, word, start + used) : 0
    if (to > from && used + word.need + gain > most) break
    used += word.width + gain
    to++
    if (word.endsLine) break
  }
  const { hang, tail, endsLine } = words[to - 1]!
  const width = used - hang + tail
  // Before a forced break, kept spaces hang only as far as they do not fit.
  return {
    to,
    width: endsLine || to === words.length ? Math.max(width, Math.min(used + tail, room - start)) : width,
  }
}

/** Fills lines of up to `limit` with the words from `from` up to `to`. It gives up after one more than `most`. */
export function fillLines(
  wrapping: Wrapping,
  from: number,
  to: number,
  limit: number,
  most: number,
): Filled[] {
  const lines: Filled[] = []
  for (let at = from; at < to && lines.length <= most; at = lines.at(-1)!.to)
    lines.push(fillLine(wrapping, at, limit))
  return lines
}
