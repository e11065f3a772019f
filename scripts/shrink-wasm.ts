// Three binaries start with 16 MB of memory that they seldom use, and all of it counts against an isolate's 128 MB.
// This copies them to start with 1 MB. They grow from there as they would have from 16.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** With the pages that each starts with. */
const BINARIES = {
  'yoga-wasm-web/dist/yoga.wasm': 256,
  '@jsquash/webp/codec/enc/webp_enc_simd.wasm': 256,
  'wasm-webp/dist/esm/webp-wasm.wasm': 258,
}

const FEWER_PAGES = 16

const inTwoBytes = (pages: number): number[] => [0x80 | (pages & 0x7f), pages >> 7]
/** Its id and length, and one memory with a maximum of 32,768 pages. */
const memorySection = (pages: number): Buffer =>
  Buffer.of(0x05, 0x07, 0x01, 0x01, ...inTwoBytes(pages), 0x80, 0x80, 0x02)

const root = join(import.meta.dirname, '..')
const folder = join(root, 'wasm/shrunk')

mkdirSync(folder, { recursive: true })
for (const [name, pages] of Object.entries(BINARIES)) {
  const binary = readFileSync(fileURLToPath(import.meta.resolve(name)))
  const at = binary.indexOf(memorySection(pages))
  assert(
    at > 0 && at === binary.lastIndexOf(memorySection(pages)),
    `${name} declares its memory in another way.`,
  )
  binary.set(memorySection(FEWER_PAGES), at)
  const file = join(folder, basename(name))
  // An unchanged file is left alone, or `wrangler dev` would reload for it.
  if (!existsSync(file) || !readFileSync(file).equals(binary)) writeFileSync(file, binary)
}
