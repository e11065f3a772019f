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
}

export interface Line extends Span {
  ellipsis?: boolean
}

const BALANCING_STEPS = 9

function gather(
  clusters: readonly Cluster[],
  from: number,
  to: number,
  mayStart: (cluster: Cluster) => boolean,
): Word[] {
  const words: Word[] = []
  let word: Word | undefined
  for (let at = from; at < to; at++) {
    const cluster = clusters[at]!
    if (cluster.isSpace) {
      if (word) word.gap += cluster.advance
    } else if (word && !mayStart(cluster)) {
      word.width += word.gap + cluster.advance
      word.gap = 0
      word.to = at + 1
    } else {
      word = { from: at, to: at + 1, width: cluster.advance, gap: 0 }
      words.push(word)
    }
  }
  return words
}

export function wordsOf({ clusters, breaks }: Paragraph): Word[] {
  return gather(clusters, 0, clusters.length, ({ index }) => breaks.has(index))
}

/** Takes every word that is wider than `width` apart into its clusters. */
export function breakLongWords({ clusters }: Paragraph, words: readonly Word[], width: number): Word[] {
  return words.flatMap((word) => {
    if (word.width <= width) return word
    const pieces = gather(clusters, word.from, word.to, () => true)
    pieces.at(-1)!.gap = word.gap
    return pieces
  })
}

/** Fills each line in turn. */
export function wrap(words: readonly Word[], width: number): Line[] {
  const lines: Line[] = []
  let line: Line | undefined
  let gap = 0
  for (const word of words) {
    if (line && line.width + gap + word.width <= width) {
      line.width += gap + word.width
      line.to = word.to
    } else {
      line = { from: word.from, to: word.to, width: word.width }
      lines.push(line)
    }
    gap = word.gap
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
    if (!/[ ,.;:、。，]/.test(text[cluster.index]!))
      byCluster = { from, to: at + 1, width: used, ellipsis: true }
  }
  return byWord.width > width * 0.8 ? byWord : byCluster
}
