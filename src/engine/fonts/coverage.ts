import type { Runs } from './manifest.ts'

/** `codePoints` are in order, and each comes once. */
export function toRuns(codePoints: Iterable<number>): Runs {
  const runs: number[] = []
  let end = 0
  for (const point of codePoints) {
    if (point === end && runs.length > 0) runs[runs.length - 1]!++
    else runs.push(point - end, 1)
    end = point + 1
  }
  return { lengths: runs.join() }
}

const edgesOf = new WeakMap<Runs, Uint32Array>()

export function covers(runs: Runs, codePoint: number): boolean {
  let edges = edgesOf.get(runs)
  if (!edges) {
    edges = new Uint32Array(JSON.parse(`[${runs.lengths}]`))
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

export const coversAll = (runs: Runs, codePoints: readonly number[]): boolean =>
  codePoints.every((point) => covers(runs, point))
