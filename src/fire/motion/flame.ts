import { type Cubic, mix, type Point, trace } from '../curve.ts'
import type { Tongue } from './anatomy.ts'
import { type Growth, likenessAt } from './licks.ts'
import { blend, pointAt, wave } from './maths.ts'
import { evenly } from './spline.ts'
import { type Sway, swingAt, turnAt } from './sway.ts'

/** Both sides of a flame, from the bottom to the tip that they share. */
export interface Sides {
  left: Point[]
  right: Point[]
}

/** A tongue, and the flame under it down to the foot. */
export interface Flame {
  /** Moves a point that lies below the tongue. */
  carry(point: Point, growth: Growth, time: number): Point
  /** The tongue, without its root. */
  sidesAt(growth: Growth, time: number): Sides
  /** A drop between two heights on the flame's axis. */
  dropAt(tail: number, head: number, time: number): Sides
}

/** Each side has this many points up to its neck. */
const STUMP_POINTS = 4
/** A drop's points, from its tail to its head: how far along, and its half width there, as shares of its length. */
const DROP: readonly Point[] = [
  [0, 0],
  [0.21, 0.155],
  [0.45, 0.185],
  [0.72, 0.07],
  [1, 0],
]
export const SIDE_POINTS = STUMP_POINTS + DROP.length - 1
/** How much of the still's curl a burning tongue keeps. With more, the wave crumples it. */
const OWN_CURL = 0.3
/** A drop rights itself: it follows only this much of the wave's slant, and has a curl of its own. */
const [DROP_SLANT, DROP_CURL] = [0.62, 0.11]

/** A side with no curl, for the wave to curl. It leaves its root as the still's does, and ends at this slope. */
function relaxed(side: readonly Point[], tip: Point, slope: number): Point[] {
  const [root, next] = [side[0]!, side[1]!]
  const rise = root[1] - tip[1]
  const start = Math.max(-1.1, Math.min(1.1, (next[0] - root[0]) / (root[1] - next[1])))
  const curve: Cubic = [
    root,
    [root[0] + start * rise * 0.3, root[1] - rise * 0.3],
    [tip[0] - slope * rise * 0.45, tip[1] + rise * 0.45],
    tip,
  ]
  return evenly([root, ...trace([curve], side.length)], side.length - 1)
}

/** `floor` is the y at which the foot ends and the flames begin. */
export function flameOf(tongue: Tongue, floor: number, sway: Sway): Flame {
  const { root, left, right } = tongue
  const [height, rise] = [floor - tongue.tip[1], root[1] - tongue.tip[1]]
  const heading = (left[1]![0] + right[1]![0] - 2 * root[0]) / (2 * root[1] - left[1]![1] - right[1]![1])
  const tip: Point = [blend(tongue.tip[0], root[0] + heading * rise * 0.4, 0.65), tongue.tip[1]]
  const lean = (0.25 * (tip[0] - root[0])) / rise
  const taper = Math.min(0.27, (0.42 * (right[0]![0] - left[0]![0])) / rise)
  const calm = { left: relaxed(left, tip, lean + taper), right: relaxed(right, tip, lean - taper) }

  const sideAt = (side: keyof Sides, share: number, time: number): Point =>
    mix(pointAt(calm[side], share), pointAt(tongue[side], share), blend(OWN_CURL, 1, likenessAt(time)))

  /** The top stretches most, and a flame that is cut short grows slimmer, so its tip stays sharp. */
  const stretched = ([x, y]: Point, peak: number, time: number): Point => {
    const share = Math.max(0, floor - y) / height
    const up = height * share * (1 + (peak - 1) * blend(1, share, 0.6))
    const axis = tip[0] + lean * (y - tip[1])
    const slim = 1 - Math.max(0, 1 - peak) * 0.75 * share * share
    const slide = lean * (up - height * share) * share
    return [axis + (x - axis) * slim + slide + swingAt(sway, height, up, time), floor - up]
  }

  const dropAt: Flame['dropAt'] = (tail, head, time) => {
    const length = (head - tail) * height
    const base = stretched(sideAt('left', 1, time), tail, time)[0]
    const sideOf = (sign: number): Point[] =>
      DROP.map(([along, halfWidth]) => {
        const up = blend(tail, head, along) * height
        const slant = swingAt(sway, height, up, time) - swingAt(sway, height, tail * height, time)
        const curl = DROP_CURL * along * wave(turnAt(sway, head * height, time) + 0.8 * along - 0.55)
        return [base + slant * DROP_SLANT + (curl + sign * halfWidth) * length, floor - up]
      })
    return { left: sideOf(-1), right: sideOf(1) }
  }

  return {
    dropAt,
    carry: (point, { peak, neck, pinch }, time) => stretched(point, blend(peak, neck, pinch), time),
    // A pinch blends one tall tongue into a short one with a drop on top.
    sidesAt({ peak, neck, pinch }, time) {
      const drop = pinch > 0 ? dropAt(neck, peak, time) : undefined
      const sideOf = (side: keyof Sides): Point[] =>
        Array.from({ length: SIDE_POINTS }, (_, at) => {
          const whole = stretched(sideAt(side, (at + 1) / SIDE_POINTS, time), peak, time)
          if (!drop) return whole
          const parted =
            drop[side][at + 1 - STUMP_POINTS] ??
            stretched(sideAt(side, (at + 1) / STUMP_POINTS, time), neck, time)
          return mix(whole, parted, pinch)
        })
      return { left: sideOf('left'), right: sideOf('right') }
    },
  }
}
