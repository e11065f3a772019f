// All WASM memory counts against an isolate's 128 MB. This writes copies of the binaries that need less: they start
// with only what they use, and the engines that draw pictures take turns in one memory. Satori's layout engine is
// copied here too, with a change of its own.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { decodeJpegByRows, encodeWebpFromPlanes } from './codecs-by-rows.ts'
import { type Allocator, withSharedMemory } from './shared-memory.ts'
import {
  binaryOf,
  encoded,
  leadingNumber,
  overwriteOnce,
  SECTION,
  type Section,
  sectionIn,
  sectionsOf,
} from './wasm-sections.ts'
import { watchBoxLayouts } from './watched-layout.ts'

interface Copy {
  of: string
  /** The pages of 64 KB that the original starts with, which an upgrade may change, and those that the copy does. */
  pages: [original: number, copy: number]
  /** For one that shares its memory. */
  allocator?: Allocator
  /** Where Emscripten's stack ends and its heap starts. */
  stackTop?: [original: number, copy: number]
  /** Any other change. */
  edit?(sections: Section[]): void
}

const COPIES: Record<string, Copy> = {
  'yoga.wasm': { of: 'yoga-wasm-web/dist/yoga.wasm', pages: [256, 16] },
  'webp_enc_simd.wasm': {
    of: '@jsquash/webp/codec/enc/webp_enc_simd.wasm',
    pages: [256, 4],
    allocator: ['memory.size'],
    edit: encodeWebpFromPlanes,
  },
  'webp-wasm.wasm': { of: 'wasm-webp/dist/esm/webp-wasm.wasm', pages: [258, 4], allocator: ['memory.size'] },
  'avif_dec.wasm': {
    of: '@jsquash/avif/codec/dec/avif_dec.wasm',
    pages: [256, 22],
    // Its stack has 5 MB, of which it was measured to use 44 KB. This leaves 768 KB.
    stackTop: [5_867_488, 1_411_040],
    allocator: ['memory.size'],
  },
  'jpeg-turbo.wasm': {
    of: '@cwasm/jpeg-turbo/jpeg-turbo.wasm',
    pages: [2, 2],
    allocator: ['memory.size', 'memory.grow'],
    edit: decodeJpegByRows,
  },
  'resvg.wasm': { of: '@resvg/resvg-wasm/index_bg.wasm', pages: [23, 23], allocator: ['memory.grow'] },
  'satori-layout.wasm': { of: 'satori/layout.wasm', pages: [19, 19], edit: watchBoxLayouts },
}

/** The address stands twice: as the stack pointer's first value, and among the data, as that of `sbrk`. */
function moveStackTop(sections: Section[], [from, to]: [number, number]): void {
  const inFourBytes = (value: number): number[] =>
    [0, 7, 14, 21].map((shift) => ((value >> shift) & 0x7f) | (shift < 21 ? 0x80 : 0))
  const inThreeBytes = (value: number): number[] => [0, 8, 16].map((shift) => (value >> shift) & 0xff)
  overwriteOnce(sectionIn(sections, SECTION.global), inFourBytes(from), inFourBytes(to))
  overwriteOnce(sectionIn(sections, SECTION.data), inThreeBytes(from), inThreeBytes(to))
}

function shrunk({ of, pages: [original, pages], allocator, stackTop, edit }: Copy): Section[] {
  const sections = sectionsOf(readFileSync(fileURLToPath(import.meta.resolve(of))))
  const memory = sectionIn(sections, SECTION.memory)
  // The count of memories and a flag come first, and any maximum last.
  const [declared, maximum] = leadingNumber(memory.body.subarray(2))
  assert.equal(declared, original, `${of} declares its memory in another way.`)
  memory.body = Buffer.concat([memory.body.subarray(0, 2), Buffer.from(encoded(pages)), maximum])
  if (stackTop) moveStackTop(sections, stackTop)
  edit?.(sections)
  return allocator ? withSharedMemory(sections, pages, allocator) : sections
}

const folder = join(import.meta.dirname, '../wasm/shrunk')

mkdirSync(folder, { recursive: true })
for (const [name, copy] of Object.entries(COPIES)) {
  const [file, binary] = [join(folder, name), binaryOf(shrunk(copy))]
  // An unchanged file is left alone, or `wrangler dev` would reload for it.
  if (existsSync(file) && readFileSync(file).equals(binary)) continue
  assert(WebAssembly.validate(binary), `The copy of ${copy.of} is not sound.`)
  writeFileSync(file, binary)
}
