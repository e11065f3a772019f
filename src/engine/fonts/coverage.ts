import type { Font } from '@shuding/opentype.js'
import type { Runs } from './manifest.ts'

/** The code points that a font has a glyph for. */
export function charactersOf(font: Font): number[] {
  const { glyphIndexMap } = font.tables.cmap
  return Object.keys(glyphIndexMap)
    .map(Number)
    .filter((point) => glyphIndexMap[point] !== 0)
}

export function toRuns(codePoints: Iterable<number>): Runs {
  const runs: number[] = []
  let end = 0
  for (const point of [...new Set(codePoints)].sort((a, b) => a - b)) {
    if (point === end && runs.length > 0) runs[runs.length - 1]!++
    else runs.push(point - end, 1)
    end = point + 1
  }
  return runs
}

const edgesOf = new WeakMap<Runs, Uint32Array>()

export function covers(runs: Runs, codePoint: number): boolean {
  let edges = edgesOf.get(runs)
  if (!edges) {
    edges = Uint32Array.from(runs)
    for (let index = 1; index < edges.length; index++) edges[index]! += edges[index - 1]!
    edgesOf.set(runs, edges)
  }
  let low = 0
  let high = edges.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (edges[middle]! <= codePoint) low = middle + 1
    else high = middle
  }
  return low % 2 === 1
}
