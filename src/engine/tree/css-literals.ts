// Strings and addresses in CSS hold anyone's text, so whatever searches or rewrites a value must pass over them.
// The patterns take a run of plain characters in one step, or a large `data:` URL would overflow the stack.

const quotedBy = (quote: string, ends: string): string =>
  String.raw`${quote}[^${quote}\\${ends}]*(?:\\.[^${quote}\\${ends}]*)*${quote}`

/** One that is left open ends with its line. */
export const CSS_STRING: string = ['"', "'"].map((quote) => `${quotedBy(quote, '\\n')}?`).join('|')

const BARE_URL = String.raw`[^()\\]*(?:(?:\\.|\([^()]*\))[^()\\]*)*`
/** Quoted, or bare with one depth of brackets, as a `data:` SVG often has. */
export const CSS_URL: string = String.raw`url\((?:\s*(?:${quotedBy('"', '')}|${quotedBy("'", '')})\s*|${BARE_URL})\)`

const LITERAL = new RegExp(String.raw`(${CSS_URL}|${CSS_STRING}|\\.)`, 'gis')
const MAY_HAVE_LITERAL = /["'\\]|url\(/i

type Change = (text: string) => string

export const withLiterals = (css: string, change: Change): string =>
  MAY_HAVE_LITERAL.test(css) ? css.replace(LITERAL, change) : css

export const betweenLiterals = (css: string, change: Change): string =>
  MAY_HAVE_LITERAL.test(css)
    ? css
        .split(LITERAL)
        .map((part, at) => (at % 2 ? part : change(part)))
        .join('')
    : change(css)

/** As long as it was, with spaces for its literals. */
export const blanked = (css: string): string => withLiterals(css, ({ length }) => ' '.repeat(length))
