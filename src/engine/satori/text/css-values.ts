// Reads the values in Satori's computed styles.
import { parseTint, type Tint } from '../../../raster/colour.ts'
import { BLACK } from '../../text/plain-style.ts'
import type { Length } from '../../text/style.ts'
import type { ComputedStyle } from '../modules/boxes.ts'
import { lengthInPixels } from '../run.ts'

export const tintOf = (value: unknown): Tint => parseTint(String(value)) ?? BLACK

/** Satori has made a number of every length that has no percentage in it. */
export function lengthOf(value: unknown, style: ComputedStyle): Length {
  if (typeof value === 'number') return value
  if (value === undefined || value === 'auto') return 0
  if (typeof value === 'object') return (value as { calc(basis: number): number }).calc
  return (basis) => lengthInPixels(String(value), style.fontSize as number, basis, style, true) || 0
}

export const keywordOf = (value: unknown): string | undefined =>
  value === undefined || value === 'normal' || value === 'auto' || value === 'none'
    ? undefined
    : String(value)

/** The text of a CSS string, or nothing for any other value. */
export function stringIn(value: unknown): string | undefined {
  const [, , text] = /(["'])(.*)\1/s.exec(String(value)) ?? []
  return text?.replace(/\\([\da-f]{1,6}) ?|\\(.)/gi, (_, hex: string | undefined, plain: string) =>
    hex ? String.fromCodePoint(Math.min(0x10ffff, Number.parseInt(hex, 16))) : plain,
  )
}
