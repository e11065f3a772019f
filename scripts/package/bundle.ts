// The entries share chunks, so that all see one cache, and what the source imports on demand still loads on demand.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, type Plugin } from 'esbuild'
import own from '../../package.json' with { type: 'json' }
import { ENGINES } from './engines.ts'
import { DIST, ROOT } from './paths.ts'
import { SWITCHED_ENTRIES, SWITCHES } from './switches.ts'

const LIBRARY = {
  index: 'src/index.ts',
  og: 'src/og.ts',
  helpers: 'src/links/index.ts',
  'jsx-runtime': 'src/jsx-runtime.ts',
  ...SWITCHED_ENTRIES,
}
const COMMAND_LINE = { main: 'src/cli/main.ts', child: 'src/cli/site/child.ts' }

/** What the source imports, and the file of the package that stands for it. */
const APART: Record<string, string> = {
  '../../own-assets.js': '#own-assets',
  '#assets-as-urls': './asset-urls.js',
  '#engines-as-text': './engines/index.cjs',
  ...Object.fromEntries(ENGINES.map(({ name, specifier }) => [specifier, `./engines/${name}.wasm`])),
}

const filesApart: Plugin = {
  name: 'files-apart',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#|own-assets\.js$|\.wasm$/ }, ({ path }) =>
      path in APART ? { path: APART[path], external: true } : undefined,
    ),
}

/** Whatever is not among the package's `dependencies` goes in. */
async function bundled(entryPoints: Record<string, string>, folder: string): Promise<string[]> {
  const { metafile, outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir: join(DIST, folder),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2023',
    external: [
      ...Object.keys({ ...own.dependencies, ...own.peerDependencies, ...SWITCHES }),
      'node:*',
      'cloudflare:*',
    ],
    minifySyntax: true,
    metafile: true,
    write: false,
    plugins: [filesApart],
  })
  mkdirSync(join(DIST, folder), { recursive: true })
  // esbuild renames `require`, by which the user's bundler is to find an optional peer.
  for (const { path, text } of outputFiles) writeFileSync(path, text.replaceAll('__require("', 'require("'))
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))
}

/** Gives the paths of the files that went in. */
export async function bundle(): Promise<string[]> {
  // Apart, since each command would cut the library into more chunks, and each chunk delays the first card.
  return [...(await bundled(LIBRARY, 'lib')), ...(await bundled(COMMAND_LINE, 'cli'))]
}
