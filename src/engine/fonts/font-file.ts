import { charactersOf } from '../../../wasm/harfbuzz.ts'
import { toRuns } from './coverage.ts'
import type { Runs } from './manifest.ts'
import { FontFault, tablesOf, tagAt, viewOf } from './sfnt.ts'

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

export type Range = readonly [least: number, most: number]

const NEEDED = ['head', 'hhea', 'hmtx', 'maxp', 'cmap']
const OUTLINES = ['glyf', 'CFF ', 'CFF2']
const X_HEIGHT_AT = 86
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
    this.metrics = {
      ascent: hhea.getInt16(4) / em,
      descent: Math.abs(hhea.getInt16(6)) / em,
      lineGap: hhea.getInt16(8) / em,
      xHeight: (os2 && os2.byteLength > X_HEIGHT_AT && os2.getInt16(X_HEIGHT_AT) / em) || 0.5,
      weight: os2?.getUint16(4) || 400,
      italic: Boolean((os2?.getUint16(62) ?? 0) & ITALIC_OR_OBLIQUE || head.getUint16(44) & MAC_ITALIC),
    }
  }

  get coverage(): Runs {
    this.#coverage ??= toRuns(charactersOf(this))
    return this.#coverage
  }
}
