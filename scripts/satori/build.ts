// Bundles the pinned Satori, from its own sources, with our changes: the modules in SWAPS, and the edits beside this file.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { edited } from './edit.ts'
import { HOST_EDITS } from './host-edits.ts'
import { embeddedPackageOf, resolveSource, SATORI_FOLDER, SOURCES } from './sources.ts'

const root = join(import.meta.dirname, '../..')
const ours = (name: string): string => join(root, 'wasm/satori', name)

const EDITS = [...HOST_EDITS]
const SWAPS: Record<string, string> = { 'satori/handler/image.ts': ours('picture-tokens.ts') }
/** Our font engine does their work. The build fails if anything of them is still used. */
const UNUSED = /^(?:harfbuzzjs|@shuding\/opentype\.js|fflate|\.\/wasm\.bundled\.js)$/

const ENTRY = `
export { render } from 'satori/satori.ts'
export { createLayoutEngine } from 'satori/layout-engine/index.ts'
export { setHost } from ${JSON.stringify(ours('host.ts'))}`

function sourceOf(name: string): string {
  const edits = EDITS.filter(({ module }) => module === name)
  const source = edits.reduce(edited, SOURCES.get(name)!)
  return edits.length > 0 ? `import { host } from ${JSON.stringify(ours('host.ts'))}\n${source}` : source
}

const fromSourceMap: Plugin = {
  name: 'source-map',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, importer, namespace }) => {
      if (namespace === 'file' && importer !== '<stdin>') return undefined
      if (UNUSED.test(path)) return { path, external: true, sideEffects: false }
      const name = resolveSource(path, importer)
      if (name && SWAPS[name]) return { path: SWAPS[name] }
      return name ? { path: name, namespace: 'map', sideEffects: false } : undefined
    })
    bundler.onLoad({ filter: /./, namespace: 'map' }, ({ path }) => ({
      contents: sourceOf(path),
      loader: path.endsWith('.ts') ? 'ts' : 'js',
      resolveDir: SATORI_FOLDER,
    }))
  },
}

for (const name of [...Object.keys(SWAPS), ...EDITS.map(({ module }) => module)])
  if (!SOURCES.has(name)) throw new Error(`Satori has changed: it has no module ${name}.`)

const { outputFiles, metafile } = await build({
  stdin: { contents: ENTRY, resolveDir: root },
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  target: 'es2023',
  write: false,
  metafile: true,
  minifySyntax: true,
  tsconfigRaw: '{}',
  define: { 'process.env.NODE_ENV': '"production"' },
  banner: { js: '/*! Satori, under the MPL-2.0, as changed by GasFire: see THIRD-PARTY-NOTICES. */' },
  plugins: [fromSourceMap],
})

const { inputs, imports } = Object.values(metafile.outputs)[0]!
if (imports.length > 0) throw new Error(`Satori has changed: it still needs ${imports[0]!.path}.`)

/** An embedded package, with its version, or the folder of an installed one. */
const packageOf = (input: string): string | undefined =>
  input.startsWith('map:')
    ? (embeddedPackageOf(input.slice(4)) ?? 'node_modules/satori')
    : /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0]
const used = Object.entries(inputs).filter(([, { bytesInOutput }]) => bytesInOutput > 0)

const files = {
  'satori.js': outputFiles[0]!.text,
  'satori.d.ts': 'export {}\n',
  'satori.inputs.json': JSON.stringify(
    [...new Set(used.flatMap(([input]) => packageOf(input) ?? []))].sort(),
  ),
}
mkdirSync(join(root, 'wasm/built'), { recursive: true })
for (const [name, text] of Object.entries(files)) {
  const file = join(root, 'wasm/built', name)
  // An unchanged file is left alone, or `wrangler dev` would reload for it.
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text)
}
