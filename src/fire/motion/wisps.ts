import { mix, type Point } from '../curve.ts'
import type { Draught } from './draught.ts'
import type { Flame } from './flame.ts'
import { BEATS, type Lick } from './licks.ts'
import { blend, ease } from './maths.ts'
import type { Mote, MotePose, Shade } from './mote.ts'

/** One with no room to rise burns away sooner, or it would hang there. */
const [SHORTEST_LIFE, LONGEST_LIFE] = [4, 6.5]
/** How far its head rises, as a share of its flame's height, where there is room. */
const CLIMB = 0.42
/** An inner wisp may go further than its flame could: it is small by then, and the outline hides the rest. */
const OVERSHOOT = 0.2

export interface Source {
  flame: Flame
  shade: Shade
  draught: Draught
  /** The greatest height that a wisp may reach. */
  room: number
}

/** The tip that a lick sheds. It rides the flame's wave upward, and burns away. */
export function wispOf({ flame, shade, draught, room }: Source, { beat, peak, neck }: Lick): Mote {
  const climb = Math.min(CLIMB, room + (shade === 'outer' ? 0 : OVERSHOOT) - peak)
  const [born, gone] = [beat, Math.min(BEATS, beat + blend(SHORTEST_LIFE, LONGEST_LIFE, climb / CLIMB))]
  const poseAt = (age: number): MotePose => {
    const time = blend(born, gone, age)
    const size = Math.max(0.05, (1 - age) * (1 + 0.15 * age))
    // Its outline thins faster than it shrinks, or it would soon be all outline.
    const weight = blend(1, 0.55, ease(age * 2.5))
    const head = peak + climb * age * (1.3 - 0.3 * age)
    const { left, right } = flame.dropAt(head - (peak - neck) * size, head, time)
    const centre = draught(mix(left[0]!, left.at(-1)!, 0.5), time)
    const local = (point: Point): Point => {
      const [x, y] = draught(point, time)
      return [(x - centre[0]) / (size * weight), (y - centre[1]) / (size * weight)]
    }
    return { centre, scale: age < 1 ? size * weight : 0, runs: [left.map(local), right.map(local).reverse()] }
  }
  return { born, gone, shade, poseAt }
}
