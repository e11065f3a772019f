// Finds the notice of everything by others that the package holds, and fails when one has none.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Manifest, TYPE_FOLDER } from '../../../src/engine/fonts/manifest.ts'
import { ROOT } from '../paths.ts'
import { ENGINE_SOURCES, type Part, UNFILED, VENDORED } from './parts.ts'

/** A licence file's own words, or the facts that go with a standard text. */
export type Notice = { name: string; text: string } | Part

const LICENCE_FILE = /^(?:licen[cs]e|copying|notice)/i
const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8')

function lacking(what: string): never {
  throw new Error(`The package holds ${what}, which has no notice. Add one in scripts/package/notices.`)
}

function idOf(folder: string): string {
  const { name, version } = JSON.parse(read(folder, 'package.json'))
  return `${name}@${version}`
}

/** For a package's folder, or for `name@version` when another has embedded it. */
function ofPackage(source: string): Notice[] {
  const isInstalled = source.includes('node_modules/')
  const name = isInstalled ? idOf(source) : source
  const files = isInstalled ? readdirSync(join(ROOT, source)).filter((file) => LICENCE_FILE.test(file)) : []
  const notices = [
    ...(files.length > 0 ? [{ name, text: files.map((file) => read(source, file)).join('\n') }] : []),
    ...UNFILED.filter((part) => part.name === name),
  ]
  return notices.length > 0 ? notices : lacking(name)
}

/** The packages that a file in the bundle was made from. */
function packagesIn(input: string): string[] {
  const folder = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0]
  if (folder) return [folder]
  if (/^wasm\/built\/(?:satori|twrnc)\.js$/.test(input))
    return JSON.parse(read('wasm/built/satori.inputs.json'))
  if (/^wasm\/built\/tailwind/.test(input)) return ['node_modules/tailwindcss']
  // Inter's notice is among the fonts'.
  return input.includes('/built/') && input !== 'fonts/built/latin.json' ? lacking(input) : []
}

const withoutVersion = (id: string): string => id.slice(0, id.lastIndexOf('@'))

export function ofCode(inputs: readonly string[]): Notice[] {
  const notices = [...new Set(inputs.flatMap(packagesIn))].flatMap(ofPackage)
  return [...notices, ...notices.flatMap(({ name }) => VENDORED[withoutVersion(name)] ?? [])]
}

export function ofEngine(engine: string): Notice[] {
  const { from, parts, texts = {} } = ENGINE_SOURCES[engine] ?? lacking(`the engine ${engine}`)
  const folder = `node_modules/${withoutVersion(from)}`
  if (idOf(folder) !== from) lacking(`the binary of ${idOf(folder)}`)
  const terms = Object.entries(texts).map(([name, file]) => ({
    name,
    text: read('scripts/package/notices', file),
  }))
  return [...ofPackage(folder), ...parts, ...terms]
}

export function ofFonts(): Notice[] {
  const { families, typefaces }: Manifest = JSON.parse(read('public', TYPE_FOLDER, 'manifest.json'))
  const names = new Set([...families.map(({ name }) => name), ...Object.keys(typefaces!), 'twemoji'])
  return [...names].map((name) => {
    const file = join('public', TYPE_FOLDER, 'licences', `${name}.txt`)
    return existsSync(join(ROOT, file)) ? { name, text: read(file) } : lacking(`the font ${name}`)
  })
}
