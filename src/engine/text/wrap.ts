import { jointsIn } from './breaks.ts'
import type { Cluster, Paragraph } from './paragraph.ts'

/** The clusters from `from` up to `to`, and their width in ems. */
export interface Span {
  from: number
  to: number
  width: number
}

/** What is never split across lines, and the space that follows it. */
export interface Word extends Span {
  gap: number
  /** The width of the hyphen that it shows at the end of a line, if it ends in a soft one. */
  hyphen: number
}

export interface Line extends Span {
  ellipsis?: boolean
  hyphen?: boolean
}

const BALANCING_STEPS = 9
const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/

function gather(
  clusters: readonly Cluster[],
  from: number,
  to: number,
  mayStart: (at: number) => boolean,
  isSpace = (cluster: Cluster): boolean => cluster.isSpace,
): Word[] {
  const words: Word[] = []
  let word: Word | undefined
  for (let at = from; at < to; at++) {
    const cluster = clusters[at]!
    if (isSpace(cluster)) {
      if (word) word.gap += cluster.advance
    } else if (word && !mayStart(at)) {
      word.width += word.gap + cluster.advance
      word.gap = 0
      word.hyphen = cluster.hyphen?.advance ?? 0
      word.to = at + 1
    } else {
      word = { from: at, to: at + 1, width: cluster.advance, gap: 0, hyphen: cluster.hyphen?.advance ?? 0 }
      words.push(word)
    }
  }
  return words
}

export function wordsOf({ clusters, breaks }: Paragraph): Word[] {
  return gather(clusters, 0, clusters.length, (at) => breaks.has(clusters[at]!.index))
}

/** Joins the words that soft hyphens divide. */
export function unhyphenated(words: readonly Word[]): Word[] {
  const whole: Word[] = []
  for (const word of words) {
    const start = whole.at(-1)?.hyphen ? whole.pop() : undefined
    whole.push(start ? { ...word, from: start.from, width: start.width + start.gap + word.width } : word)
  }
  return whole
}

export const fitsIn = (width: number, word: Word): boolean => word.width + word.hyphen <= width

/** Takes every word that is wider than `width` apart: at its no-break spaces, or else at its joints, or else anywhere. */
export function breakLongWords({ text, clusters }: Paragraph, words: readonly Word[], width: number): Word[] {
  let joints: Set<number> | undefined
  const isJoint = (at: number): boolean => {
    joints ??= jointsIn(text)
    return joints.has(clusters[at]!.index)
  }
  const isGlue = ({ text, isSpace }: Cluster): boolean => isSpace || NO_BREAK_SPACE.test(text)
  const apart = (mayStart: (at: number) => boolean) => (word: Word) => {
    if (fitsIn(width, word)) return word
    const pieces = gather(clusters, word.from, word.to, mayStart, isGlue)
    if (pieces.length > 0) pieces.at(-1)!.gap += word.gap
    return pieces
  }
  return words
    .flatMap(apart((at) => isGlue(clusters[at - 1]!)))
    .flatMap(apart(isJoint))
    .flatMap(apart(() => true))
}

/** Fills each line in turn. */
export function wrap(words: readonly Word[], width: number): Line[] {
  const lines: Line[] = []
  let line: Line | undefined
  let gap = 0
  let hyphen = 0
  for (const word of words) {
    if (line && line.width + gap + word.width + word.hyphen <= width) {
      line.width += gap + word.width
      line.to = word.to
    } else {
      if (line && hyphen) Object.assign(line, { hyphen: true, width: line.width + hyphen })
      line = { from: word.from, to: word.to, width: word.width }
      lines.push(line)
    }
    gap = word.gap
    hyphen = word.hyphen
  }
  return lines
}

/** The narrowest wrapping that takes no more lines than `width` does. */
export function balance(words: readonly Word[], width: number): Line[] {
  let best = wrap(words, width)
  let [tooNarrow, wideEnough] = [width / 2, width]
  for (let step = 0; step < BALANCING_STEPS && best.length > 1; step++) {
    const trial = (tooNarrow + wideEnough) / 2
    const lines = wrap(words, trial)
    if (lines.length > best.length) tooNarrow = trial
    else [best, wideEnough] = [lines, trial]
  }
  return best
}

/** Shortens a line until an ellipsis fits after it: by whole words if that leaves most of it, or else by clusters. */
export function withEllipsis(
  { text, clusters, ellipsis, breaks }: Paragraph,
  from: number,
  width: number,
): Line {
  const empty: Line = { from, to: from, width: ellipsis.advance, ellipsis: true }
  let [byCluster, byWord, used] = [empty, empty, ellipsis.advance]
  for (let at = from; at < clusters.length; at++) {
    const cluster = clusters[at]!
    if (cluster.isSpace || breaks.has(cluster.index)) byWord = byCluster
    used += cluster.advance
    if (used > width) break
    if (!/[\s,.;:、。，]/.test(text[cluster.index]!))
      byCluster = { from, to: at + 1, width: used, ellipsis: true }
  }
  return byWord.width > width * 0.8 ? byWord : byCluster
}
