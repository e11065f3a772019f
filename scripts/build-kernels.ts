// Compiles kernels/ into wasm/built/kernels.wasm.
import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import own from '../package.json' with { type: 'json' }

const root = join(import.meta.dirname, '..')
const [binary, stamp] = [join(root, 'wasm/built/kernels.wasm'), join(root, 'wasm/built/kernels.sha256')]
const FLAGS = '-O3 --runtime stub --enable simd --noAssert --use abort= --outFile kernels.wasm'.split(' ')

/** AssemblyScript's `@inline` is not TypeScript, which the linter reads, so the source has it as a comment's last tag. */
const sources = new Map(
  readdirSync(join(root, 'kernels')).map((name) => [
    name,
    readFileSync(join(root, 'kernels', name), 'utf8').replace(/@inline(\s*\*\/)/g, '$1 @inline'),
  ]),
)
const digest = createHash('sha256')
  .update(JSON.stringify([[...sources], FLAGS, own.devDependencies]))
  .digest('hex')

// The compiler takes seconds, and `wrangler dev` would reload for a new file.
if (!existsSync(binary) || !existsSync(stamp) || readFileSync(stamp, 'utf8') !== digest) {
  const { main } = await import('assemblyscript/asc' as string)
  mkdirSync(join(root, 'wasm/built'), { recursive: true })
  const { error } = await main(['index.ts', ...FLAGS], {
    stderr: process.stderr,
    readFile: (name: string) => sources.get(basename(name)) ?? null,
    writeFile: (_: string, bytes: Uint8Array) => writeFileSync(binary, bytes),
  })
  assert.ifError(error)
  writeFileSync(stamp, digest)
}
