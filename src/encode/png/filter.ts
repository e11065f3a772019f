import { deflateRawSync } from 'node:zlib'
import { freeSoon } from '../../raster/free.ts'

const UP = 2
const HIGH_BITS = 0x80808080 | 0
const SAMPLE_ROWS = 12
const SAMPLE_LEVEL = 4

/** Takes from each byte the one above it, four at a time. */
function subtractRow(view: DataView, start: number, end: number, stride: number): void {
  let at = start
  for (; at + 4 <= end; at += 4) {
    const own = view.getInt32(at, true)
    const above = view.getInt32(at - stride, true)
    view.setInt32(at, ((own | HIGH_BITS) - (above & ~HIGH_BITS)) ^ ((own ^ ~above) & HIGH_BITS), true)
  }
  for (; at < end; at++) view.setUint8(at, view.getUint8(at) - view.getUint8(at - stride))
}

/** The first row stays as it is, so that the rows can follow any others. */
function filterUp(rows: Uint8Array, stride: number): Uint8Array {
  const view = new DataView(rows.buffer, rows.byteOffset, rows.length)
  for (let start = rows.length - stride; start > 0; start -= stride) {
    rows[start] = UP
    subtractRow(view, start + 1, start + stride, stride)
  }
  return rows
}

/** Plain rows, filtered in place if a sample then deflates smaller: shadows and photographs do, and gradients do not. */
export function bestFiltered(rows: Uint8Array, stride: number): Uint8Array {
  const first = Math.max(0, (rows.length / stride - SAMPLE_ROWS) >> 1)
  const sample = freeSoon(rows.slice(first * stride, (first + SAMPLE_ROWS) * stride))
  const size = (): number => deflateRawSync(sample, { level: SAMPLE_LEVEL }).length
  const plain = size()
  filterUp(sample, stride)
  return size() < plain ? filterUp(rows, stride) : rows
}
