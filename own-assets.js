// Turbopack and Nitro copy the folder that this very expression names into a build, so keep its form. Turbopack follows
// it only downward from the module, which is why this file lies here and is shipped as it is.
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export function ownAssetPaths(name) {
  try {
    return [join(dirname(fileURLToPath(import.meta.url)), 'public/_gasfire', name)]
  } catch {
    // A CommonJS bundle has no `import.meta.url`.
    return []
  }
}
