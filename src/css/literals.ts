// Strings and addresses in CSS hold anyone's text, so whatever searches or rewrites a value must pass over them.
// The patterns take a run of plain characters in one step, or a large `data:` URL would overflow the stack.

const quotedBy = (quote: string, ends: string): string =>
  String.raw`${quote}[^${quote}\\${ends}]*(?:\\.[^${quote}\\${ends}]*)*${quote}`

/** A string that is left open ends with its line. */
export const CSS_STRING: string = ['"', "'"].map((quote) => `${quotedBy(quote, '\\n')}?`).join('|')

const BARE_URL = String.raw`[^()\\]*(?:(?:\\.|\([^()]*\))[^()\\]*)*`
/** A `url()` may be quoted, or bare with one depth of brackets, as a `data:` SVG often has. */
export const CSS_URL: string = String.raw`url\((?:\s*(?:${quotedBy('"', '')}|${quotedBy("'", '')})\s*|${BARE_URL})\)`

const LITERAL = new RegExp(String.raw`(${CSS_URL}|${CSS_STRING}|\\.)`, 'gis')
const MAY_HAVE_LITERAL = /["'\\]|url\(/i

type Change = (text: string) => string

/** Changes each string, `url()` and escape in a value. */
export const withLiterals = (css: string, change: Change): string =>
  MAY_HAVE_LITERAL.test(css) ? css.replace(LITERAL, change) : css

/** Changes the text between a value's literals. */
export const betweenLiterals = (css: string, change: Change): string =>
  MAY_HAVE_LITERAL.test(css)
    ? css
        .split(LITERAL)
        .map((part, at) => (at % 2 ? part : change(part)))
        .join('')
    : change(css)

/** The value with spaces in place of its literals, so that every index stays the same. */
export const blanked = (css: string): string => withLiterals(css, ({ length }) => ' '.repeat(length))

const unescaped = (text: string): string =>
  text.replace(/\\(?:([\da-f]{1,6})\s?|\n|(.))/gis, (_, hex?: string, character = '') =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)) : character,
  )

/** The address that a `url()` or a string holds. */
export function addressIn(literal: string): string {
  const inside = /^url/i.test(literal) ? literal.slice('url('.length, -1).trim() : literal
  const isQuoted = /^["']/.test(inside) && inside.endsWith(inside[0]!)
  return unescaped(isQuoted ? inside.slice(1, -1) : inside).trim()
}
