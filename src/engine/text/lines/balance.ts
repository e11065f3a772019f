// `text-wrap: balance` and `pretty`. Neither changes the number of lines.
import type { Paragraph } from '../paragraph.ts'
import { type Filled, fillLines, type Wrapping } from './fill.ts'
import { leastRagged } from './least-ragged.ts'

/** Chromium leaves longer paragraphs unbalanced, and with `pretty` changes only the last four lines. */
const [MOST_BALANCED_LINES, PRETTY_LINES] = [6, 4]
const HALVINGS = 9
/** @vercel/og's lines are the evenest of this many trials. */
const MOST_TRIALS = 64

/** The narrowest room, of at least `least`, that takes no more lines. It is right to within `precision`. */
function narrowestRoom(
  wrapping: Wrapping,
  from: number,
  lines: Filled[],
  least: number,
  precision: number,
): number {
  let [tooNarrow, wideEnough] = [least, wrapping.room]
  while (wideEnough - tooNarrow > precision) {
    const trial = (tooNarrow + wideEnough) / 2
    if (fillLines(wrapping, from, lines.at(-1)!.to, trial, lines.length).length > lines.length)
      tooNarrow = trial
    else wideEnough = trial
  }
  return wideEnough
}

const refilled = (wrapping: Wrapping, from: number, lines: Filled[], limit: number): Filled[] =>
  fillLines(wrapping, from, lines.at(-1)!.to, limit, lines.length)

function asTitle(wrapping: Wrapping, lines: Filled[]): Filled[] {
  const half = wrapping.room / 2
  return refilled(wrapping, 0, lines, narrowestRoom(wrapping, 0, lines, half, (half / 2 ** HALVINGS) * 1.001))
}

function balancedAsVercel(wrapping: Wrapping, lines: Filled[]): Filled[] {
  if (lines.length > MOST_BALANCED_LINES) return lines
  const { room } = wrapping
  const narrowest = narrowestRoom(wrapping, 0, lines, room / 2, 1)
  const trials = Math.min(MOST_TRIALS, Math.max(1, Math.ceil(room - narrowest)))
  const raggedness = (some: Filled[]): number => some.reduce((sum, { width }) => sum + (room - width) ** 2, 0)
  let best = refilled(wrapping, 0, lines, narrowest)
  for (let trial = 1; trial <= trials; trial++) {
    const other = refilled(wrapping, 0, lines, narrowest + ((room - narrowest) * trial) / trials)
    if (other.length === lines.length && raggedness(other) < raggedness(best) - 1e-6) best = other
  }
  return best
}

const endsInOneWord = (lines: Filled[]): boolean => lines.at(-1)!.to - lines.at(-2)!.to === 1

/** The widest lines whose last has more than one word. */
function prettyAsVercel(wrapping: Wrapping, lines: Filled[]): Filled[] {
  let best = lines
  for (
    let [narrow, wide] = [wrapping.room / 2, wrapping.room];
    endsInOneWord(lines) && wide - narrow > 0.5;
  ) {
    const trial = (narrow + wide) / 2
    const other = refilled(wrapping, 0, lines, trial)
    const isAsLong = other.length === lines.length
    if (isAsLong && endsInOneWord(other)) wide = trial
    else [narrow, best] = [trial, isAsLong ? other : best]
  }
  return best
}

/** The lines between two forced breaks. */
function asBrowser({ block, root }: Paragraph, wrapping: Wrapping, from: number, lines: Filled[]): Filled[] {
  const isBalanced = block.wrapStyle === 'balance'
  if (lines.length < 2 || (isBalanced && lines.length > MOST_BALANCED_LINES)) return lines
  const isHyphenated = (line: Filled | undefined): boolean =>
    Boolean(line && wrapping.words[line.to - 1]!.hyphen)
  const hasOrphan = endsInOneWord(lines) && lines.at(-1)!.width < wrapping.room / 3
  if (!isBalanced && !hasOrphan && !(isHyphenated(lines.at(-2)) && isHyphenated(lines.at(-3)))) return lines
  const kept = isBalanced ? [] : lines.slice(0, -PRETTY_LINES)
  const scoring = { isBalanced, isJustified: block.align === 'justify', fontSize: root.style.size }
  const scored = leastRagged(wrapping, kept.at(-1)?.to ?? from, lines.at(-1)!.to, scoring)
  if (scored && kept.length + scored.length === lines.length) return [...kept, ...scored]
  return isBalanced ? refilled(wrapping, from, lines, narrowestRoom(wrapping, from, lines, 0, 1)) : lines
}

/** A whole paragraph's lines, broken anew as its `text-wrap` asks. */
export function rebalanced(paragraph: Paragraph, wrapping: Wrapping, lines: Filled[]): Filled[] {
  const { name } = paragraph.root.style.habits
  const isBalanced = paragraph.block.wrapStyle === 'balance'
  if (name === 'title' && isBalanced) return asTitle(wrapping, lines)
  if (name === 'vercel')
    return isBalanced ? balancedAsVercel(wrapping, lines) : prettyAsVercel(wrapping, lines)
  const result: Filled[] = []
  for (let first = 0, at = 0; at < lines.length; at++) {
    if (at < lines.length - 1 && !wrapping.words[lines[at]!.to - 1]!.endsLine) continue
    const own = lines.slice(first, at + 1)
    // Chromium balances only the lines before the first forced break.
    for (const line of isBalanced && first > 0
      ? own
      : asBrowser(paragraph, wrapping, lines[first - 1]?.to ?? 0, own))
      result.push(line)
    first = at + 1
  }
  return result
}
