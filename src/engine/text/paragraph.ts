import type { Letter } from '../fonts/font-set.ts'
import { type Cluster, clustersOf, EMOJI } from './clusters.ts'
import { type Direction, levelsOf } from './direction.ts'
import { parseFeatures } from './features.ts'

export { type Cluster, EMOJI }

/** Shaped text. It is shaped once, and then any size or width is only arithmetic. */
export interface Paragraph {
  text: string
  clusters: Cluster[]
  ellipsis: Cluster
  breaks: Set<number>
  direction: Direction
  /** How far its ink reaches above and below the baseline, and past either side of a cluster. */
  ink: { above: number; below: number; left: number; right: number }
}

/** Clusters in the order of the text. `features` is as in CSS's `font-feature-settings`. */
export function shapeLetters(letters: readonly Letter[], direction: Direction, features?: string): Cluster[] {
  const text = letters.map((letter) => letter.text).join('')
  const levels =
    levelsOf(text, direction) ?? (direction === 'rtl' ? new Uint8Array(text.length).fill(1) : undefined)
  return clustersOf(letters, text, levels, parseFeatures(features))
}
