import { nextTier, type Tier, tierOf, tiers } from './tiers.ts'

export const grouped = (figure: bigint): string => `${figure}`.replace(/\B(?=(?:\d{3})+$)/g, ',')

export const rankOf = ({ name, level }: Tier): string => `${name} · Tier ${level} of ${tiers.length}`

export function distanceToNextTier(gas: bigint): string {
  const next = nextTier(tierOf(gas))
  return next ? `${grouped(next.from - gas)} gas to ${next.name}` : 'The highest tier'
}

export const describeGas = (gas: bigint): string => `${grouped(gas)} gas used. ${distanceToNextTier(gas)}.`
