import { withoutImportant } from '../../../../css/declarations.ts'
import { blanked } from '../../../../css/literals.ts'
import { templateProblem } from '../../../template-problem.ts'
import type { Style } from '../../../tree/markup.ts'

/** Custom properties, with no `var()` left in them. The parent's variables are the prototype of an element's. */
export type Variables = Readonly<Record<string, string | undefined>>

export const NO_VARIABLES: Variables = Object.create(null)

/** Each `var()` may double a value, so a few dozen lines could otherwise fill all memory. */
const LONGEST_GROWTH = 2 ** 22
const DEEPEST = 100

function closingBracket(text: string, from: number): number {
  let depth = 1
  for (let at = from; at < text.length; at++) {
    if (text[at] === '(') depth++
    else if (text[at] === ')' && --depth === 0) return at
  }
  return text.length
}

/** Fills in each `var()`. Undefined if one names a variable that has no value, and gives no fallback. */
export function substituted(
  value: string,
  variable: (name: string) => string | undefined,
  depth = 0,
): string | undefined {
  if (!value.includes('var(')) return value
  const code = blanked(value)
  let [result, at] = ['', 0]
  for (let start = code.indexOf('var('); start >= 0; start = code.indexOf('var(', at)) {
    const end = closingBracket(code, start + 4)
    const [, name, fallback] = /^([^,]*)(?:,(.*))?$/s.exec(value.slice(start + 4, end))!
    const found =
      variable(name!.trim()) ??
      (fallback === undefined || depth > DEEPEST
        ? undefined
        : substituted(fallback.trim(), variable, depth + 1))
    if (found === undefined) return undefined
    // A space keeps the value apart from the next word, since minifiers write `var(--a)2px`.
    result += value.slice(at, start) + found + (/[\w#.-]/.test(value[end + 1] ?? '') ? ' ' : '')
    at = end + 1
    if (result.length > LONGEST_GROWTH)
      throw templateProblem(
        `the CSS variable ${name!.trim()} makes a value of over ${LONGEST_GROWTH} characters.`,
      )
  }
  return result + value.slice(at)
}

export function variablesOf(style: Style, inherited: Variables): Variables {
  let own: Record<string, string | undefined> | undefined
  let depth = 0
  const variable = (name: string): string | undefined => {
    const declared = style[name] === undefined ? 'inherit' : String(style[name]).trim()
    if (declared === 'inherit' || declared === 'unset') return inherited[name]
    own ??= Object.create(inherited) as Record<string, string | undefined>
    if (!Object.hasOwn(own, name)) {
      // The variable is undefined while it is resolved, which ends a cycle.
      own[name] = undefined
      if (declared !== 'initial' && ++depth < DEEPEST)
        own[name] = substituted(withoutImportant(declared), variable)
      if (declared !== 'initial') depth--
    }
    return own[name]
  }
  for (const name in style) if (name.startsWith('--')) variable(name)
  return own ?? inherited
}
