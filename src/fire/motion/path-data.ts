import type { Point } from '../curve.ts'
import type { Run } from './spline.ts'

/** Path units to a pixel. A run's points are rounded to pixels, so the joints halfway between them are whole units. */
export const UNITS = 2

/** Numbers with as little between them as SVG allows. */
const list = (numbers: readonly number[]): string => numbers.join(' ').replaceAll(' -', '-')

/** Runs that follow on from each other. A `t` step finds its own handle, so each point costs one pair of numbers. */
export function runsData(runs: readonly Run[]): string {
  const rounded = runs.map((run) => run.map(([x, y]): Point => [Math.round(x), Math.round(y)]))
  const steps = rounded.map((run) => {
    const joints = run.slice(1).map(([x, y], at): Point => {
      const other = at === 0 ? run[0]! : at === run.length - 2 ? run[at + 1]! : undefined
      return other ? [other[0] * UNITS, other[1] * UNITS] : [x + run[at]![0], y + run[at]![1]]
    })
    const [start, handle] = run as [Point, Point]
    const moves = joints.slice(1).flatMap(([x, y], at) => [x - joints[at]![0], y - joints[at]![1]])
    const first = list([(handle[0] - start[0]) * UNITS, (handle[1] - start[1]) * UNITS, ...moves.slice(0, 2)])
    return moves.length > 2 ? `q${first}t${list(moves.slice(2))}` : `q${first}`
  })
  return `M${list(rounded[0]![0]!.map((each) => each * UNITS))}${steps.join('')}`
}
