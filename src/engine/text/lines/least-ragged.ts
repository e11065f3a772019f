// Chromium chooses the breaks of `text-wrap: balance` and `pretty` by a score, with the weights below.
import { type Filled, fillLine, type Wrapping } from './fill.ts'

/** For a last line of one word. */
const ORPHAN_PENALTY = 10_000
/** With `pretty`, the break before the last line counts this many times more, and that line's gap not at all. */
const LAST_BREAK_WEIGHT = 4
/** With fewer words, the lines stay as they are. */
export const FEWEST_SCORED_WORDS = 4
/** Scoring takes time by the square of a line's words. */
const MOST_SCORED_WORDS = 600

export interface Scoring {
  isBalanced: boolean
  isJustified: boolean
  fontSize: number
}

/** The lines of the words from `from` up to `to` with the least sum of squared gaps and penalties. */
export function leastRagged(
  wrapping: Wrapping,
  from: number,
  to: number,
  scoring: Scoring,
): Filled[] | undefined {
  if (to - from < FEWEST_SCORED_WORDS || to - from > MOST_SCORED_WORDS) return undefined
  const { words, room, indent, leeway } = wrapping
  const hyphenPenalty = room * scoring.fontSize * (scoring.isJustified ? 0.5 : 2)
  const linePenalty = scoring.isJustified ? 0 : hyphenPenalty * 2
  let lastWord = to - 1
  while (lastWord > from && words[lastWord - 1]!.hyphen) lastWord--
  const penaltyBefore = (at: number): number =>
    at === from || at === to
      ? 0
      : (words[at - 1]!.hyphen ? hyphenPenalty : 0) + (at >= lastWord ? ORPHAN_PENALTY : 0)

  const best = new Map([[from, { score: 0, start: from }]])
  for (let end = from + 1; end <= to; end++) {
    let chosen = { score: Infinity, start: from }
    let width = words[end - 1]!.tail - words[end - 1]!.hang
    for (let start = end - 1; start >= from; start--) {
      width += words[start]!.width
      const gap = room - (start === 0 ? indent : 0) - width - words[start]!.lead
      if (gap < -leeway) break
      const own = end === to && !scoring.isBalanced ? LAST_BREAK_WEIGHT * penaltyBefore(start) : gap * gap
      const score = best.get(start)!.score + own
      if (score < chosen.score) chosen = { score, start }
    }
    if (chosen.score === Infinity) return undefined
    best.set(end, { score: chosen.score + penaltyBefore(end) + linePenalty, start: chosen.start })
  }
  const lines: Filled[] = []
  for (let end = to; end > from; end = best.get(end)!.start)
    lines.unshift(fillLine(wrapping, best.get(end)!.start, room, end))
  return lines
}
