import { LRUCache } from 'lru-cache'
import { type ShapingRun, shape } from '../../../../wasm/harfbuzz.ts'
import type { PlacedGlyph } from '../../../raster/scene.ts'
import { type Face, SLANT } from '../../fonts/face.ts'
import type { Cluster } from '../paragraph.ts'

/** About 1 MB. Clusters are many small objects, which would be slow to collect if they could fill the isolate's cache. */
const MOST_KEPT_CLUSTERS = 6000
const LONGEST_KEPT_RUN = 160
/** The forms of these letters depend on their neighbours, which may lie outside the run. */
const JOINS = /[\u0600-\u08ff\u1800-\u18af]/
/** A font's own no-break space may be wider than its space, and seldom kerns. */
const AS_A_SPACE = /[\t\n\r\u00a0]/g
/** HarfBuzz looks at five characters on either side of a run. */
const CONTEXT = 10

const kept = new LRUCache<string, Cluster[]>({
  maxSize: MOST_KEPT_CLUSTERS,
  sizeCalculation: ({ length }) => length + 1,
})

function shapeAnew(face: Face, run: ShapingRun, slanted: boolean): Cluster[] {
  const start = Math.max(0, run.from - CONTEXT)
  const text = run.text.slice(start, run.to + CONTEXT)
  const [from, to] = [run.from - start, run.to - start]
  const features = run.features.map((each) =>
    each.at === undefined ? each : { ...each, at: each.at - start },
  )
  const shaped = shape(face, { ...run, text: text.replace(AS_A_SPACE, ' '), from, to, features })
  const { unitsPerEm } = face
  const clusters: Cluster[] = []
  const plain = new Map<number, Cluster>()
  for (let at = 0, next = 0, right = to; at < shaped.length; at = next) {
    const first = shaped[at]!
    while (shaped[next]?.cluster === first.cluster) next++
    const own = text.slice(first.cluster, run.rightToLeft ? right : (shaped[next]?.cluster ?? to))
    right = first.cluster
    // Most clusters are one glyph at its own origin, and a long text repeats the same few.
    const key = next === at + 1 && !first.x && !first.y ? first.advance * 2 ** 16 + first.id : undefined
    const known = key === undefined ? undefined : plain.get(key)
    if (known?.text === own) {
      clusters.push(known)
      continue
    }
    const glyphs: PlacedGlyph[] = []
    let advance = 0
    for (let each = at; each < next; each++) {
      const glyph = shaped[each]!
      const outline = face.outline(glyph.id, slanted)
      const x = slanted ? glyph.x + glyph.y * SLANT : glyph.x
      if (outline.steps) glyphs.push({ outline, x: advance + x / unitsPerEm, y: -glyph.y / unitsPerEm })
      advance += glyph.advance / unitsPerEm
    }
    clusters.push({ text: own, advance, glyphs })
    if (key !== undefined) plain.set(key, clusters.at(-1)!)
  }
  return run.rightToLeft ? clusters.reverse() : clusters
}

/** A run's clusters in the order of its text. Short runs are cached for later cards, without their font's bytes. */
export function clustersOf(face: Face, run: ShapingRun, slanted: boolean): Cluster[] {
  const { text, from, to, rightToLeft, language, features } = run
  if (to - from > LONGEST_KEPT_RUN) return shapeAnew(face, run, slanted)
  const own = text.slice(from, to)
  const context = JOINS.test(own)
    ? `${text.slice(Math.max(0, from - CONTEXT), from)}\n${text.slice(to, to + CONTEXT)}`
    : ''
  let key = `${face.id}\n${language} ${rightToLeft} ${slanted}`
  for (const { tag, value, at } of features)
    key += ` ${tag}${value}${at === undefined ? '' : `@${at - from}`}`
  key += `\n${context}\n${own}`
  let clusters = kept.get(key)
  if (!clusters) {
    clusters = shapeAnew(face, run, slanted)
    kept.set(key, clusters)
  }
  return clusters
}
