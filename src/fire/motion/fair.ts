import { mix, type Point } from '../curve.ts'
import type { Tongue } from './anatomy.ts'
import { SIDE_POINTS } from './flame.ts'
import { clamp, distance, ease } from './maths.ts'
import type { Run } from './spline.ts'

const ROUNDS = 3
/** Smoothing fades out over a tongue's lowest points. The rest make its neck and its drop. */
const ROOT_POINTS = 3

/**
 * Takes the lumps out of a run where flames that move differently meet, and rounds its valley. An end with no tongue
 * stands on the foot, and keeps its direction.
 */
export function faired(run: Run, strength: number, startsAtTip: boolean, endsAtTip: boolean): Run {
  const freedom = (fromEnd: number, isTip: boolean): number =>
    isTip ? clamp((fromEnd - (SIDE_POINTS - ROOT_POINTS - 1)) / ROOT_POINTS) : clamp((fromEnd - 1) / 2)
  let points = run
  for (let round = 0; round < ROUNDS; round++) {
    points = points.map((point, at, all) => {
      const free = Math.min(freedom(at, startsAtTip), freedom(all.length - 1 - at, endsAtTip))
      return free ? mix(point, mix(all[at - 1]!, all[at + 1]!, 0.5), 0.5 * free * strength) : point
    })
  }
  return points
}

/** A valley's wall gives way by this share of its tongue's width, up to so many pixels. */
const [SCOOP, DEEPEST_SCOOP] = [0.16, 15]

/** A valley opens as its tongues straighten. This widens its floor to match, or it would be a V. */
export function hollowed(link: Run, lowest: number, before?: Tongue, after?: Tongue): Run {
  if (!before || !after) return link
  const [floorX, floorY] = link[lowest]!
  return link.map(([x, y]): Point => {
    const { left, right } = x < floorX ? before : after
    const width = distance(left[0]!, right[0]!)
    const scoop = Math.min(DEEPEST_SCOOP, SCOOP * width) * (1 - ease((floorY - y) / width))
    return [x + scoop * Math.max(-1, Math.min(1, (x - floorX) / DEEPEST_SCOOP)), y]
  })
}
