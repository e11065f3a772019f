import type { Point } from '../curve.ts'
import type { Run } from './spline.ts'

export type Shade = 'outer' | 'middle' | 'inner'

export interface MotePose {
  centre: Point
  /** Of its shape and its outline alike. It ends at 0. */
  scale: number
  /** Around the centre, before scaling. */
  runs: Run[]
}

/** Something that flies free for a part of the loop: a wisp, an ember or a spark. */
export interface Mote {
  born: number
  gone: number
  /** What has the outer colour has the outline and the rim too. */
  shade: Shade
  /** `age` goes from 0 to 1. */
  poseAt(age: number): MotePose
}

export const placedRuns = ({ centre, scale, runs }: MotePose): Run[] =>
  runs.map((run) => run.map(([x, y]): Point => [centre[0] + x * scale, centre[1] + y * scale]))
