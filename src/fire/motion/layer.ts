import { mix, type Point } from '../curve.ts'
import type { Figure } from '../merge.ts'
import type { Random } from '../random.ts'
import { anatomyOf } from './anatomy.ts'
import { faired, hollowed } from './fair.ts'
import { kindle, type Manner } from './kindle.ts'
import { likenessAt } from './licks.ts'
import { ease } from './maths.ts'
import type { Mote, Shade } from './mote.ts'
import { type Run, runThrough } from './spline.ts'

/** One of the fire's three colours, in motion. */
export interface Layer {
  shade: Shade
  still: Figure
  /** It closes the runs, and never moves. */
  foot: Figure
  /** The outline jumps as each is born. */
  wisps: Mote[]
  /** From the foot's left end to its right one, by way of each tip. */
  runsAt(time: number, parted?: boolean): Run[]
}

/** Across this many points, a valley's floor passes from one flame's sway to the next one's. */
const VALLEY_POINTS = 5

export function layerOf(random: Random, still: Figure, manner: Manner): Layer {
  const { tongues, links, foot } = anatomyOf(still)
  const flames = kindle(random, tongues, still[0]![0][1], manner)
  const lowest = links.map((link) => link.reduce((low, [, y], at) => (y > link[low]![1] ? at : low), 0))

  const hollows = links.map((link, at) => hollowed(link, lowest[at]!, tongues[at - 1], tongues[at]))

  const pointsAt = (time: number, parted: boolean): Point[][] => {
    const growths = flames.map((flame) => flame.growthAt(time, parted))
    const sides = flames.map((flame, at) => flame.sidesAt(growths[at]!, time))
    const carried = (at: number, point: Point) => flames[at]?.carry(point, growths[at]!, time)
    return links.map((link, at) => [
      ...(sides[at - 1]?.right.reverse() ?? []),
      ...link.map((still, step) => {
        const point = mix(hollows[at]![step]!, still, likenessAt(time))
        const [before, after] = [carried(at - 1, point), carried(at, point)]
        return mix(before ?? after!, after ?? before!, ease(0.5 + (step - lowest[at]!) / VALLEY_POINTS))
      }),
      ...(sides[at]?.left ?? []),
    ])
  }

  // A run cuts the corners of its points. This much further out, they give the still's own line.
  const corrections = pointsAt(0, true).map((points) =>
    runThrough(points).map(([x, y], at): Point => [x - points[at]![0], y - points[at]![1]]),
  )
  const runsAt = (time: number, parted = true): Run[] => {
    const likeness = likenessAt(time)
    return pointsAt(time, parted).map((points, run) =>
      faired(points, 1 - likeness, run > 0, run < flames.length).map(([x, y], at) => {
        const [dx, dy] = corrections[run]![at]!
        return manner.draught([x + dx * likeness, y + dy * likeness], time)
      }),
    )
  }
  return { shade: manner.shade, still, foot, wisps: flames.flatMap(({ wisps }) => wisps), runsAt }
}
