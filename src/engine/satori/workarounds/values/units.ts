// Satori reads only some units in its shorthands, and rounds those of the viewport down to whole pixels.

import { betweenLiterals } from '../../../../css/literals.ts'
import type { Size } from '../../../../raster/bitmap.ts'

const NUMBER = String.raw`(?<![\w#.-])([+-]?(?:\d+\.?\d*|\.\d+))`
const PIXELS_IN: Record<string, number> = {
  in: 96,
  pt: 96 / 72,
  pc: 16,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
}
const ABSOLUTE = new RegExp(String.raw`${NUMBER}(in|pt|pc|cm|mm|q)\b`, 'g')
const OF_VIEWPORT = new RegExp(String.raw`${NUMBER}[sld]?v(w|h|min|max)\b`, 'g')
const OF_FONT = new RegExp(String.raw`${NUMBER}(?:ch|ex|r?lh)\b(?![^(]*\))`, 'g')
const EM = new RegExp(String.raw`${NUMBER}em\b`, 'g')

/** Six decimals are finer than the layout, and keep 2.54cm at exactly 96px. */
const pixels = (count: number): string => `${Number(count.toFixed(6))}px`

export const withAbsoluteLengths = (code: string): string =>
  code.replace(ABSOLUTE, (_, count: string, unit: string) => pixels(Number(count) * PIXELS_IN[unit]!))

export function withViewportLengths(value: string, { width, height }: Size): string {
  if (!/\d[sld]?v[whm]/.test(value)) return value
  const sides: Record<string, number> = {
    w: width,
    h: height,
    min: Math.min(width, height),
    max: Math.max(width, height),
  }
  return betweenLiterals(value, (code) =>
    code.replace(OF_VIEWPORT, (_, count: string, side: string) =>
      pixels((Number(count) * sides[side]!) / 100),
    ),
  )
}

export const withEmLengths = (value: string, fontSize: number): string =>
  value.replace(EM, (_, count: string) => pixels(Number(count) * fontSize))

/** In the width of a border or an outline, Satori reads a font's other units only inside a `calc()`. */
export const asLineWidths = (value: string): string => value.replace(OF_FONT, 'calc($&)')

/** A browser takes a bare number for pixels in the oldest properties, on a page with no doctype, but never in these. */
const NEEDS_UNIT = /^(?:(?:row|column)?gap|inset\w*|border\w*Radius|(?:margin|padding)(?:Inline|Block)\w*)$/i

export const lacksUnit = (name: string, value: unknown): boolean =>
  typeof value === 'string' &&
  /(?:^|\s)[+-]?[\d.]*[1-9][\d.]*(?:\s|$)/.test(value) &&
  NEEDS_UNIT.test(name) &&
  !value.includes('(')
