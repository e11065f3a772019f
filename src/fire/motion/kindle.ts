import { mix, type Point } from '../curve.ts'
import type { Random } from '../random.ts'
import { curlsRight, type Tongue } from './anatomy.ts'
import type { Draught } from './draught.ts'
import { type Flame, flameOf } from './flame.ts'
import { BEATS, breathAt, type Growth, growthAt, planLicks } from './licks.ts'
import { blend } from './maths.ts'
import type { Mote, Shade } from './mote.ts'
import { wispOf } from './wisps.ts'

/** How a layer burns. */
export interface Manner {
  shade: Shade
  licks: number
  /** The beat of one of its tallest flame's licks. */
  offset: number
  vigour: number
  /** As shares of a flame's height: how far its tip swings, and how much a full lick sheds. */
  reach: number
  shed: number
  /** As a share of the layer's height. */
  wavelength: number
  /** A lesser flame sheds only if its height in pixels, times the vigour, is above this. Less would be crumbs. */
  leastShedding: number
  draught: Draught
  /** The y to which a tip may rise. */
  ceilingOver(tip: Point): number
}

export interface Burning extends Flame {
  growthAt(time: number, parted: boolean): Growth
  wisps: Mote[]
}

/** Gives each of a layer's tongues its wave, its licks and their wisps. */
export function kindle(random: Random, tongues: readonly Tongue[], floor: number, manner: Manner): Burning[] {
  const { shade, licks: count, vigour, shed, draught } = manner
  const top = Math.min(...tongues.map(({ tip }) => tip[1]))
  const tallest = tongues.findIndex(({ tip }) => tip[1] === top)
  const period = BEATS / count
  // The wave starts with the curl that the still has, so the first frame is one like any other.
  const phase =
    (curlsRight(tongues[tallest]!) ? 0.12 : 0.62) - 1 / manner.wavelength + random.between(-0.1, 0.1)
  const [drift, turn] = [random.between(0, 1), random.pick([0.36, 0.64])]
  const first = manner.offset + random.between(-0.4, 0.9)
  return tongues.map((tongue, at) => {
    const height = floor - tongue.tip[1]
    const flame = flameOf(tongue, floor, {
      reach: manner.reach * blend(0.62, 1, vigour) * random.between(0.9, 1.1),
      wavelength: (floor - top) * manner.wavelength,
      count,
      // Neighbours sway nearly together, or they would run into each other.
      phase: phase + random.between(-0.07, 0.07),
      drift,
    })
    const roomUnder = (ceiling: number): number => Math.max(0.94, (floor - ceiling) / height)
    // A tip that uncurls moves over its root, where the ceiling may be lower.
    const tips = [tongue.tip, mix(tongue.tip, [tongue.root[0], tongue.tip[1] + 15], 0.8)]
    const open = roomUnder(Math.max(...tips.map(manner.ceilingOver)))
    // A lesser flame stays the lesser, or the fire would look like a crown.
    const room = at === tallest ? open : Math.min(open, roomUnder(blend(tongue.tip[1], top, 0.42)))
    // They take turns to lick.
    const offset = first + ((at - tallest + tongues.length) % tongues.length) * turn * period
    const plan = { period, offset, vigour, room, shed }
    const licks = planLicks(random, plan)
    if (at !== tallest && height * vigour <= manner.leastShedding)
      return { ...flame, growthAt: (time) => breathAt(plan, time), wisps: [] }
    return {
      ...flame,
      growthAt: (time, parted) => growthAt(licks, time, parted),
      wisps: licks.map((lick) => wispOf({ flame, shade, draught, room: open }, lick)),
    }
  })
}
