import type { Tier } from './tiers.ts'

/** Where a burning fire is, and a name to save it by. The gas is the tier's first, so a tier has one URL. */
export function burningFile(
  root: string,
  address: string,
  tier: Tier,
  format: 'gif' | 'svg',
): { href: string; download: string } {
  return {
    href: `${root}/api/v1/gasfire/render-image.${format}?${new URLSearchParams({ address, data: `${tier.from}` })}`,
    download: `gasfire-${address.slice(0, 8).toLowerCase()}-${tier.name.toLowerCase()}.${format}`,
  }
}
