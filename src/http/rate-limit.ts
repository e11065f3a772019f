import { within } from '../async/deadline.ts'
import { Problem } from '../problem.ts'
import type { AppContext } from './env.ts'

const LIMITER_PATIENCE_MS = 500
/** The longest period that a rate-limit binding can have. */
const RETRY_AFTER_SECONDS = 60
/** At 600 counts a minute, one client can keep one core busy. */
const MILLISECONDS_A_COUNT = 100
/** A limiter counts by ones, so each is a call. */
const MOST_EXTRA_COUNTS = 30

/** Counts one piece of costly work. A limiter that is missing or broken lets it through. */
export async function isAllowed(limiter: RateLimit | undefined, key: string): Promise<boolean> {
  try {
    return !limiter || (await within(LIMITER_PATIENCE_MS, limiter.limit({ key }))).success
  } catch {
    return true
  }
}

export function rateLimited(reason: string): Problem {
  return new Problem(429, 'rate_limited', `${reason} Try again in a minute.`, {
    retryAfter: RETRY_AFTER_SECONDS,
  })
}

const clientIn = (c: AppContext): string => clientOf(c.req.header('CF-Connecting-IP') ?? 'unknown')

/** Counts one piece of costly work against the client, and throws a 429 when it has had its share. */
export async function admit(c: AppContext, limiter: RateLimit | undefined, work: string): Promise<void> {
  if (await isAllowed(limiter, clientIn(c))) return
  throw rateLimited(`Too many ${work} from your address.`)
}

/** Counts an admitted render again for each 100 ms of it. It is not refused: the client's next ones are. */
export async function countCost(
  c: AppContext,
  limiter: RateLimit | undefined,
  milliseconds = 0,
): Promise<void> {
  const length = Math.min(MOST_EXTRA_COUNTS, Math.floor(milliseconds / MILLISECONDS_A_COUNT))
  await Promise.all(Array.from({ length }, () => isAllowed(limiter, clientIn(c))))
}

/** One IPv6 subscriber holds a whole /64, so that prefix is the client. */
export function clientOf(ip: string): string {
  if (!ip.includes(':') || ip.includes('.')) return ip
  const [head = [], tail = []] = ip.split('::').map((half) => half.split(':').filter(Boolean))
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0')
  return [...head, ...zeros, ...tail]
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':')
}
