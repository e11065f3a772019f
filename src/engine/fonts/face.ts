import opentype, { type Font } from '@shuding/opentype.js'
import { shelf } from '../../isolate-cache.ts'
import { type Outline, outlineOf } from '../../raster/outline.ts'
import { charactersOf, toRuns } from './coverage.ts'
import type { Runs } from './manifest.ts'
import { withoutOutlines } from './sfnt.ts'

const outlines = shelf<Outline>('outline ', ({ points }) => points.byteLength)

/** Lengths are in ems, and all positive. */
export interface Metrics {
  ascent: number
  descent: number
  lineGap: number
  xHeight: number
  /** What the font is, which tells whether bold or a slant must be made up. */
  weight: number
  italic: boolean
}

/** One font file. */
export class Face {
  /** The same for the same bytes, and for no others. */
  readonly id: string
  readonly file: ArrayBuffer
  /** What shaping needs of the file. */
  readonly tables: Uint8Array
  readonly unitsPerEm: number
  readonly metrics: Metrics
  readonly #font: Font
  #coverage: Runs | undefined

  constructor(id: string, file: Uint8Array) {
    this.id = id
    const whole = file.byteLength === file.buffer.byteLength
    this.file = (whole ? file : new Uint8Array(file)).buffer as ArrayBuffer
    this.tables = withoutOutlines(new Uint8Array(this.file))
    this.#font = opentype.parse(this.file, { lowMemory: true })
    this.unitsPerEm = this.#font.unitsPerEm
    const { hhea, os2 } = this.#font.tables
    this.metrics = {
      ascent: hhea.ascender / this.unitsPerEm,
      descent: -hhea.descender / this.unitsPerEm,
      lineGap: hhea.lineGap / this.unitsPerEm,
      xHeight: (os2?.sxHeight ?? 0) / this.unitsPerEm || 0.5,
      weight: os2?.usWeightClass || 400,
      italic: Boolean((os2?.fsSelection ?? 0) & 1),
    }
  }

  get coverage(): Runs {
    this.#coverage ??= toRuns(charactersOf(this.#font))
    return this.#coverage
  }

  outline(glyph: number): Outline {
    const id = `${this.id} ${glyph}`
    return outlines.get(id) ?? outlines.put(id, this.#readOutline(id, glyph))
  }

  #readOutline(id: string, glyph: number): Outline {
    const { commands } = this.#font.glyphs.get(glyph).path
    // The parser would keep every glyph that it has ever read.
    this.#font.glyphs.glyphs = {}
    let steps = ''
    const points: number[] = []
    for (const { type, x1, y1, x2, y2, x, y } of commands) {
      if (type === 'Z') continue
      steps += type
      if (x1 !== undefined) points.push(x1, -y1!)
      if (x2 !== undefined) points.push(x2, -y2!)
      points.push(x!, -y!)
    }
    return outlineOf(id, steps, points, this.unitsPerEm)
  }
}
