// The modules that the user's own bundler, or Node, chooses between.
import { globSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import own from '../../package.json' with { type: 'json' }
import { CODE, DIST, ROOT } from './paths.ts'

/** Where the package has another module than the source has. */
const PACKED: Record<string, string> = { './wasm/binaries.node.ts': './wasm/binaries.packed.ts' }

/** The source of each, by its name in the package. */
export const SWITCHED_ENTRIES: Record<string, string> = {
  'own-assets.webpack': 'src/assets/own-assets.webpack.ts',
}

export const SWITCHES: Record<string, object> = {
  '#own-assets': { webpack: { production: './lib/own-assets.webpack.js' }, default: './lib/own-assets.js' },
}

for (const [name, sources] of Object.entries(own.imports)) {
  const files: Record<string, string> = {}
  for (const [condition, source] of Object.entries(sources)) {
    const entry = `${name.slice(1)}.${condition}`
    files[condition] = `./lib/${entry}.js`
    SWITCHED_ENTRIES[entry] = PACKED[source] ?? source
  }
  SWITCHES[name] = files
}

export function writeSwitches(): void {
  writeFileSync(join(DIST, 'package.json'), JSON.stringify({ type: 'module', imports: SWITCHES }))
  writeFileSync(join(CODE, 'own-assets.js'), "export * from '../../own-assets.js'\n")
  const urls = globSync('*/*.{ttf,bin,json}', { cwd: join(ROOT, 'public/_gasfire') })
    .map((name) => name.replaceAll(sep, '/'))
    .map((name) => `  '${name}': () => new URL('../../public/_gasfire/${name}', import.meta.url),\n`)
  writeFileSync(join(CODE, 'asset-urls.js'), `export default {\n${urls.sort().join('')}}\n`)
}
