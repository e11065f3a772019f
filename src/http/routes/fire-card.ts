import type { Design } from '../../cards/design.ts'
import type { CardParameter } from '../../cards/parameter-names.ts'
import { parseCardRequest } from '../../cards/request.ts'
import { fireTemplate } from '../../fire/card.tsx'
import { fireSvg } from '../../fire/svg.ts'
import { tierOf } from '../../fire/tiers.ts'
import { parseAddress, shortAddress } from '../../phi/address.ts'
import type { AppContext } from '../env.ts'
import { recentGas, SHARE_FRESH_SECONDS } from '../gas.ts'
import { imageResponse } from '../image.ts'
import { queryOf } from '../query.ts'
import { storedCard } from './card.ts'

export const SHARE_CACHE = `public, max-age=${SHARE_FRESH_SECONDS}`

/** This route needs no signature, so the query may choose among fixed looks and never supply a word or a figure. */
const FROM_QUERY: readonly CardParameter[] = ['size', 'format', 'theme']

export async function fireCard(c: AppContext, design: Design): Promise<Response> {
  const address = parseAddress(c.req.param('address'))
  const query = queryOf(c.req.url)
  const parameters = new Map<string, string | undefined>([
    ...FROM_QUERY.map((name) => [name, query.get(name)] as const),
    ['title', shortAddress(address)],
    ['site', design.brand.site ?? 'GasFire'],
    ['template', 'article'],
  ])
  const request = parseCardRequest((name) => parameters.get(name), design)

  const gas = await recentGas(c, address)
  const template = fireTemplate({ svg: fireSvg(address, tierOf(gas ?? 0n)), gas })
  const { image, source } = await storedCard(c, design, {
    ...request,
    template,
    card: { ...request.card, logo: undefined },
  })
  const warnings = gas === undefined ? ['the gas is not counted: ETHERSCAN_API_KEY is not set'] : []
  return imageResponse(c, { source, image: { ...image, warnings } }, SHARE_CACHE)
}
