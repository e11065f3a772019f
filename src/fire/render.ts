import type { Address } from 'viem'
import { parseChoice } from '../choice.ts'
import type { Image } from '../encode/image.ts'
import { svgToPng } from '../encode/png/svg.ts'
import { Problem, quoted } from '../problem.ts'
import { ART_VERSION, fireSvg } from './svg.ts'
import type { Tier } from './tiers.ts'

export interface FireRequest {
  address: Address
  tier: Tier
  size: number
  format: 'png' | 'svg'
}

const [SMALLEST, USUAL, LARGEST] = [64, 512, 2048]

export function parseFireSize(input: string = `${USUAL}`, largest: number = LARGEST): number {
  const size = /^\d+$/.test(input.trim()) ? Number(input) : 0
  if (size >= SMALLEST && size <= largest) return size
  throw new Problem(
    400,
    'invalid_size',
    `size must be a whole number from ${SMALLEST} to ${largest}, not ${quoted(input)}.`,
  )
}

export function parseFireFormat(input: string = 'png'): FireRequest['format'] {
  return parseChoice('format', input, ['png', 'svg'])
}

/** It holds the tier and not the gas, so an address has eight fires, not one for every figure. */
export function fireIdentity({ address, tier, size, format }: FireRequest): string {
  return JSON.stringify([ART_VERSION, address.toLowerCase(), tier.level, size, format])
}

export function renderFire({ address, tier, size, format }: FireRequest): Image {
  const svg = fireSvg(address, tier, size)
  return { format, bytes: format === 'svg' ? new TextEncoder().encode(svg) : svgToPng(svg) }
}
