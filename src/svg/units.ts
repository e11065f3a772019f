import type { Size } from '../raster/bitmap.ts'

export const ROOT_FONT_SIZE = 16

/** What relative lengths are relative to. */
export interface Measures {
  fontSize: number
  /** The nearest viewport, in the user's units. */
  viewport: Size
  /** The whole picture. */
  page: Size
}

const FIXED = { '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 4 / 3, pc: 16 }
const ABSOLUTE = new Map(Object.entries({ ...FIXED, rem: ROOT_FONT_SIZE }))
const OF_FONT = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5 }))
const LENGTH = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/i

/** A unit's size in pixels. `whole` is what 100% is. */
export function unitSize(unit: string, { fontSize, page }: Measures, whole: number): number {
  const { width, height } = page
  const ofPage = { vw: width, vh: height, vmin: Math.min(width, height), vmax: Math.max(width, height) }
  if (unit === '%') return whole / 100
  if (OF_FONT.has(unit)) return OF_FONT.get(unit)! * fontSize
  return ABSOLUTE.get(unit) ?? ofPage[unit as 'vw'] / 100
}

export function pixelsIn(length: string | undefined, measures: Measures, whole: number): number | undefined {
  const [, number, unit = ''] = LENGTH.exec(length?.trim() ?? '') ?? []
  const pixels = Number(number) * unitSize(unit.toLowerCase(), measures, whole)
  return Number.isFinite(pixels) ? pixels : undefined
}

const ACROSS = new Set([
  'x',
  'dx',
  'cx',
  'rx',
  'x1',
  'x2',
  'fx',
  'width',
  'refX',
  'markerWidth',
  'textLength',
])
const DOWN = new Set(['y', 'dy', 'cy', 'ry', 'y1', 'y2', 'fy', 'height', 'refY', 'markerHeight'])
const EITHER = new Set([
  'r',
  'fr',
  'stroke-width',
  'stroke-dasharray',
  'stroke-dashoffset',
  'letter-spacing',
  'word-spacing',
])

/** What 100% of a property is, or nothing if it is no length. */
export function wholeOf(name: string, { width, height }: Size): number | undefined {
  if (EITHER.has(name)) return Math.hypot(width, height) / Math.SQRT2
  return ACROSS.has(name) ? width : DOWN.has(name) ? height : undefined
}
