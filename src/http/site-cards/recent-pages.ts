import { LRUCache } from 'lru-cache'
import { SharedWork } from '../../async/shared-work.ts'
import { Problem } from '../../problem.ts'
import { digestOfText } from '../../store/pointers.ts'
import type { AppContext } from '../env.ts'
import { clientOf, isAllowed, rateLimited } from '../rate-limit.ts'
import { type FetchedPage, fetchPage } from './fetch-page.ts'
import type { Site } from './site.ts'

export interface RecentPage extends FetchedPage {
  /** Whether another URL has given the same page, as every path of some sites does. */
  isAlias: boolean
}

/** The fetches of a minute. */
interface Tally {
  since: number
  begun: number
  ended: number
  fruitful: number
}

/** One fetch serves all of a page's themes and sizes, and a missing page is not asked for again at once. */
const KEPT_MS = 10_000
const MINUTE_MS = 60_000
/** Fetches that bring no new page, by one client in a minute. A crawler on a real site meets few. */
const MOST_FRUITLESS = 30
/** Or a burst would be over before any of it proved fruitless. */
const MOST_AT_ONCE = 64
/** All fetches of an isolate in a minute, so that there is a bound with no limiter too. */
const MOST_FETCHES = 600
const EVERYONE = 'all pages'
const FETCH_PATIENCE_MS = 6000

const recent = new LRUCache<string, { at: number; outcome: RecentPage | Problem }>({
  max: 200,
  maxSize: 2 * 2 ** 20,
  sizeCalculation: ({ outcome }) => (outcome instanceof Problem ? 1 : summaryOf(outcome).length),
})
const firstUrls = new LRUCache<string, string>({ max: 2000 })
const tallies = new LRUCache<string, Tally>({ max: 1000 })
const fetching = new SharedWork<RecentPage>(FETCH_PATIENCE_MS)

/** All that a page gives its card. */
const summaryOf = ({ page }: FetchedPage): string =>
  JSON.stringify({ ...page, canonical: '', image: '', parameters: [...page.parameters] })

function tallyOf(key: string): Tally {
  const kept = tallies.get(key)
  const tally =
    kept && Date.now() - kept.since < MINUTE_MS
      ? kept
      : { since: Date.now(), begun: 0, ended: 0, fruitful: 0 }
  tallies.set(key, tally)
  return tally
}

/** Counts a fetch against its client, whose tally it gives, and against all clients together. */
async function admitFetch(c: AppContext): Promise<Tally> {
  const own = tallyOf(clientOf(c.req.header('CF-Connecting-IP') ?? 'unknown'))
  if (own.ended - own.fruitful >= MOST_FRUITLESS || own.begun - own.ended >= MOST_AT_ONCE)
    throw rateLimited('Too many of the URLs from your address led to no new page.')
  own.begun++
  if (tallyOf(EVERYONE).begun++ < MOST_FETCHES && (await isAllowed(c.env.RENDER_LIMITER, EVERYONE)))
    return own
  own.begun--
  throw rateLimited('Too many pages are being fetched.')
}

async function fetchCounted(c: AppContext, site: Site, address: URL, key: string): Promise<RecentPage> {
  const tally = await admitFetch(c)
  try {
    const fetched = await fetchPage(site, address)
    const digest = digestOfText(site.name + summaryOf(fetched))
    if (!firstUrls.has(digest)) firstUrls.set(digest, key)
    const outcome = { ...fetched, isAlias: firstUrls.get(digest) !== key }
    if (!outcome.isAlias) tally.fruitful++
    recent.set(key, { at: Date.now(), outcome })
    return outcome
  } catch (error) {
    if (error instanceof Problem) recent.set(key, { at: Date.now(), outcome: error })
    throw error
  } finally {
    tally.ended++
  }
}

/** A page, fetched unless it has just been, and only while the client and the Worker are within their bounds. */
export async function recentPage(c: AppContext, site: Site, address: URL): Promise<RecentPage> {
  const key = `${site.name} ${address}`
  const kept = recent.get(key)
  if (!kept || Date.now() - kept.at >= KEPT_MS)
    return fetching.run(key, () => fetchCounted(c, site, address, key))
  if (kept.outcome instanceof Problem) throw kept.outcome
  return kept.outcome
}
