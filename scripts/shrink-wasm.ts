// Two binaries start with 16 MB of memory that they seldom use, and all of it counts against an isolate's 128 MB.
// This copies them to start with 1 MB. They grow from there as they would have from 16.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'

const BINARIES = ['yoga-wasm-web/dist/yoga.wasm', '@jsquash/webp/codec/enc/webp_enc_simd.wasm']
/** A memory section: its id and length, one memory with a maximum, 256 pages at first and 32,768 at most. */
const MEMORY_SECTION = Buffer.of(0x05, 0x07, 0x01, 0x01, 0x80, 0x02, 0x80, 0x80, 0x02)
const FIRST_PAGES_AT = 4
/** 16, in the same two bytes. */
const FEWER_PAGES = [0x90, 0x00]

const root = join(import.meta.dirname, '..')
const folder = join(root, 'wasm/shrunk')

mkdirSync(folder, { recursive: true })
for (const name of BINARIES) {
  const binary = readFileSync(new URL(import.meta.resolve(name)))
  const at = binary.indexOf(MEMORY_SECTION)
  assert(at > 0 && at === binary.lastIndexOf(MEMORY_SECTION), `${name} declares its memory in another way.`)
  binary.set(FEWER_PAGES, at + FIRST_PAGES_AT)
  const file = join(folder, basename(name))
  // An unchanged file is left alone, or `wrangler dev` would reload for it.
  if (!existsSync(file) || !readFileSync(file).equals(binary)) writeFileSync(file, binary)
}
