import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

type Subsetter = { memory: WebAssembly.Memory } & Record<string, (...values: number[]) => number>

const Module = WebAssembly.Module as unknown as new (bytes: Uint8Array) => WebAssembly.Module
export const SUBSETTER_FILE = createRequire(import.meta.url).resolve('harfbuzzjs/dist/harfbuzz-subset.wasm')
const subsetter = new Module(readFileSync(SUBSETTER_FILE))

const WRITABLE = 2
const NO_HINTING = 1
const LAYOUT_FEATURES = 6

/** The part of a font that draws `codePoints`, without hinting, and without the axes in `pinned`. */
export function subset(
  font: Uint8Array,
  codePoints: readonly number[],
  features?: readonly string[] | 'all',
  pinned: readonly string[] = [],
): Uint8Array {
  const hb = new WebAssembly.Instance(subsetter).exports as unknown as Subsetter
  const call = (name: string, ...values: number[]): number => hb[name]!(...values)
  call('_initialize')
  const at = call('malloc', font.length)
  new Uint8Array(hb.memory.buffer).set(font, at)
  const face = call('hb_face_create', call('hb_blob_create', at, font.length, WRITABLE, 0, 0), 0)

  const input = call('hb_subset_input_create_or_fail')
  call('hb_subset_input_set_flags', input, NO_HINTING)
  for (const point of codePoints) call('hb_set_add', call('hb_subset_input_unicode_set', input), point)
  if (features) {
    const kept = call('hb_subset_input_set', input, LAYOUT_FEATURES)
    call('hb_set_clear', kept)
    if (features === 'all') call('hb_set_invert', kept)
    else for (const tag of features) call('hb_set_add', kept, Buffer.from(tag).readUInt32BE())
  }
  for (const tag of pinned)
    call('hb_subset_input_pin_axis_to_default', input, face, Buffer.from(tag).readUInt32BE())

  const result = call('hb_subset_or_fail', face, input)
  if (!result) throw new Error('HarfBuzz could not subset a font.')
  const blob = call('hb_face_reference_blob', result)
  return new Uint8Array(
    hb.memory.buffer,
    call('hb_blob_get_data', blob, 0),
    call('hb_blob_get_length', blob),
  ).slice()
}

/** The font with one of its substitution features under another tag, which must sort to the same place. */
export function withFeatureRenamed(font: Uint8Array, from: string, to: string): Uint8Array {
  const bytes = Buffer.from(font)
  const directory = bytes.subarray(0, 12 + bytes.readUInt16BE(4) * 16)
  const table = bytes.readUInt32BE(directory.indexOf('GSUB') + 8)
  const list = table + bytes.readUInt16BE(table + 6)
  for (let index = 0; index < bytes.readUInt16BE(list); index++) {
    const record = list + 2 + index * 6
    if (bytes.toString('latin1', record, record + 4) === from) bytes.write(to, record, 'latin1')
  }
  return bytes
}
