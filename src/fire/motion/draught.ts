import type { Point } from '../curve.ts'
import type { Figure } from '../merge.ts'
import type { Random } from '../random.ts'
import { CANVAS, MARGIN } from '../svg.ts'
import { BEATS, likenessAt } from './licks.ts'
import { clamp, ease, wave } from './maths.ts'

/** Moves a point of the still to where the rising air has it. */
export type Draught = (point: Point, time: number) => Point

/** How far into the still's margin a line may stray. With the rim's 15 px, that leaves 6 clear. */
export const LEEWAY = 13

/** The beats that a swell takes from the foot to the top. */
const SWELL_LAG = 3.5

/** Leaves a coordinate inside the margins alone, and slows one outside them so that it never passes the leeway. */
function kept(value: number): number {
  const beyond = Math.max(0, Math.abs(value - CANVAS / 2) - (CANVAS / 2 - MARGIN))
  return value + (value < CANVAS / 2 ? 1 : -1) * (beyond - (LEEWAY * beyond) / (LEEWAY + beyond))
}

export const onCanvas = ([x, y]: Point): Point => [kept(x), kept(y)]

/**
 * Bends and swellings that travel up a whole figure, from nothing at its foot. Away from the first frame it
 * also sinks by the share `crouch`.
 */
export function draughtFor(
  random: Random,
  figure: Figure,
  count: number,
  vigour: number,
  crouch: number,
): Draught {
  const [left, floor] = figure[0]![0]
  const middle = figure.at(-1)![0][0]
  const tall = floor - Math.min(...figure.map((curve) => curve[3][1]))
  const [bend, swell, skew] = [random.between(0, 1), random.between(0, 1), random.between(-0.22, 0.22)]
  const shift = ([x, y]: Point, time: number): Point => {
    const [height, across] = [(floor - y) / tall, (x - middle) / (middle - left)]
    const climbed = 1.15 * height - (count * time) / BEATS + skew * across
    const strength = vigour * tall * ease(height / 0.52)
    return [
      strength * (0.018 * wave(climbed + bend) + 0.038 * across * wave(climbed + swell)),
      strength * 0.012 * wave(climbed + swell + 0.25),
    ]
  }
  return (point, time) => {
    const likeness = likenessAt(time)
    const [now, first] = [shift(point, time), likeness > 0 ? shift(point, 0) : point]
    const height = Math.max(0, floor - point[1])
    const sunk = crouch * (1 - likeness) * height * ease(height / (0.4 * tall))
    // It narrows as it sinks, or it would look squat. The swell that brings back the still travels upward too.
    const lag = SWELL_LAG * (time < BEATS / 2 ? -clamp(height / tall) : clamp(1 - height / tall))
    const slender = Math.abs(crouch) * (1 - likenessAt(time + lag))
    const narrowed = slender * (point[0] - middle) * ease(height / (0.75 * tall))
    return [
      point[0] + now[0] - first[0] * likeness - narrowed,
      point[1] + now[1] - first[1] * likeness + sunk,
    ]
  }
}

/** The y that a crouch takes to this one. */
export function beforeCrouch(y: number, figure: Figure, crouch: number): number {
  const floor = figure[0]![0][1]
  return floor - (floor - y) / (1 - crouch)
}
