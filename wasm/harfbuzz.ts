import { type FontInstance, type Sfnt, tagNumber, useHarfBuzz } from './harfbuzz-instance.ts'

/** In font units, with y pointing up. `cluster` is an index into the text. */
export interface ShapedGlyph {
  id: number
  cluster: number
  advance: number
  x: number
  y: number
}

/** An OpenType feature's value: throughout, or from the index `at` of the text up to `end`, by default the next. */
export interface Feature {
  tag: string
  value: number
  at?: number
  end?: number
}

/** The part of `text` to shape, of one script and direction. What is around it decides how its ends join. */
export interface ShapingRun {
  text: string
  from: number
  to: number
  rightToLeft: boolean
  language?: string
  features: readonly Feature[]
}

const [LEFT_TO_RIGHT, RIGHT_TO_LEFT] = [4, 5]
const WORDS_A_RECORD = 5
const WORDS_A_FEATURE = 4
/** HarfBuzz looks at five characters on either side of a run. */
const CONTEXT_UNITS = 10
const FONT_EXTENTS_BYTES = 48

/** The glyphs come from left to right. */
export function shape(instance: FontInstance, run: ShapingRun): ShapedGlyph[] {
  return useHarfBuzz(({ hb, memory, fontOf, buffer }) => {
    const { text, from, to, language = '', features } = run
    const font = fontOf(instance)
    const first = Math.max(0, from - CONTEXT_UNITS)
    const length = Math.min(text.length, to + CONTEXT_UNITS) - first
    const featuresAt = hb.malloc(features.length * WORDS_A_FEATURE * 4 + length * 2 + language.length)
    const textAt = featuresAt + features.length * WORDS_A_FEATURE * 4
    const languageAt = textAt + length * 2

    const units = new Uint16Array(memory.buffer, textAt, length)
    for (let index = 0; index < length; index++) units[index] = text.charCodeAt(first + index)
    for (const [index, { tag, value, at, end }] of features.entries()) {
      const range = at === undefined ? [0, -1] : [at, end ?? at + 1].map((edge) => Math.max(0, edge - first))
      new Int32Array(memory.buffer, featuresAt).set(
        [tagNumber(tag), value, ...range],
        index * WORDS_A_FEATURE,
      )
    }
    hb.hb_buffer_clear_contents(buffer)
    hb.hb_buffer_add_utf16(buffer, textAt, length, from - first, to - from)
    hb.hb_buffer_set_direction(buffer, run.rightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT)
    if (language) {
      new Uint8Array(memory.buffer).set(
        Array.from(language, (letter) => letter.charCodeAt(0)),
        languageAt,
      )
      hb.hb_buffer_set_language(buffer, hb.hb_language_from_string(languageAt, language.length))
    }
    hb.hb_buffer_guess_segment_properties(buffer)
    hb.hb_shape(font, buffer, featuresAt, features.length)
    hb.free(featuresAt)

    const infos = hb.hb_buffer_get_glyph_infos(buffer, 0) / 4
    const positions = hb.hb_buffer_get_glyph_positions(buffer, 0) / 4
    const words = new Int32Array(memory.buffer)
    const glyphs: ShapedGlyph[] = []
    for (let index = 0, count = hb.hb_buffer_get_length(buffer); index < count; index++) {
      const info = infos + index * WORDS_A_RECORD
      const position = positions + index * WORDS_A_RECORD
      glyphs.push({
        id: words[info]!,
        cluster: first + words[info + 2]!,
        advance: words[position]!,
        x: words[position + 2]!,
        y: words[position + 3]!,
      })
    }
    return glyphs
  })
}

/** A glyph's contours: an SVG path letter for each step, and the steps' x and y in font units, with y pointing down. */
export function drawGlyph(instance: FontInstance, glyph: number): { steps: string; points: number[] } {
  return useHarfBuzz(({ hb, memory, fontOf, pen, recording }) => {
    hb.hb_font_draw_glyph(fontOf(instance), glyph, pen, recording)
    // Two vectors, of points and of contours. Each is a capacity, a length and an address.
    const vectors = new Int32Array(memory.buffer, recording, 6)
    const [count, at] = [vectors[1]!, vectors[2]!]
    vectors[1] = vectors[4] = 0
    // A point is an x, a y and its step's kind. A curve's kind is also its number of points.
    const numbers = new Float32Array(memory.buffer, at, count * 3)
    const kinds = new Int32Array(memory.buffer, at, count * 3)
    let steps = ''
    const points: number[] = []
    for (let point = 0, next = 0; point < count; point++) {
      if (point === next) {
        const kind = kinds[point * 3 + 2]!
        steps += 'MLQC'[kind]
        next += kind || 1
      }
      points.push(numbers[point * 3]!, -numbers[point * 3 + 1]!)
    }
    return { steps, points }
  })
}

/** The code points that a font has a glyph for, in order. */
export function charactersOf(sfnt: Sfnt): Uint32Array {
  return useHarfBuzz(({ hb, memory, residentOf }) => {
    const set = hb.hb_set_create()
    hb.hb_face_collect_unicodes(residentOf(sfnt).face, set)
    const count = hb.hb_set_get_population(set)
    const at = hb.malloc(count * 4 + 1)
    hb.hb_set_next_many(set, -1, at, count)
    const points = new Uint32Array(memory.buffer, at, count).slice()
    hb.free(at)
    hb.hb_set_destroy(set)
    return points
  })
}

/** The ascender, descender and line gap, in font units. */
export function lineExtents(instance: FontInstance): number[] {
  return useHarfBuzz(({ hb, memory, fontOf }) => {
    const font = fontOf(instance)
    const at = hb.malloc(FONT_EXTENTS_BYTES)
    hb.hb_font_get_h_extents(font, at)
    const extents = [...new Int32Array(memory.buffer, at, 3)]
    hb.free(at)
    return extents
  })
}

/** How far an instance's metrics are from the default instance's, in font units. `tags` are the `MVAR` table's. */
export function metricChanges(instance: FontInstance, tags: readonly string[]): number[] {
  return useHarfBuzz(({ hb, fontOf }) =>
    tags.map((tag) => hb.hb_ot_metrics_get_variation(fontOf(instance), tagNumber(tag))),
  )
}

/** The tags of a font's substitution features, in any script. */
export function substitutionFeatures(sfnt: Sfnt): Set<string> {
  return useHarfBuzz(({ hb, memory, residentOf }) => {
    const { face } = residentOf(sfnt)
    const count = hb.hb_ot_layout_table_get_feature_tags(face, tagNumber('GSUB'), 0, 0, 0)
    // The first word is the room for tags, and the tags follow it.
    const at = hb.malloc((count + 1) * 4)
    new Uint32Array(memory.buffer, at)[0] = count
    hb.hb_ot_layout_table_get_feature_tags(face, tagNumber('GSUB'), 0, at, at + 4)
    const tags = Array.from(new Uint32Array(memory.buffer, at + 4, count), (tag) =>
      String.fromCharCode(tag >>> 24, (tag >> 16) & 255, (tag >> 8) & 255, tag & 255),
    )
    hb.free(at)
    return new Set(tags)
  })
}
