import { LRUCache } from 'lru-cache'
import type { Letter } from '../fonts/font-set.ts'
import type { Direction } from './direction.ts'
import { type Cluster, shapeLetters } from './paragraph.ts'

/** About 1 MB. They are many small objects, which would be slow to collect if they could fill the isolate's cache. */
const MOST_CLUSTERS = 4000
const LONGEST = 100

const kept = new LRUCache<string, Cluster[]>({
  maxSize: MOST_CLUSTERS,
  sizeCalculation: ({ length }) => length + 1,
})

/** As `shapeLetters`, for words that later cards are likely to have too. They are kept without their font's bytes. */
export function shapeWords(letters: readonly Letter[], direction: Direction, features?: string): Cluster[] {
  const { face, lang } = letters[0] ?? {}
  if (!face || letters.length > LONGEST || letters.some((letter) => letter.face !== face))
    return shapeLetters(letters, direction, features)
  const key = `${face.id}\n${lang}\n${direction}\n${features}\n${letters.map(({ text }) => text).join('')}`
  const known = kept.get(key)
  if (known) return known.map((cluster) => ({ ...cluster, face }))
  const clusters = shapeLetters(letters, direction, features)
  kept.set(
    key,
    clusters.map((cluster) => ({ ...cluster, face: undefined })),
  )
  return clusters
}
