import type { ExplorerSettings } from '../gas/explorer.ts'
import { Problem } from '../problem.ts'
import type { Bindings } from './env.ts'

const DEFAULT_EXPLORER_URL = 'https://api.etherscan.io/v2/api'
const FREE_PLAN_CALLS_PER_SECOND = 3

/** A setting less the spaces and line ends that pasting adds. */
export function textSetting(value: unknown): string {
  return String(value ?? '').trim()
}

export function requireSecrets(env: Bindings, names: readonly (keyof Bindings)[]): void {
  const missing = names.filter((name) => !textSetting(env[name]))
  if (missing.length === 0) return
  const mend = missing.map((name) => `\`wrangler secret put ${name}\``).join(' and ')
  throw new Problem(503, 'not_configured', `The verifier lacks ${missing.join(' and ')}. Run ${mend}.`)
}

function countSetting(env: Bindings, name: keyof Bindings, fallback: number): number {
  const text = textSetting(env[name]) || `${fallback}`
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text)
  throw new Problem(503, 'invalid_setting', `${name} must be a whole number above 0.`)
}

export function chainId(env: Bindings): number {
  return countSetting(env, 'CHAIN_ID', 1)
}

export function countsUserOperations(env: Bindings): boolean {
  const text = textSetting(env.COUNT_USER_OPERATIONS)
  if (/^(true|1|yes|on)$/i.test(text)) return true
  if (/^(false|0|no|off|)$/i.test(text)) return false
  // To take a typo for "false" would sign every smart account's gas as 0.
  throw new Problem(503, 'invalid_setting', 'COUNT_USER_OPERATIONS must be true or false.')
}

export const hasExplorer = (env: Bindings): boolean => Boolean(textSetting(env.ETHERSCAN_API_KEY))

export function explorerSettings(env: Bindings): ExplorerSettings {
  requireSecrets(env, ['ETHERSCAN_API_KEY'])
  const url = textSetting(env.ETHERSCAN_API_URL) || DEFAULT_EXPLORER_URL
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new Problem(503, 'invalid_setting', 'ETHERSCAN_API_URL must be a full https URL.')
  }
  return {
    url,
    apiKey: textSetting(env.ETHERSCAN_API_KEY),
    chainId: chainId(env),
    callsPerSecond: countSetting(env, 'ETHERSCAN_CALLS_PER_SECOND', FREE_PLAN_CALLS_PER_SECOND),
  }
}
