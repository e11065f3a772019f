// In the built package, this takes the place of binaries.node.ts: a bundle of one file can carry only what it imports.
import { Buffer } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { crc32 } from 'node:zlib'
// @ts-expect-error The package's build writes it.
import engines from '#engines-as-text'
import { Problem } from '../src/problem.ts'
import type { BinaryName } from './binaries.node.ts'

// The Workers types leave this constructor out, because workerd forbids it.
const Module = WebAssembly.Module as unknown as new (bytes: Uint8Array) => WebAssembly.Module
const compiled = new Map<BinaryName, WebAssembly.Module>()

/**
 * Five times as quick as the text, where the package is not bundled. The path is made in a way that no bundler follows.
 * Webpack fixes it at build time, when another version may come to lie there: hence the checksum.
 */
function fileBeside(name: BinaryName): Uint8Array | undefined {
  try {
    const bytes = readFileSync(fileURLToPath(import.meta.url.replace(/[^/]*$/, `engines/${name}.wasm`)))
    return crc32(bytes) === engines[name].crc ? bytes : undefined
  } catch {
    return undefined
  }
}

function decodedText(name: BinaryName): Uint8Array {
  try {
    return Buffer.from(engines[name].text(), 'base64')
  } catch (cause) {
    const message = `gasfire's own file engines/${name}.cjs could not be read. Deploy the whole package, or install it again.`
    throw new Problem(503, 'assets_unavailable', message, { cause })
  }
}

export function binary(name: BinaryName): WebAssembly.Module {
  if (!compiled.has(name)) compiled.set(name, new Module(fileBeside(name) ?? decodedText(name)))
  return compiled.get(name)!
}
