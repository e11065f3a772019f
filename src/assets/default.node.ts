import { resolve } from 'node:path'
import { diskFiles } from './disk-files.ts'
import { assetsIn } from './folder.ts'
import type { Assets, FileStore } from './types.ts'

/** Our fonts come from the package, and pictures from `folder`, as they would from a site's. */
export function defaultAssets(folder = 'public'): Assets | undefined {
  return assetsIn(resolve(folder))
}

/** Where web fonts are kept. */
export const defaultStore: FileStore = diskFiles

/** What to do when the default assets lack our fonts. */
export function fontsAdvice(folder = 'public'): string {
  return process.env.NEXT_RUNTIME
    ? "deploy the whole of the build, or add node_modules/gasfire/public/_gasfire/** to Next's outputFileTracingIncludes"
    : `deploy node_modules/gasfire with the server, or run "npx gasfire assets ${folder}" and deploy that folder in its working folder`
}
