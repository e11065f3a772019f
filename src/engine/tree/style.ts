import type { Style } from './markup.ts'

/** The pieces of CSS in which a semicolon ends nothing, and the characters that give a declaration its shape. */
const PIECE =
  /\/\*.*?(?:\*\/|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|\burl\((?!\s*["'])[^)]*\)?|\\.|[;()[\]{}]/gis
const IMPORTANT = /!\s*important$/i

export const isImportant = (value: unknown): boolean => typeof value === 'string' && IMPORTANT.test(value)

export const withoutImportant = (value: string): string =>
  IMPORTANT.test(value) ? value.replace(IMPORTANT, '').trimEnd() : value

const camelCase = (name: string): string =>
  name.startsWith('--') ? name : name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase())

/** The text of each declaration, without comments. */
function declarationsIn(css: string): string[] {
  const declarations = ['']
  let [depth, from] = [0, 0]
  for (const { 0: piece, index } of css.matchAll(PIECE)) {
    if ('([{'.includes(piece)) depth++
    else if (')]}'.includes(piece)) depth = Math.max(0, depth - 1)
    const [isComment, isEnd] = [piece.startsWith('/*'), piece === ';' && depth === 0]
    if (!isComment && !isEnd) continue
    declarations[declarations.length - 1] += `${css.slice(from, index)} `
    from = index + piece.length
    if (isEnd) declarations.push('')
  }
  declarations[declarations.length - 1] += css.slice(from)
  return declarations
}

function parsed(css: string): Map<string, string> {
  const style = new Map<string, string>()
  for (const declaration of declarationsIn(css)) {
    const colon = declaration.indexOf(':')
    const value = declaration.slice(colon + 1).trim()
    // With no colon it is all a name, for the cascade to warn of.
    const given = colon < 0 ? value : declaration.slice(0, colon).trim()
    // React's names, such as `fontSize`, were always taken in text too.
    const name = camelCase(/^--|^[a-z]+[A-Z]|^Webkit/.test(given) ? given : given.toLowerCase())
    if (!name || !value || (IMPORTANT.test(style.get(name) ?? '') && !IMPORTANT.test(value))) continue
    // The later of two also comes after any shorthand between them.
    style.delete(name)
    style.set(name, value)
  }
  return style
}

function entriesOf(style: unknown): [name: string, value: unknown][] {
  if (typeof style === 'string') return [...parsed(style)]
  return Object.entries(style ?? {}).flatMap(([name, value]) =>
    (value ?? false) === false || value === '' ? [] : [[camelCase(name), value]],
  )
}

/** A style with camel-case names, from an attribute's text or from an object with names of either kind. */
export function styleOf(style: unknown): Style {
  const entries = entriesOf(style)
  // The order decides between a shorthand and its parts, so what is important comes last.
  if (entries.some(([, value]) => isImportant(value)))
    entries.sort(([, one], [, other]) => Number(isImportant(one)) - Number(isImportant(other)))
  return Object.fromEntries(entries)
}
