// The engine's tree has no line numbers. Its warnings quote what they are about, so that is looked up in the files.

export const placeIn = (folder: string, name: string, line?: number): string =>
  `${folder && `${folder}/`}${name}${line ? `:${line}` : ''}`

const QUOTED_OR_TAG = /"(?:[^"\\]|\\.)*"|(?<=^an? )<[a-z]+>/g
const COMMENT = /<!--[\s\S]*?(?:-->|$)|(?<![\w/"'])\/\*[\s\S]*?(?:\*\/|$)/g
const VALUE_MARK = `$\{…}`

/** A pattern for some text, however it is spaced. A value in it is one of Liquid's outputs. */
const loosely = (text: string): string =>
  text
    .replace(/…$/, '')
    .split(VALUE_MARK)
    .map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replace(/\s+/g, '\\s*'))
    .join('\\{\\{[^{}]*\\}\\}')

/** How a name that the warning quotes would be written, the surest way first. */
function patternsFor(name: string, warning: string): string[] {
  const word = `(?<![\\w-])${loosely(name)}(?![\\w-])`
  if (/^the CSS propert/.test(warning)) return [`${word}\\s*:`]
  if (/^the elements? /.test(warning)) return [`<${loosely(name.split(' ')[0]!)}(?![\\w-])`]
  if (/^the class(?:es)? /.test(warning)) return [`${word}(?<=(?:class|tw)\\s*=[^<=]{0,2000})`, word]
  const [, property, value] = /^([\w-]+): (.+)/s.exec(name) ?? []
  if (!property || !value) return [word, loosely(name)]
  const start = `(?<![\\w-])${property}\\s*[:=]\\s*["']?`
  return [start + loosely(value), `${start}[^;"}]*(?:\\{\\{|var\\()`]
}

/** The warning with a file and a line after each thing that it quotes, if that is found in `sources`. */
export function withLines(warning: string, folder: string, sources: Record<string, string>): string {
  const files = Object.entries(sources).map(([name, text]) => ({
    name,
    text: text.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, '')),
  }))
  function placeOf(patterns: string[]): string | undefined {
    for (const pattern of patterns)
      for (const { name, text } of files) {
        const at = text.search(new RegExp(pattern, 'i'))
        if (at >= 0) return placeIn(folder, name, text.slice(0, at).split('\n').length)
      }
    return undefined
  }
  return warning.replace(QUOTED_OR_TAG, (shown) => {
    const name = shown.startsWith('<') ? undefined : unquoted(shown)
    if (name === '') return shown
    const place = placeOf(name ? patternsFor(name, warning) : [`${shown.slice(0, -1)}\\b`])
    return place ? `${shown} (${place})` : shown
  })
}

/** Empty for quotes that a message did not get from `quoted()`. */
function unquoted(shown: string): string {
  try {
    return JSON.parse(shown).trim()
  } catch {
    return ''
  }
}
