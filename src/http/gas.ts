import type { Address } from 'viem'
import { SharedWork } from '../async/shared-work.ts'
import { checkpointKey } from '../gas/checkpoint.ts'
import { countGas } from '../gas/count.ts'
import type { Allowance } from '../gas/explorer.ts'
import { recallGas, rememberGas } from '../store/recent-gas.ts'
import { inBackground } from './background.ts'
import type { AppContext } from './env.ts'
import { admit, isAllowed, rateLimited } from './rate-limit.ts'
import { countsUserOperations, explorerSettings, hasExplorer } from './settings.ts'

/** Phi should hear within about 10 s, and the free plan allows 50 subrequests. */
const VERDICT_ALLOWANCE: Allowance = { calls: 40, ms: 8500 }
/** A share card has a render still to pay for, and must leave the quota to minting. */
export const SHARE_ALLOWANCE: Allowance = { calls: 12, ms: 6000 }

export const SHARE_FRESH_SECONDS = 300
export const SHARE_CACHE = `public, max-age=${SHARE_FRESH_SECONDS}`

const counting = new SharedWork<bigint>(VERDICT_ALLOWANCE.ms + 2000)

/** Totals with and without user operations are different figures. */
function totalKey({ env }: AppContext, address: Address): string {
  return checkpointKey(explorerSettings(env), address) + (countsUserOperations(env) ? '/with-operations' : '')
}

/** Requests that arrive together share one count, and only the one that starts it passes the `gate`. */
async function sharedCount(
  c: AppContext,
  address: Address,
  allowance: Allowance,
  gate: (c: AppContext) => Promise<void>,
): Promise<bigint> {
  const key = totalKey(c, address)
  const job = `${key} ${allowance.calls}`
  if (!counting.isRunning(job)) await gate(c)
  const waitUntil = (work: Promise<unknown>): void => inBackground(c, work)
  const counted = counting.run(job, async () => {
    const gas = await countGas(address, {
      explorer: explorerSettings(c.env),
      userOperations: countsUserOperations(c.env),
      allowance,
      kv: c.env.CACHE_KV,
      waitUntil,
    })
    waitUntil(rememberGas(new URL(c.req.url).origin, key, gas))
    return gas
  })
  waitUntil(counted)
  return counted
}

const admitCount = (c: AppContext): Promise<void> => admit(c, c.env.VERIFY_LIMITER, 'gas counts')

/** All share pages draw on one budget, however many crawlers ask. */
export async function admitShare(c: AppContext): Promise<void> {
  await admitCount(c)
  if (await isAllowed(c.env.SHARE_LIMITER, 'everyone')) return
  throw rateLimited('Too many new addresses are being looked up.')
}

/** The address's gas right now. */
export function currentGas(c: AppContext, address: Address): Promise<bigint> {
  return sharedCount(c, address, VERDICT_ALLOWANCE, admitCount)
}

/** The latest count that can be had for nothing, however old. */
export async function lastGas(c: AppContext, address: Address): Promise<bigint | undefined> {
  return (await recallGas(new URL(c.req.url).origin, totalKey(c, address)))?.gas
}

/**
 * The address's gas as of a few minutes ago, or longer ago when no new count can be had. A count under `atLeast` is
 * known to be out of date, and is not reused. Gives nothing on a Worker that has no Etherscan key.
 */
export async function recentGas(c: AppContext, address: Address, atLeast = 0n): Promise<bigint | undefined> {
  if (!hasExplorer(c.env)) return undefined
  const recalled = await recallGas(new URL(c.req.url).origin, totalKey(c, address))
  const known = recalled && recalled.gas >= atLeast ? recalled : undefined
  if (known && Date.now() - known.countedAt < SHARE_FRESH_SECONDS * 1000) return known.gas
  try {
    return await sharedCount(c, address, SHARE_ALLOWANCE, admitShare)
  } catch (error) {
    if (known) return known.gas
    throw error
  }
}
