import { OUTLINE, RIM } from '../svg.ts'
import type { Tier } from '../tiers.ts'
import { BLENDS } from './canvas.ts'
import { blend } from './maths.ts'

const channelsOf = (hex: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16))

/** The blends after `from`, up to and with `to`. */
const ramp = (from: string, to: string): number[][] =>
  Array.from({ length: BLENDS }, (_, step) =>
    channelsOf(from).map((channel, at) =>
      Math.round(blend(channel, channelsOf(to)[at]!, (step + 1) / BLENDS)),
    ),
  )

/** The red, green and blue of each number that a canvas holds. */
export function paletteOf({ outer, middle, inner }: Tier): number[][] {
  const rim = channelsOf(RIM.colour)
  // The clear pixels have the rim's colour too, so a viewer that scales them in makes no dark fringe.
  return [
    rim,
    rim,
    ...ramp(RIM.colour, OUTLINE.colour),
    ...ramp(OUTLINE.colour, outer),
    ...ramp(outer, middle),
    ...ramp(middle, inner),
    ...ramp(outer, inner).slice(0, -1),
    channelsOf(middle),
    ...ramp(middle, inner),
  ]
}
