import { BEATS, likenessAt } from './licks.ts'
import { ease, wave } from './maths.ts'

/** The wave that travels up a flame. */
export interface Sway {
  /** How far the tip swings, as a share of the flame's height. */
  reach: number
  /** In pixels. */
  wavelength: number
  /** Waves in a loop. */
  count: number
  phase: number
  /** That of a slower wave, which makes each one differ from the last. */
  drift: number
}

/** Where in its turn the wave is, so many pixels above the foot. */
export const turnAt = ({ wavelength, count, phase }: Sway, up: number, time: number): number =>
  up / wavelength - (count * time) / BEATS + phase

/** How far aside a flame of this height is, so many pixels above the foot. It grows toward the tip, as a whip's does. */
export function swingAt(sway: Sway, height: number, up: number, time: number): number {
  const waves = (when: number): number =>
    wave(turnAt(sway, up, when)) +
    0.48 * wave((0.6 * up) / sway.wavelength - ((sway.count - 1) * when) / BEATS + sway.drift)
  const freedom = ease((up / height - 0.1) / 1.1)
  return (waves(time) - waves(0) * likenessAt(time)) * sway.reach * height * freedom
}
