import type { Address } from 'viem'
import type { Image } from '../../encode/image.ts'
import { parseFireSize } from '../render.ts'
import { ART_VERSION } from '../svg.ts'
import type { Tier } from '../tiers.ts'

/** Minted motion never changes either. New motion is a new version beside this one. */
const MOTION_VERSION = 1

export type MotionFormat = 'gif' | 'svg'

export interface MotionRequest {
  address: Address
  tier: Tier
  size: number
  format: MotionFormat
}

/** A GIF's time and memory grow with its area. One this large needs 5 MB to paint in, and under a second. */
const LARGEST_GIF = 1024

export function parseMotionSize(input: string | undefined, format: MotionFormat): number {
  return parseFireSize(input, format === 'gif' ? LARGEST_GIF : undefined)
}

/** Like the still's, it holds the tier and not the gas. */
export function motionIdentity({ address, tier, size, format }: MotionRequest): string {
  return JSON.stringify([
    ART_VERSION,
    'motion',
    MOTION_VERSION,
    address.toLowerCase(),
    tier.level,
    size,
    format,
  ])
}

export async function renderMotion({ address, tier, size, format }: MotionRequest): Promise<Image> {
  if (format === 'gif') return { format, bytes: (await import('./gif.ts')).burningGif(address, tier, size) }
  const { burningSvg } = await import('./svg.ts')
  return { format, bytes: new TextEncoder().encode(burningSvg(address, tier, size)) }
}
