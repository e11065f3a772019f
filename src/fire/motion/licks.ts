import type { Random } from '../random.ts'
import { blend, clamp, ease, wave } from './maths.ts'

/** A loop is this many beats long. Time is counted in beats, and a tip parts only on a whole one. */
export const BEATS = 24

/** A flame stretches, pinches, and sheds its tip. Heights are shares of the flame's own in the still. */
export interface Lick {
  /** When the tip parts. */
  beat: number
  /** The tip's height by then. */
  peak: number
  /** Where it parts. */
  neck: number
}

/** A flame at one moment. */
export interface Growth {
  peak: number
  neck: number
  /** From 0 to 1, at which it parts. */
  pinch: number
}

export interface Plan {
  /** Beats from one lick to the next. */
  period: number
  /** The beat of any one of them. */
  offset: number
  vigour: number
  /** The greatest height that stays on the canvas. */
  room: number
  /** The share of a flame that a full lick sheds. */
  shed: number
}

/** The first frame has no neck and no wisp, so the licks keep this far from it. */
const [EARLIEST, LATEST] = [3, BEATS - 3]
/** The share of the time between two licks in which the neck forms. */
const PINCHING = 0.62
/** The pose of the still is left in this many beats, and taken up again in as many. */
const SETTLING = 4.5

/** How much of the still's own pose the fire has: all of it as the loop starts and ends, and none in between. */
export const likenessAt = (time: number): number => 1 - ease(Math.min(time, BEATS - time) / SETTLING)

export function planLicks(random: Random, { period, offset, vigour, room, shed }: Plan): Lick[] {
  const licks: Lick[] = []
  for (let due = offset % period; due < BEATS; due += period) {
    const beat = Math.round(due + random.between(-0.9, 0.9))
    const force = vigour * random.between(0.7, 1.1)
    // Only the first has to be as tall as the still. The rest leave room for their wisps to rise.
    const peak = Math.min(1.02 + shed * force, licks.length === 0 ? room : room - 0.05 - 0.06 * force)
    if (beat >= EARLIEST && beat <= LATEST)
      licks.push({ beat, peak, neck: peak * (1 - shed * blend(0.62, 1, force)) })
  }
  return licks
}

/** On the beat of a lick, `parted` chooses between the moments before and after. */
export function growthAt(licks: readonly Lick[], time: number, parted: boolean): Growth {
  const done = licks.filter(({ beat }) => (parted ? beat <= time : beat < time)).length
  const [last, next] = [licks[done - 1], licks[done]]
  const [from, to] = [last?.beat ?? 0, next?.beat ?? BEATS]
  const share = (time - from) / (to - from)
  const closing = next ? clamp(1 - (to - time) / Math.min(to - from, Math.max(4, (to - from) * PINCHING))) : 0
  // A stump lingers before it shoots up, which opens the gap to its wisp.
  const grown = last ? blend(share * share, ease(share), 0.6) : share
  const peak = blend(last?.neck ?? 1, next?.peak ?? 1, grown)
  return {
    peak,
    neck: next ? (peak * next.neck) / next.peak : peak,
    pinch: closing * blend(closing, 1, 0.3),
  }
}

/** A flame too small to shed only rises and sinks. */
export function breathAt({ period, offset, vigour, room }: Plan, time: number): Growth {
  const swell = (when: number): number => wave((when - offset) / period + 0.25)
  const depth = 0.03 + Math.max(0, Math.min(room - 1.03, 0.14 * vigour))
  const peak = 1 + depth * (swell(time) - swell(0) * likenessAt(time))
  return { peak, neck: peak, pinch: 0 }
}
