/** A line is blank, a comment or `NAME=value`. A quoted value may go on over several lines. */
const LINE =
  /[ \t]*(?:(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:[ \t])[ \t]*((["'`])(?:\\\3|(?!\3).)*\3|[^#\n]*)[ \t]*)?(?:#[^\n]*)?(?:\n|$)/gsy
const NEVER_CLOSED = /^(["'`])(?!.*\1)/s

function unquoted(value: string): string {
  const bare = value.replace(/^(["'`])(.*)\1$/s, '$2')
  return value.startsWith('"') ? bare.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : bare
}

/**
 * `.dev.vars` as wrangler reads it, but a line that wrangler would pass over is an error. Node's own parser cuts a value
 * at a quote inside it, and takes the next line for a blank one.
 */
export function parseVars(text: string): Record<string, string> {
  const vars = new Map<string, string>()
  let understood = 0
  for (const [line, name, value = ''] of text.matchAll(LINE)) {
    if (NEVER_CLOSED.test(value)) break
    if (name) vars.set(name, unquoted(value.trim()))
    understood += line.length
  }
  if (understood === text.length) return Object.fromEntries(vars)
  // The line itself may hold a secret, and is not shown.
  const number = text.slice(0, understood).split('\n').length
  throw new Error(`Line ${number} is not NAME=value, or its quotes never close.`)
}
