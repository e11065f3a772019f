import { resolve } from 'node:path'
import { resourcesIn } from './folder.ts'
import type { Assets } from './types.ts'

/** Our fonts come from the package, and pictures from `folder`, as they would from a site's. */
export function defaultAssets(folder = 'public'): Assets | undefined {
  return resourcesIn(resolve(folder)).assets
}
