/** @jsxImportSource hono/jsx */
import type { Design } from '../../cards/design.ts'
import { describeGas } from '../../fire/standing.ts'
import { tierOf, tiers } from '../../fire/tiers.ts'
import { metaTags } from '../../links/meta-tags.ts'
import { parseAddress, shortAddress } from '../../phi/address.ts'
import type { AppContext } from '../env.ts'
import { recentGas } from '../gas.ts'
import { appUrl } from '../mount.ts'
import { SHARE_CACHE } from '../routes/fire-card.ts'
import { Ladder } from './ladder.tsx'
import { pageResponse } from './page.tsx'

export async function sharePage(c: AppContext, { brand }: Design): Promise<Response> {
  const address = parseAddress(c.req.param('address'))
  const gas = await recentGas(c, address)
  const tier = gas === undefined ? undefined : tierOf(gas)
  const root = appUrl(c, 2)
  const url = `${root}/fire/${address}`
  const name = shortAddress(address)

  const title = tier ? `${name} burns at tier ${tier.level}` : `The fire of ${name}`
  const description =
    gas === undefined ? 'Its gas is not counted: this Worker has no ETHERSCAN_API_KEY.' : describeGas(gas)
  const alt = tier ? `The tier ${tier.level} fire of ${name}` : title
  return pageResponse({
    title,
    description,
    tags: metaTags({ title, description, url, alt, image: `${url}/card.png`, site: brand.site ?? 'GasFire' }),
    cacheControl: SHARE_CACHE,
    body: (
      <main class="share">
        <img
          src={`${root}/api/v1/gasfire/render-image?address=${address}&data=${tier?.from ?? 0}`}
          alt={alt}
          width="512"
          height="512"
        />
        <h1>{tier ? `Tier ${tier.level} of ${tiers.length}` : 'Not counted yet'}</h1>
        <p class="lead">{description}</p>
        <p>
          <code>{address}</code>
        </p>
        <Ladder address={address} reached={tier} />
        <p>
          <a href={`${root}#fire`}>Look up another address</a>
        </p>
      </main>
    ),
  })
}
