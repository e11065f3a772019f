// The WASM binaries, in the two forms that travel with code: files for workerd and Node, and text for a bundle.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { CODE, ROOT } from './paths.ts'

export interface Engine {
  name: string
  /** As the source imports it. */
  specifier: string
  file: string
}

const TABLE = join(ROOT, 'wasm/binaries.workerd.ts')

export const ENGINES: readonly Engine[] = Array.from(
  readFileSync(TABLE, 'utf8').matchAll(/^import (\w+) from '(.+\.wasm)'/gm),
  ([, name, specifier]) => ({
    name: name!,
    specifier: specifier!,
    file: createRequire(TABLE).resolve(specifier!),
  }),
)

/** CommonJS, because only `require` both waits until an engine is needed and is followed by every bundler. */
export function writeEngines(): void {
  const folder = join(CODE, 'engines')
  mkdirSync(folder, { recursive: true })
  for (const { name, file } of ENGINES) {
    copyFileSync(file, join(folder, `${name}.wasm`))
    writeFileSync(join(folder, `${name}.cjs`), `module.exports = "${readFileSync(file, 'base64')}"\n`)
  }
  const loaders = ENGINES.map(
    ({ name, file }) =>
      `  ${name}: { crc: ${crc32(readFileSync(file))}, text: () => require('./${name}.cjs') },\n`,
  )
  writeFileSync(join(folder, 'index.cjs'), `module.exports = {\n${loaders.join('')}}\n`)
}
