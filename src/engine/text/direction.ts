import bidiFactory, { type Bidi } from 'bidi-js'

export type Direction = 'ltr' | 'rtl'

export const RIGHT_TO_LEFT =
  /[\u05d0-\u05f2\u0620-\u064a\u066e-\u06d3\u06fa-\u08c9\ufb1d-\ufdfc\ufe70-\ufefc]/

let bidi: Bidi | undefined

/** Right to left when the first letter is, or when most are, as in an Arabic title that opens with a product's name. */
export function directionOf(text: string): Direction {
  if (!RIGHT_TO_LEFT.test(text)) return 'ltr'
  const letters = (text.match(/\p{L}/gu) ?? []).map((letter) => RIGHT_TO_LEFT.test(letter))
  return letters[0] || letters.filter(Boolean).length * 2 > letters.length ? 'rtl' : 'ltr'
}

/** The bidi level of each UTF-16 unit: odd is right to left. Nothing when all are 0. */
export function levelsOf(text: string, direction: Direction): Uint8Array | undefined {
  if (!RIGHT_TO_LEFT.test(text)) return undefined
  bidi ??= bidiFactory()
  // The library reads UTF-16 units, and would take the halves of an emoji for left-to-right letters.
  const neutral = text.replace(/[\u{1f000}-\u{1faff}\u{e0000}-\u{e007f}]/gu, '\ufffc\ufffc')
  return bidi.getEmbeddingLevels(neutral, direction).levels
}

/** A line's pieces from left to right: rule L2 of the Unicode bidirectional algorithm. */
export function visualOrder<T extends { level: number }>(pieces: readonly T[]): T[] {
  const order = [...pieces]
  for (let level = Math.max(0, ...pieces.map((piece) => piece.level)); level > 0; level--) {
    for (let start = 0; start < order.length; start++) {
      let end = start
      while (end < order.length && order[end]!.level >= level) end++
      order.splice(start, end - start, ...order.slice(start, end).reverse())
      start = end
    }
  }
  return order
}
