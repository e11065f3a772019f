/** @jsxImportSource hono/jsx */
import { raw } from 'hono/html'
import type { JSX } from 'hono/jsx/jsx-runtime'
import type { Address } from 'viem'
import { grouped } from '../../fire/standing.ts'
import { fireSvgs } from '../../fire/svg.ts'
import { type Tier, tiers } from '../../fire/tiers.ts'

/** One address's fire at every tier. */
export function Ladder({ address, reached }: { address: Address; reached?: Tier }): JSX.Element {
  const fireAt = fireSvgs(address)
  return (
    <ol class="ladder" aria-label="Tiers">
      {tiers.map((tier) => (
        <li aria-current={tier === reached ? 'true' : undefined}>
          <span aria-hidden="true">{raw(fireAt(tier, 64))}</span>
          <b>{tier.name}</b>
          <small>Tier {tier.level}</small>
          <small>{grouped(tier.from)}+</small>
        </li>
      ))}
    </ol>
  )
}
