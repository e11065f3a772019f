import type { Tier } from '../tiers.ts'

/** How a tier burns. */
export interface Temper {
  frames: number
  /** For each frame. A GIF counts in hundredths of a second, and browsers slow down fewer than two. */
  hundredths: number
  /** From 0 to 1: how far the tongues sway and stretch, and how much of each they shed. */
  vigour: number
  /** How many times in a loop a tongue sheds its tip. */
  licks: number
  sparks: number
  embers: number
}

/** Each tier licks more often in a second than the one before. Forty frames keep the largest GIF under 500 KB. */
const TEMPERS: readonly Temper[] = [
  { frames: 40, hundredths: 6, vigour: 0.3, licks: 2, sparks: 0, embers: 0 },
  { frames: 40, hundredths: 5, vigour: 0.55, licks: 2, sparks: 2, embers: 0 },
  { frames: 36, hundredths: 6, vigour: 0.65, licks: 3, sparks: 4, embers: 1 },
  { frames: 40, hundredths: 5, vigour: 0.72, licks: 3, sparks: 6, embers: 2 },
  { frames: 36, hundredths: 5, vigour: 0.8, licks: 3, sparks: 9, embers: 3 },
  { frames: 40, hundredths: 4, vigour: 0.87, licks: 3, sparks: 13, embers: 4 },
  { frames: 36, hundredths: 4, vigour: 0.94, licks: 3, sparks: 18, embers: 6 },
  { frames: 40, hundredths: 3, vigour: 1, licks: 3, sparks: 26, embers: 8 },
]

export const temperOf = ({ level }: Tier): Temper => TEMPERS[level - 1]!
