import { templateProblem } from './template-problem.ts'
import { CSS_STRING } from './tree/css-literals.ts'

const DEEPEST = 32
const BRACKETS = new RegExp(String.raw`${CSS_STRING}|\\.|[{}()]`, 'g')

/** Whatever reads CSS calls itself for each bracket, or stops without a word. */
export function checkNesting(css: string): void {
  let depth = 0
  for (const [mark] of css.matchAll(BRACKETS)) {
    if (mark === '{' || mark === '(') depth++
    else if (mark === '}' || mark === ')') depth = Math.max(0, depth - 1)
    if (depth > DEEPEST) throw templateProblem(`its CSS is nested over ${DEEPEST} deep.`)
  }
}
