import { binary } from '#binaries'
import { engine } from './engine.ts'
import { importsOf } from './imports.ts'

// The binary is bound directly, because the package's glue compiles WASM at run time, which workerd forbids.

/** HarfBuzz's C functions. Every argument and result is a number or an address. */
type Functions = Record<
  | '__wasm_call_ctors'
  | 'malloc'
  | 'free'
  | 'hb_shape'
  | 'hb_language_from_string'
  | 'hb_ot_layout_table_get_feature_tags'
  | 'hb_ot_metrics_get_variation'
  | `hb_blob_${'create' | 'destroy'}`
  | `hb_face_${'create' | 'destroy' | 'collect_unicodes'}`
  | `hb_font_${'create' | 'destroy' | 'set_variations' | 'get_h_extents' | 'draw_glyph'}`
  | `hb_set_${'create' | 'destroy' | 'get_population' | 'next_many'}`
  | `hb_buffer_${'create' | 'clear_contents' | 'add_utf16' | 'guess_segment_properties'}`
  | `hb_buffer_${'set_direction' | 'set_language' | 'get_length' | 'get_glyph_infos' | 'get_glyph_positions'}`
  | 'hb_draw_funcs_create'
  | `hb_draw_funcs_set_${(typeof PEN_STROKES)[number]}_func`,
  (...values: number[]) => number
>

/** A TTF or OTF file. `id` is the same for the same bytes. */
export interface Sfnt {
  id: string
  bytes: Uint8Array
}

/** A file, at one place on each of its axes if it has any. */
export interface FontInstance {
  sfnt: Sfnt
  axes: readonly (readonly [tag: string, value: number])[]
}

interface Resident {
  at: number
  length: number
  face: number
  font: number
  axes?: FontInstance['axes']
}

/** For other fonts and HarfBuzz's own tables. So even a huge font is copied in only once. */
const BESIDE_LARGEST_BYTES = 3 * 2 ** 20
/** More than the largest font and those beside it. */
const KEEP_BYTES = 48 * 2 ** 20
const PAGE_BYTES = 65_536
/** Growing is slow, and a font's tables are indexed in many small steps. */
const SPARE_PAGES = 6
const WRITABLE = 2

/**
 * A pen's callbacks must be WASM functions, and none can be compiled here. HarfBuzz has a pen of its own that
 * records into an `hb_outline_t`. It is not exported, but in harfbuzzjs 1.6.4 its functions are in the table in
 * this order from this index. Every test that draws a letter fails if an upgrade moves them.
 */
const PEN_STROKES = ['move_to', 'line_to', 'quadratic_to', 'cubic_to', 'close_path'] as const
const RECORDING_PEN = 34
const OUTLINE_WORDS = 6

export const tagNumber = (tag: string): number =>
  (tag.charCodeAt(0) << 24) | (tag.charCodeAt(1) << 16) | (tag.charCodeAt(2) << 8) | tag.charCodeAt(3)

function start() {
  let mostBytes = Infinity
  const imports = importsOf({
    emscripten_resize_heap(bytes) {
      if (bytes > mostBytes) return 0
      memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES) + SPARE_PAGES)
      return 1
    },
  })
  const { exports } = new WebAssembly.Instance(binary('harfbuzz'), imports)
  const hb = exports as unknown as Functions
  const memory = exports.memory as WebAssembly.Memory
  hb.__wasm_call_ctors()

  const pen = hb.hb_draw_funcs_create()
  for (const [index, stroke] of PEN_STROKES.entries())
    hb[`hb_draw_funcs_set_${stroke}_func`](pen, RECORDING_PEN + index, 0, 0)
  const recording = hb.malloc(OUTLINE_WORDS * 4)
  new Int32Array(memory.buffer, recording, OUTLINE_WORDS).fill(0)

  /** The least recently used comes first. */
  const residents = new Map<string, Resident>()
  let latest: Resident | undefined

  function evictOldest(): void {
    const [id, { at, face, font }] = residents.entries().next().value!
    hb.hb_font_destroy(font)
    hb.hb_face_destroy(face)
    hb.free(at)
    residents.delete(id)
  }

  /** Older fonts make way before the memory grows, since gaps between them would stay for good. */
  function roomFor(length: number): number {
    const largest = Math.max(length, ...Array.from(residents.values(), (resident) => resident.length))
    for (;;) {
      mostBytes = residents.size > 0 ? largest + BESIDE_LARGEST_BYTES : Infinity
      const at = hb.malloc(length)
      mostBytes = Infinity
      if (at) return at
      evictOldest()
    }
  }

  function copyIn(bytes: Uint8Array): Resident {
    const at = roomFor(bytes.length)
    new Uint8Array(memory.buffer).set(bytes, at)
    const blob = hb.hb_blob_create(at, bytes.length, WRITABLE, 0, 0)
    const face = hb.hb_face_create(blob, 0)
    hb.hb_blob_destroy(blob)
    return { at, length: bytes.length, face, font: hb.hb_font_create(face) }
  }

  function residentOf({ id, bytes }: Sfnt): Resident {
    const resident = residents.get(id) ?? copyIn(bytes)
    if (resident !== latest) {
      residents.delete(id)
      residents.set(id, resident)
      latest = resident
    }
    return resident
  }

  function fontOf({ sfnt, axes }: FontInstance): number {
    const resident = residentOf(sfnt)
    if (resident.axes !== axes && (axes.length > 0 || resident.axes)) {
      const at = hb.malloc(axes.length * 8 + 1)
      const view = new DataView(memory.buffer, at)
      for (const [index, [tag, value]] of axes.entries()) {
        view.setInt32(index * 8, tagNumber(tag), true)
        view.setFloat32(index * 8 + 4, value, true)
      }
      hb.hb_font_set_variations(resident.font, at, axes.length)
      hb.free(at)
      resident.axes = axes
    }
    return resident.font
  }

  return { memory, hb, pen, recording, residentOf, fontOf, buffer: hb.hb_buffer_create() }
}

export const useHarfBuzz = engine(start, KEEP_BYTES)
