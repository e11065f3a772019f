import { cubicSteps } from '../../raster/cubics.ts'
import type { PlacedGlyph } from '../../raster/scene.ts'

// A font in the Compact Font Format, as Adobe's technical notes 5176 and 5177 give it, keyed by glyph number.

/** What every reader takes a font's em to be, unless it is told otherwise. */
export const EM = 1000

const OPERATORS = { M: 21, L: 5, C: 8 }
const END_CHARACTER = 14
/** The strings "Adobe" and "Identity" are the first after the standard ones. */
const FIRST_OWN_STRING = 391

function short(value: number): number[] {
  const size = Math.abs(value) - 108
  if (size < 0) return [value + 139]
  return size < 1024
    ? [(value > 0 ? 247 : 251) + (size >> 8), size & 0xff]
    : [28, (value >> 8) & 0xff, value & 0xff]
}

const bytesOf = (value: number): number[] => [
  value >>> 24,
  (value >> 16) & 0xff,
  (value >> 8) & 0xff,
  value & 0xff,
]
/** Always five bytes, so that a dictionary's length is known before the offsets in it. */
const long = (value: number): number[] => [29, ...bytesOf(value)]
const ascii = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0))

function index(items: readonly number[][]): number[] {
  let end = 1
  const offsets = items.flatMap((item) => {
    end += item.length
    return bytesOf(end)
  })
  return [items.length >> 8, items.length & 0xff, 4, ...bytesOf(1)].concat(offsets, items.flat())
}

/** Several glyphs as one. */
export function charstringOf(glyphs: readonly PlacedGlyph[], advance: number): number[] {
  const bytes = short(Math.round(advance * EM))
  const pen = [0, 0]
  for (const { outline, x, y } of glyphs) {
    for (const [step, points] of cubicSteps(outline)) {
      for (const [at, value] of points.entries()) {
        const to = Math.round(
          at % 2 ? -(y + value / outline.unitsPerEm) * EM : (x + value / outline.unitsPerEm) * EM,
        )
        bytes.push(...short(to - pen[at % 2]!))
        pen[at % 2] = to
      }
      bytes.push(OPERATORS[step])
    }
  }
  return [...bytes, END_CHARACTER]
}

/** The first of the `charstrings`, of which there are at least two, is the one for a missing glyph. */
export function cffFont(name: string, charstrings: readonly number[][]): Uint8Array {
  const count = charstrings.length
  const two = (value: number): number[] => [value >> 8, value & 0xff]
  const head = ([charset, select, outlines, fonts]: number[]): number[] => {
    const identity = [...short(FIRST_OWN_STRING), ...short(FIRST_OWN_STRING + 1), ...short(0), 12, 30]
    const top = [
      identity,
      long(count),
      12,
      34,
      long(charset!),
      15,
      long(select!),
      12,
      37,
      long(outlines!),
      17,
      long(fonts!),
      12,
      36,
    ].flat()
    return [
      [1, 0, 4, 4],
      index([ascii(name)]),
      index([top]),
      index([ascii('Adobe'), ascii('Identity')]),
      two(0),
    ].flat()
  }
  const defaultWidth = [...short(0), 20]
  const fontsFor = (privateAt: number): number[] =>
    index([[...short(defaultWidth.length), ...long(privateAt), 18]])
  const parts = [
    [2, ...two(1), ...two(count - 2)],
    [3, ...two(1), ...two(0), 0, ...two(count)],
    index(charstrings),
  ]
  const offsets = [head([0, 0, 0, 0]).length]
  for (const part of parts) offsets.push(offsets.at(-1)! + part.length)
  return Uint8Array.from(
    [head(offsets), ...parts, fontsFor(offsets.at(-1)! + fontsFor(0).length), defaultWidth].flat(),
  )
}
