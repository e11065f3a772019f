import { env } from 'cloudflare:workers'
import { boundAssets } from './binding.ts'
import { edgeFiles } from './edge-files.ts'
import type { Assets, FileStore } from './types.ts'

export function defaultAssets(folder?: string): Assets | undefined {
  if (folder)
    throw new TypeError('A Worker has no folders. Give assets a binding, or leave it out for ASSETS.')
  const { ASSETS } = env as { ASSETS?: Fetcher }
  return ASSETS && boundAssets(ASSETS)
}

/** Where web fonts are kept. `render` knows neither the Worker's bindings nor its address. */
export const defaultStore: FileStore = edgeFiles((key) => `https://gasfire.invalid/${key}`)

/** What to do when the default assets lack our fonts. */
export function fontsAdvice(): string {
  return 'run "npx gasfire assets public", and give the Worker that folder as its assets, with the binding ASSETS'
}
