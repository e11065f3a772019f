import { bracketsIn } from '../css/tokeniser.ts'
import { templateProblem } from './template-problem.ts'

const DEEPEST = 32

/** The parsers that read CSS after us recurse at each bracket, and would overflow the stack or stop with no error. */
export function checkNesting(css: string): void {
  // Brackets in comments count too, because not every reader of a value knows comments.
  if (bracketsIn(css.replaceAll('/*', ' ')).deepest > DEEPEST)
    throw templateProblem(`its CSS is nested over ${DEEPEST} deep.`)
}
