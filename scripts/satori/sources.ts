// Satori's package holds one minified file, but its source map holds every module that went into it.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, posix } from 'node:path'

export const SATORI_FOLDER: string = dirname(createRequire(import.meta.url).resolve('satori/package.json'))

interface SourceMap {
  sources: string[]
  sourcesContent: string[]
}

const EMBEDDED = /^\.\.\/node_modules\/\.pnpm\/(.+?@[\d.]+)[^/]*\/node_modules\//

const map: SourceMap = JSON.parse(readFileSync(join(SATORI_FOLDER, 'dist/standalone.js.map'), 'utf8'))
const nameOf = (path: string): string => path.replace(EMBEDDED, '').replace('../src/', 'satori/')

/** By name: `satori/layout.ts`, or `twrnc/dist/esm/create.js` for a package that Satori embeds. */
export const SOURCES: ReadonlyMap<string, string> = new Map(
  map.sources.map((path, index) => [nameOf(path), map.sourcesContent[index]!]),
)

/** The package and version that an embedded module is from, as `twrnc@3.4.0`. */
export function embeddedPackageOf(name: string): string | undefined {
  return EMBEDDED.exec(map.sources.find((path) => nameOf(path) === name) ?? '')?.[1]
}

/** What Satori's own build puts in place of these. */
const ALIASES: Record<string, string> = {
  'twrnc/create': 'twrnc/dist/esm/create.js',
  'postcss-selector-parser': 'postcss-selector-parser/dist/index.js',
  'tailwindcss/lib/util/log': 'satori/vendor/twrnc/log.js',
  picocolors: 'satori/vendor/twrnc/picocolors.js',
  'util-deprecate': 'satori/vendor/twrnc/deprecate.js',
}

/** Nothing for a package that Satori depends on in the ordinary way. */
export function resolveSource(specifier: string, importer: string): string | undefined {
  const path = specifier.startsWith('.') ? posix.join(posix.dirname(importer), specifier) : specifier
  return [ALIASES[path] ?? path, path.replace(/\.js$/, '.ts'), `${path}.js`, `${path}/index.js`].find(
    (name) => SOURCES.has(name),
  )
}
