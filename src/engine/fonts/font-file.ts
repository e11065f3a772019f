import { charactersOf, substitutionFeatures } from '../../../wasm/harfbuzz.ts'
import { toRuns } from './coverage.ts'
import type { Runs } from './manifest.ts'
import { FontFault, tablesOf, tagAt, viewOf } from './sfnt.ts'

/** Lengths are in ems, and positive in any usual font. */
export interface Metrics {
  ascent: number
  descent: number
  lineGap: number
  xHeight: number
  capHeight: number
  /** The share of the em square that lies above the baseline. */
  emAscent: number
  /** From the baseline down to the top of the underline. */
  underlineOffset: number
  underlineThickness: number
  /** From the baseline up to the top of the line through the text. */
  strikeoutOffset: number
  strikeoutThickness: number
  /** What the font is, which tells whether bold or a slant must be made up. */
  weight: number
  italic: boolean
}

export type Range = readonly [least: number, most: number]

const NEEDED = ['head', 'hhea', 'hmtx', 'maxp', 'cmap']
const OUTLINES = ['glyf', 'CFF ', 'CFF2']
/** In `fsSelection` and `macStyle`. */
const [ITALIC_OR_OBLIQUE, MAC_ITALIC] = [0x201, 2]

function axesIn(fvar: Uint8Array | undefined): Map<string, Range> {
  const axes = new Map<string, Range>()
  if (!fvar) return axes
  const view = viewOf(fvar)
  for (let axis = 0; axis < view.getUint16(8); axis++) {
    const at = view.getUint16(4) + axis * view.getUint16(10)
    axes.set(tagAt(fvar, at), [view.getInt32(at + 4) / 65536, view.getInt32(at + 12) / 65536])
  }
  return axes
}

/** A TTF or OTF file, and what it says of itself. */
export class FontFile {
  /** The same for the same bytes, and for no others. */
  readonly id: string
  /** They fill their buffer. */
  readonly bytes: Uint8Array
  readonly unitsPerEm: number
  /** Of a variable font, the default instance's. */
  readonly metrics: Metrics
  readonly axes: ReadonlyMap<string, Range>
  #coverage: Runs | undefined
  #features: Set<string> | undefined

  constructor(id: string, bytes: Uint8Array) {
    this.id = id
    this.bytes = bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)
    const tables = tablesOf(bytes)
    const lacking = NEEDED.find((tag) => !tables.has(tag))
    if (lacking) throw new FontFault(`is damaged: it has no ${lacking} table`)
    if (!OUTLINES.some((tag) => tables.has(tag)))
      throw new FontFault('has no outlines, and bitmaps are not drawn')

    const [head, hhea] = [viewOf(tables.get('head')!), viewOf(tables.get('hhea')!)]
    const os2 = tables.has('OS/2') ? viewOf(tables.get('OS/2')!) : undefined
    const em = head.getUint16(18)
    if (em < 16) throw new FontFault('is damaged')
    this.unitsPerEm = em
    this.axes = axesIn(tables.get('fvar'))
    /** Nothing, if the font has no such table, has an older and shorter one, or leaves the field at 0. */
    const length = (tag: string, at: number): number | undefined => {
      const table = tables.get(tag)
      return (table && table.length >= at + 2 && viewOf(table).getInt16(at) / em) || undefined
    }
    const typoAscent = length('OS/2', 68) ?? hhea.getInt16(4) / em
    const typoDescent = Math.abs(length('OS/2', 70) ?? hhea.getInt16(6) / em)
    this.metrics = {
      ascent: hhea.getInt16(4) / em,
      descent: Math.abs(hhea.getInt16(6)) / em,
      lineGap: hhea.getInt16(8) / em,
      xHeight: length('OS/2', 86) ?? 0.5,
      capHeight: length('OS/2', 88) ?? 0.7,
      emAscent: typoAscent / (typoAscent + typoDescent) || 1,
      underlineOffset: -(length('post', 8) ?? -0.1),
      underlineThickness: length('post', 10) ?? 0.05,
      strikeoutOffset: length('OS/2', 28) ?? 0.3,
      strikeoutThickness: length('OS/2', 26) ?? 0.05,
      weight: os2?.getUint16(4) || 400,
      italic: Boolean((os2?.getUint16(62) ?? 0) & ITALIC_OR_OBLIQUE || head.getUint16(44) & MAC_ITALIC),
    }
  }

  get coverage(): Runs {
    this.#coverage ??= toRuns(charactersOf(this))
    return this.#coverage
  }

  get features(): ReadonlySet<string> {
    this.#features ??= substitutionFeatures(this)
    return this.#features
  }
}
