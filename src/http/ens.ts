import { LRUCache } from 'lru-cache'
import type { Address } from 'viem'
import { Problem, quoted } from '../problem.ts'
import type { AppContext } from './env.ts'
import { admitShare, SHARE_ALLOWANCE, SHARE_FRESH_SECONDS } from './gas.ts'
import { explorerSettings, hasExplorer } from './settings.ts'

/** A link is fetched by many crawlers at once, and a wrong one as often as a right one. */
const known = new LRUCache<string, Address | Problem>({ max: 1000, ttl: SHARE_FRESH_SECONDS * 1000 })

/** The address of an ENS name, as of a few minutes ago. A new name draws on the share pages' budget. */
export async function addressOfName(
  c: AppContext,
  input: string,
): Promise<{ name: string; address: Address }> {
  if (!hasExplorer(c.env)) {
    const message = `${quoted(input)} looks like an ENS name, which this Worker cannot resolve with no ETHERSCAN_API_KEY. Use its 0x address.`
    throw new Problem(400, 'ens_name', message)
  }
  const { parseName, resolveName } = await import('../gas/ens.ts')
  const name = parseName(input)
  const explorer = explorerSettings(c.env)
  const key = `${explorer.url} ${name}`
  let answer = known.get(key)
  if (!answer) {
    await admitShare(c)
    answer = await resolveName(name, explorer, SHARE_ALLOWANCE).catch((error) => {
      if (error instanceof Problem && error.status < 500) return error
      throw error
    })
    known.set(key, answer)
  }
  if (answer instanceof Problem) throw answer
  return { name, address: answer }
}
