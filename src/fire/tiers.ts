export interface Tier {
  /** 1 to 8. */
  level: number
  name: string
  /** The least gas that reaches this tier. */
  from: bigint
  outer: string
  middle: string
  inner: string
}

export const tiers: readonly Tier[] = [
  { level: 1, name: 'Cinder', from: 0n, outer: '#414141', middle: '#797979', inner: '#ffffff' },
  { level: 2, name: 'Kindling', from: 50_000n, outer: '#f86124', middle: '#f6a223', inner: '#f6e989' },
  { level: 3, name: 'Foxfire', from: 100_000n, outer: '#408600', middle: '#46ff1d', inner: '#afff9f' },
  { level: 4, name: 'Torch', from: 500_000n, outer: '#124d44', middle: '#17a892', inner: '#05ffda' },
  { level: 5, name: 'Beacon', from: 1_000_000n, outer: '#004d8a', middle: '#0c93ff', inner: '#8ee1ff' },
  { level: 6, name: 'Blaze', from: 5_000_000n, outer: '#3d00b0', middle: '#6311ff', inner: '#b28cff' },
  { level: 7, name: 'Wildfire', from: 10_000_000n, outer: '#ad0091', middle: '#ff35db', inner: '#ff99ec' },
  { level: 8, name: 'Inferno', from: 50_000_000n, outer: '#8c0000', middle: '#e80d0d', inner: '#ff9898' },
]

export function tierOf(gas: bigint): Tier {
  return tiers.findLast((tier) => gas >= tier.from) ?? tiers[0]!
}

export function nextTier({ level }: Tier): Tier | undefined {
  return tiers.find((tier) => tier.level === level + 1)
}
