import { drawGlyph, lineExtents, metricChanges, shape } from '../../../wasm/harfbuzz.ts'
import type { FontInstance } from '../../../wasm/harfbuzz-instance.ts'
import { cacheSection } from '../../isolate-cache.ts'
import { type Outline, outlineOf } from '../../raster/outline.ts'
import type { FontFile, Metrics } from './font-file.ts'

export type { Metrics }

const outlines = cacheSection<Outline>('outline ', ({ points }) => points.byteLength)

/** How far a made-up italic leans for each unit of height: 14°, as in browsers. */
export const SLANT = 0.25

/** The tags under which a variable font says how these metrics change along its axes. */
const VARIED_BY_TAG = {
  capHeight: 'cpht',
  underlineOffset: 'undo',
  underlineThickness: 'unds',
  strikeoutOffset: 'stro',
  strikeoutThickness: 'strs',
}

/** One font: a static file, or a variable one at one place on its axes. */
export class Face implements FontInstance {
  /** The same for the same outlines, and for no others. */
  readonly id: string
  readonly sfnt: FontFile
  readonly axes: FontInstance['axes']
  readonly unitsPerEm: number
  readonly #style: Partial<Metrics>
  #metrics: Metrics | undefined

  /** `style` is its weight and slant, where they are not the file's. */
  constructor(sfnt: FontFile, axes: FontInstance['axes'] = [], style: Partial<Metrics> = {}) {
    this.id = axes.length > 0 ? `${sfnt.id} ${axes}` : sfnt.id
    this.sfnt = sfnt
    this.axes = axes
    this.unitsPerEm = sfnt.unitsPerEm
    this.#style = style
  }

  get file(): ArrayBuffer {
    return this.sfnt.bytes.buffer as ArrayBuffer
  }

  get metrics(): Metrics {
    this.#metrics ??= { ...this.sfnt.metrics, ...(this.axes.length > 0 && this.#varied()), ...this.#style }
    return this.#metrics
  }

  /** Whether the font has a substitution feature, such as `smcp`. */
  hasFeature(tag: string): boolean {
    return this.sfnt.features.has(tag)
  }

  outline(glyph: number, slanted = false): Outline {
    const id = `${this.id} ${slanted ? '/' : ''}${glyph}`
    const kept = outlines.get(id)
    if (kept) return kept
    const { steps, points } = drawGlyph(this, glyph)
    if (slanted) for (let at = 0; at < points.length; at += 2) points[at]! -= points[at + 1]! * SLANT
    return outlines.put(id, outlineOf(id, steps, points, this.unitsPerEm))
  }

  /** HarfBuzz may start from other numbers than `hhea`'s, so only its change from the default instance is taken. */
  #varied(): Partial<Metrics> {
    const { ascent, descent, lineGap, xHeight } = this.sfnt.metrics
    const before = lineExtents({ sfnt: this.sfnt, axes: [] })
    const change = lineExtents(this).map((length, index) => (length - before[index]!) / this.unitsPerEm)
    const [x] = shape(this, { text: 'x', from: 0, to: 1, rightToLeft: false, features: [] })
    const changes = metricChanges(this, Object.values(VARIED_BY_TAG))
    const others = Object.keys(VARIED_BY_TAG).map((name, index) => {
      // A font measures its underline upwards.
      const change = (changes[index]! / this.unitsPerEm) * (name === 'underlineOffset' ? -1 : 1)
      return [name, this.sfnt.metrics[name as keyof typeof VARIED_BY_TAG] + change]
    })
    return {
      ...Object.fromEntries(others),
      ascent: ascent + change[0]!,
      descent: descent - change[1]!,
      lineGap: lineGap + change[2]!,
      xHeight: (x?.id && -this.outline(x.id).top) || xHeight,
    }
  }
}
