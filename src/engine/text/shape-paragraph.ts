import { breaksIn } from './breaks.ts'
import { type Cluster, clusterOf, clustersOf, EMOJI, type StyledLetter } from './clusters.ts'
import { directionOf, levelsOf } from './direction.ts'
import type { Paragraph } from './paragraph.ts'

/** Letter-spacing would tear joined scripts and crowd square ones. Soft hyphens and joiners take no room. */
const TAKES_TRACKING = /^[ -\u00ac\u00ae-\u058f\u10a0-\u10ff\u1c90-\u1cbf\u1e00-\u200a\u2010-\u206f]/

function inkOf(clusters: readonly Cluster[]): Paragraph['ink'] {
  let [above, below, left, right] = [0, 0, 0, 0]
  for (const { glyphs, advance, emoji } of clusters) {
    if (emoji) [above, below] = [Math.max(above, -EMOJI.top), Math.max(below, EMOJI.top + EMOJI.size)]
    for (const { outline, x, y } of glyphs) {
      above = Math.max(above, -y - outline.top)
      below = Math.max(below, y + outline.bottom)
      left = Math.max(left, -x - outline.left)
      right = Math.max(right, x + outline.right - advance)
    }
  }
  return { above, below, left, right }
}

/** `tracking` is extra space after each letter, in ems. */
export function shapeParagraph(
  letters: readonly StyledLetter[],
  ellipsisLetter: StyledLetter,
  tracking: number,
): Paragraph {
  const text = letters.map((letter) => letter.text).join('')
  const direction = directionOf(text)
  const clusters = clustersOf(letters, text, levelsOf(text, direction))
  if (tracking)
    for (const cluster of clusters)
      if (cluster.face && TAKES_TRACKING.test(cluster.text)) cluster.advance += tracking
  const ellipsis = clusterOf(ellipsisLetter, text.length, direction === 'rtl' ? 1 : 0)
  const hyphens = clusters.filter(({ hyphen }) => hyphen).map(({ hyphen }) => hyphen!)
  return {
    text,
    clusters,
    ellipsis,
    breaks: breaksIn(text),
    direction,
    ink: inkOf([...clusters, ...hyphens, ellipsis]),
  }
}
