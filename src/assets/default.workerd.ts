import { env } from 'cloudflare:workers'
import { boundAssets } from './binding.ts'
import type { Assets } from './types.ts'

export function defaultAssets(folder?: string): Assets | undefined {
  if (folder)
    throw new TypeError('A Worker has no folders. Give assets a binding, or leave it out for ASSETS.')
  const { ASSETS } = env as { ASSETS?: Fetcher }
  return ASSETS && boundAssets(ASSETS)
}

/** What to do when the default assets lack our fonts. */
export function fontsAdvice(): string {
  return 'run "npx gasfire assets public", and give the Worker that folder as its assets, with the binding ASSETS'
}
