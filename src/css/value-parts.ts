/** Cuts a CSS value at each separator that is outside all brackets and strings. Empty words are dropped. */
export function partsOf(value: string, separator: ' ' | ',' | '/' | '|'): string[] {
  const parts: string[] = []
  let [start, depth, quote] = [0, 0, '']
  for (let at = 0; at <= value.length; at++) {
    const character = value[at]
    if (character === undefined || (character === separator && depth === 0 && !quote)) {
      parts.push(value.slice(start, at).trim())
      start = at + 1
    } else if (quote) quote = character === quote ? '' : quote
    else if (character === '"' || character === "'") quote = character
    else if (character === '(') depth++
    else if (character === ')') depth--
  }
  return separator === ' ' ? parts.filter(Boolean) : parts
}

/** The top, right, bottom and left of a list of one to four values. */
export function fourSides<T>([top, right = top, bottom = top, left = right]: readonly T[]): [T, T, T, T] {
  return [top!, right!, bottom!, left!]
}
