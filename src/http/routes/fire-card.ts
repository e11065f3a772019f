import type { Address } from 'viem'
import { within } from '../../async/deadline.ts'
import type { Design } from '../../cards/design.ts'
import type { CardParameter } from '../../cards/parameter-names.ts'
import { type CardRequest, parseCardRequest } from '../../cards/request.ts'
import { fireTemplate } from '../../fire/card.tsx'
import { fireSvg } from '../../fire/svg.ts'
import { tierOf } from '../../fire/tiers.ts'
import { parseAddress, shortAddress } from '../../phi/address.ts'
import { cardJob } from '../card-job.ts'
import type { AppContext } from '../env.ts'
import { recentGas, SHARE_CACHE } from '../gas.ts'
import { imageResponse } from '../image.ts'
import { type Parameters, queryOf } from '../query.ts'
import { hasExplorer } from '../settings.ts'
import { storedCard } from './card.ts'

/** This route needs no signature, so the query may choose among fixed looks and never supply a word or a figure. */
const FROM_QUERY: readonly CardParameter[] = ['size', 'format', 'theme']
const UNCOUNTED = 'uncounted'
/** The crawler has already waited for the page, and gives both 10 s. */
const UNCOUNTED_PATIENCE_MS = 4000
/** Enough of a card's hash to tell its designs apart. */
const VERSION_DIGITS = 8

/** Checks the query at once, and gives the card for whatever the gas turns out to be. */
function cardFor(design: Design, address: Address, query: Parameters): (gas?: bigint) => CardRequest {
  const parameters = new Map<string, string | undefined>([
    ...FROM_QUERY.map((name) => [name, query.get(name)] as const),
    ['title', shortAddress(address)],
    ['site', design.brand.site ?? 'GasFire'],
    ['template', 'article'],
  ])
  const request = parseCardRequest((name) => parameters.get(name), design)
  return (gas) => ({
    ...request,
    template: fireTemplate({ svg: fireSvg(address, tierOf(gas ?? 0n)), gas }),
    card: { ...request.card, logo: undefined },
  })
}

/** The card's `v`, which changes with its picture: some crawlers keep an image for as long as its URL. */
export async function fireCardVersion(
  c: AppContext,
  design: Design,
  address: Address,
  gas: bigint | undefined,
): Promise<string> {
  const job = cardJob(c, design, cardFor(design, address, new Map())(gas))
  // A card that cannot be drawn is no reason to withhold the page.
  const { key } = await job.load().catch(() => ({ key: '' }))
  return `${gas ?? UNCOUNTED}-${key.slice(-VERSION_DIGITS)}`
}

function gasFor(c: AppContext, address: Address, version = ''): Promise<bigint | undefined> {
  const [promised = ''] = version.split('-')
  // The page may have been made in another data centre, from a later count than this one has.
  const counted = recentGas(c, address, /^\d{1,32}$/.test(promised) ? BigInt(promised) : 0n)
  return promised === UNCOUNTED ? within(UNCOUNTED_PATIENCE_MS, counted).catch(() => undefined) : counted
}

export async function fireCard(c: AppContext, design: Design): Promise<Response> {
  const address = parseAddress(c.req.param('address'))
  const query = queryOf(c.req.url)
  const cardWith = cardFor(design, address, query)

  const gas = await gasFor(c, address, query.get('v'))
  const { image, source } = await storedCard(c, design, cardWith(gas))
  const lack = hasExplorer(c.env)
    ? 'the gas is not counted yet'
    : 'the gas is not counted: ETHERSCAN_API_KEY is not set'
  return imageResponse(
    c,
    { source, image: { ...image, warnings: gas === undefined ? [lack] : [] } },
    SHARE_CACHE,
  )
}
