import { env } from 'cloudflare:workers'
import type { Assets } from '../engine/fonts/library.ts'
import { boundAssets } from './binding.ts'

export function defaultAssets(folder?: string): Assets | undefined {
  if (folder)
    throw new TypeError('A Worker has no folders. Give assets a binding, or leave it out for ASSETS.')
  const { ASSETS } = env as { ASSETS?: Fetcher }
  return ASSETS && boundAssets(ASSETS)
}
