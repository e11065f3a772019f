import { resolve } from 'node:path'
import type { Assets } from '../engine/fonts/library.ts'
import { resourcesIn } from './folder.ts'

/** Our fonts come from the package, and pictures from `folder`, as they would from a site's. */
export function defaultAssets(folder = 'public'): Assets | undefined {
  return resourcesIn(resolve(folder)).assets
}
