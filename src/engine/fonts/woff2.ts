// https://www.w3.org/TR/WOFF2/. The decoders on npm bring a Brotli of their own, which the platform already has.
import { brotliDecompressSync } from 'node:zlib'
import { ByteReader } from './byte-reader.ts'
import { checkFontSize, type Tables, tagAt, viewOf } from './sfnt.ts'
import { rebuildGlyphs } from './woff2-glyphs.ts'

/** A table's entry names it by its place in this list, or spells its tag out. */
const KNOWN_TAGS =
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASE' +
  'GDEFGPOSGSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcar' +
  'mortmorxopbdproptrakZapfSilfGlatGlocFeatSill'
const SPELLED_OUT = 63
const HEADER_BYTES = 48
/** In `head` and `hhea`. */
const [LOCA_FORMAT_AT, METRIC_COUNT_AT] = [50, 34]

/** The bearings that were left out are the glyphs' left edges. */
function rebuildMetrics(packed: Uint8Array, metricCount: number, leftEdges: Int16Array): Uint8Array {
  const reader = new ByteReader(packed)
  const leftOut = reader.uint8()
  const table = new Uint8Array((metricCount + leftEdges.length) * 2)
  const view = viewOf(table)
  for (let glyph = 0; glyph < metricCount; glyph++) view.setUint16(glyph * 4, reader.uint16())
  for (const [glyph, edge] of leftEdges.entries()) {
    const [flag, at] = glyph < metricCount ? [1, glyph * 4 + 2] : [2, (metricCount + glyph) * 2]
    view.setUint16(at, leftOut & flag ? edge : reader.uint16())
  }
  return table
}

export function woff2Tables(file: Uint8Array): Tables {
  const header = viewOf(file)
  const reader = new ByteReader(file.subarray(HEADER_BYTES))
  const entries = Array.from({ length: header.getUint16(12) }, () => {
    const flags = reader.uint8()
    const [known, transform] = [flags & SPELLED_OUT, flags >> 6]
    const tag = known === SPELLED_OUT ? tagAt(reader.bytes(4), 0) : KNOWN_TAGS.slice(known * 4, known * 4 + 4)
    const transformed = transform !== (tag === 'glyf' || tag === 'loca' ? 3 : 0)
    const whole = reader.base128()
    return { tag, transformed, whole, length: transformed ? reader.base128() : whole }
  })
  checkFontSize(entries.reduce((sum, { whole, length }) => sum + Math.max(whole, length), 0))
  const maxOutputLength = entries.reduce((sum, { length }) => sum + length, 1)
  const data = new ByteReader(brotliDecompressSync(reader.bytes(header.getUint32(20)), { maxOutputLength }))
  const tables: Tables = new Map(entries.map(({ tag, length }) => [tag, data.bytes(length)]))

  const isTransformed = (name: string): boolean =>
    entries.some(({ tag, transformed }) => tag === name && transformed)
  if (!isTransformed('glyf')) return tables
  const { glyf, loca, leftEdges } = rebuildGlyphs(tables.get('glyf')!)
  tables.set('glyf', glyf).set('loca', loca)
  viewOf(tables.get('head')!).setUint16(LOCA_FORMAT_AT, 1)
  if (isTransformed('hmtx')) {
    const metricCount = viewOf(tables.get('hhea')!).getUint16(METRIC_COUNT_AT)
    tables.set('hmtx', rebuildMetrics(tables.get('hmtx')!, metricCount, leftEdges))
  }
  return tables
}
