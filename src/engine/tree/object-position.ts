/** A share of the room that the picture leaves along one axis, and some pixels more. */
export interface Offset {
  share: number
  pixels: number
}

export type ObjectPosition = Record<'x' | 'y', Offset>

const SHARES = new Map(Object.entries({ left: 0, top: 0, center: 0.5, right: 1, bottom: 1 }))
const [ACROSS, DOWN] = [/^(?:left|right)/, /^(?:top|bottom)/]

/** A keyword, a length, or an edge and a length from it. */
function offsetOf(text: string): Offset | undefined {
  if (SHARES.has(text)) return { share: SHARES.get(text)!, pixels: 0 }
  const [, edge, number, unit] = /^(?:(left|top|right|bottom) )?([+-]?\d*\.?\d+)(%|px|)$/.exec(text) ?? []
  if (!number) return undefined
  const isFar = edge === 'right' || edge === 'bottom'
  const length = Number(number) * (isFar ? -1 : 1)
  return { share: (isFar ? 1 : 0) + (unit === '%' ? length / 100 : 0), pixels: unit === '%' ? 0 : length }
}

/** CSS's `object-position` in keywords, percentages and pixels. Nothing for any other value. */
export function parseObjectPosition(value: unknown): ObjectPosition | undefined {
  const words = String(value).trim().toLowerCase().split(/\s+/)
  // Of three or four words, each length belongs to the keyword before it.
  const [first = '', second = 'center', extra] =
    words.length > 2 ? words.join(' ').split(/ (?=[a-z])/) : words
  const isSwapped = DOWN.test(first) || ACROSS.test(second)
  const [across, down] = isSwapped ? [second, first] : [first, second]
  const [x, y] = [offsetOf(across), offsetOf(down)]
  return x && y && !extra && !DOWN.test(across) && !ACROSS.test(down) ? { x, y } : undefined
}
