import { type Chromaticities, D65, matrixToSrgb, SRGB_PRIMARIES } from './primaries.ts'
import { type ColourSpace, type Curve, srgbCurve } from './space.ts'

const ILLUMINANT_C = [0.31, 0.316]
const P3 = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06]
const SMPTE_C = [...D65, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07]

/** ITU-T H.273, table 2. */
const PRIMARIES: Record<number, Chromaticities> = {
  1: SRGB_PRIMARIES,
  4: [...ILLUMINANT_C, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  5: [...D65, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: SMPTE_C,
  7: SMPTE_C,
  8: [...ILLUMINANT_C, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049],
  9: [...D65, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  11: [0.314, 0.351, ...P3],
  12: [...D65, ...P3],
  22: [...D65, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077],
}

export const gammaCurve =
  (gamma: number): Curve =>
  (value) =>
    value ** gamma

/** PQ and HLG. HDR is not tone-mapped, and is shown with sRGB's curve. */
export const HDR_TRANSFERS: readonly number[] = [16, 18]
/** BT.709's curve, under each of its numbers. Chromium shows it with a television's gamma in a PNG, and as sRGB in an AVIF. */
const VIDEO_TRANSFERS = [1, 6, 11, 14, 15]
const TELEVISION_GAMMA = 2.4

/** H.273, table 3, without those above. */
const CURVES: Record<number, Curve> = {
  4: gammaCurve(2.2),
  5: gammaCurve(2.8),
  7: (value) => (value < 0.0913 ? value / 4 : ((value + 0.1115) / 1.1115) ** (1 / 0.45)),
  8: gammaCurve(1),
  12: srgbCurve,
  13: srgbCurve,
  17: (value) => (52.37 / 48) * value ** 2.6,
}

export function spaceOf(chromaticities: Chromaticities, curve: Curve): ColourSpace | undefined {
  const matrix = matrixToSrgb(chromaticities)
  return matrix && { matrix, curves: [curve, curve, curve] }
}

/** The space of an AVIF's `nclx`. sRGB stands in for a number that is not known. */
export const nclxSpace = (primaries: number, transfer: number): ColourSpace | undefined =>
  spaceOf(PRIMARIES[primaries] ?? SRGB_PRIMARIES, CURVES[transfer] ?? srgbCurve)

/** The space of a PNG's `cICP`, if both of its numbers are known. */
export function cicpSpace(primaries: number, transfer: number): ColourSpace | undefined {
  if (!PRIMARIES[primaries]) return undefined
  if (VIDEO_TRANSFERS.includes(transfer)) return spaceOf(PRIMARIES[primaries], gammaCurve(TELEVISION_GAMMA))
  return CURVES[transfer] || HDR_TRANSFERS.includes(transfer) ? nclxSpace(primaries, transfer) : undefined
}
