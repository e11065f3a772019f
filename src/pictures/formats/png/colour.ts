import type { Buffer } from 'node:buffer'
import { inflateSync } from 'node:zlib'
import { cicpSpace, gammaCurve, HDR_TRANSFERS, spaceOf } from '../../colour/coded.ts'
import { SRGB_PRIMARIES } from '../../colour/primaries.ts'
import { profileSpace } from '../../colour/profile.ts'
import type { ColourSpace } from '../../colour/space.ts'

export const COLOUR_CHUNKS = ['cICP', 'iCCP', 'sRGB', 'gAMA', 'cHRM'] as const

const LARGEST_PROFILE_BYTES = 2 ** 20
/** Many editors write a gamma of 2.2, alone, for what is sRGB. Browsers take one within this share of it for that. */
const NEAR_SRGB_GAMMA = 0.05

function inflatedProfile(chunk: Buffer): Uint8Array | undefined {
  try {
    return inflateSync(chunk.subarray(chunk.indexOf(0) + 2), { maxOutputLength: LARGEST_PROFILE_BYTES })
  } catch {
    return undefined
  }
}

const numbersIn = (chunk: Buffer | undefined, count: number): number[] | undefined =>
  chunk?.length === count * 4
    ? Array.from({ length: count }, (_, at) => chunk.readUInt32BE(at * 4) / 100_000)
    : undefined

/** The space that the first readable chunk names, in the specification's order. Nothing stands for sRGB. */
export function pngSpace(
  chunks: Partial<Record<(typeof COLOUR_CHUNKS)[number], Buffer>>,
): ColourSpace | undefined {
  const { cICP, iCCP, sRGB, gAMA, cHRM } = chunks
  const isFullRangeRgb = cICP?.length === 4 && cICP[2] === 0 && cICP[3] === 1
  const coded = isFullRangeRgb && cicpSpace(cICP[0]!, cICP[1]!)
  // Beside HDR's numbers, a profile is there for a reader such as this one, which cannot map them.
  if (coded && !(iCCP && HDR_TRANSFERS.includes(cICP[1]!))) return coded
  const profile = iCCP && inflatedProfile(iCCP)
  if (profile) return profileSpace(profile)
  const [gamma] = numbersIn(gAMA, 1) ?? []
  if (sRGB || !gamma) return undefined
  const primaries = numbersIn(cHRM, 8)
  if (!primaries && Math.abs(gamma * 2.2 - 1) < NEAR_SRGB_GAMMA) return undefined
  return spaceOf(primaries ?? SRGB_PRIMARIES, gammaCurve(1 / gamma))
}
