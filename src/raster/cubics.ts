import { NUMBERS_A_STEP, type Outline } from './outline.ts'
import type { Path } from './path.ts'

/** An outline's steps with their points, and with each quadratic curve as the cubic that equals it. */
export function* cubicSteps({
  steps,
  points,
}: Outline | Path): Generator<[step: 'M' | 'L' | 'C', points: number[]]> {
  let at = 0
  for (const step of steps) {
    const own = Array.from(points.slice(at, at + NUMBERS_A_STEP[step]!))
    if (step === 'Q') {
      const [x, y, endX, endY] = own as [number, number, number, number]
      yield [
        'C',
        [
          (points[at - 2]! + 2 * x) / 3,
          (points[at - 1]! + 2 * y) / 3,
          (endX + 2 * x) / 3,
          (endY + 2 * y) / 3,
          endX,
          endY,
        ],
      ]
    } else yield [step as 'M' | 'L' | 'C', own]
    at += own.length
  }
}
