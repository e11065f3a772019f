import { mix, type Point } from '../curve.ts'
import { distance } from './maths.ts'

/**
 * A smooth line from one corner to the next: a quadratic B-spline, which starts and ends on its first and last
 * points and is pulled toward the rest. However they move, it gets no kink.
 */
export type Run = readonly Point[]

/** A turn of one radian needs as many points as a straight line of this many pixels. */
const TURN_WORTH = 26
const FITTING_ROUNDS = 5

/** Each piece of a run, as a quadratic Bezier curve. */
export function forEachPiece(run: Run, piece: (from: Point, handle: Point, to: Point) => void): void {
  let from = run[0]!
  for (let at = 1; at < run.length - 1; at++) {
    const to = at === run.length - 2 ? run[at + 1]! : mix(run[at]!, run[at + 1]!, 0.5)
    piece(from, run[at]!, to)
    from = to
  }
}

function measures(line: readonly Point[], turnWorth: number): number[] {
  const sums = [0]
  for (let at = 1; at < line.length; at++) {
    const [a, b, c] = [line[at - 1]!, line[at]!, line[at + 1] ?? line[at]!]
    const cross = (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
    const turn = Math.abs(cross) / (distance(a, b) * distance(b, c) || 1)
    sums.push(sums[at - 1]! + distance(a, b) + turn * turnWorth)
  }
  return sums
}

function divide(line: readonly Point[], sums: readonly number[], steps: number): Point[] {
  let at = 1
  return Array.from({ length: steps + 1 }, (_, step) => {
    const sum = (sums.at(-1)! * step) / steps
    while (at < line.length - 1 && sums[at]! < sum) at++
    return mix(line[at - 1]!, line[at]!, (sum - sums[at - 1]!) / (sums[at]! - sums[at - 1]! || 1))
  })
}

/** The ends of `steps` equal steps along a line. */
export const evenly = (line: readonly Point[], steps: number): Point[] =>
  divide(line, measures(line, 0), steps)

/** Points along a line, about `spacing` apart and closer where it turns. */
export function spaced(line: readonly Point[], spacing: number): Point[] {
  const sums = measures(line, TURN_WORTH)
  return divide(line, sums, Math.max(2, Math.round(sums.at(-1)! / spacing)))
}

/** The run that passes through these points. */
export function runThrough(points: readonly Point[]): Run {
  const run = [...points]
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    for (let at = 1; at < run.length - 1; at++) {
      // A piece's middle is its handle and a quarter of each end. The run's own ends are not halfway to anything.
      const [before, after] = [at === 1 ? 1 / 4 : 1 / 8, at === run.length - 2 ? 1 / 4 : 1 / 8]
      const solve = (axis: 0 | 1): number =>
        (points[at]![axis] - before * run[at - 1]![axis] - after * run[at + 1]![axis]) / (1 - before - after)
      run[at] = [solve(0), solve(1)]
    }
  }
  return run
}
