import {
  type ComponentValue,
  isCommentNode,
  isTokenNode,
  isWhiteSpaceOrCommentNode,
  parseListOfComponentValues,
} from '@csstools/css-parser-algorithms'
import { type CSSToken, mirrorVariant, TokenType, tokenize } from '@csstools/css-tokenizer'
import { DEEPEST, tooComplex } from '../limits.ts'

export type { ComponentValue }

/** Tokens take up to 200 bytes a character while they last. */
const LONGEST_CSS = 150_000
const OPENERS = [TokenType.OpenParen, TokenType.OpenSquare, TokenType.OpenCurly]

export function checkLength(css: string): void {
  if (css.length > LONGEST_CSS) throw tooComplex('a style sheet of over 150 KB')
}

export function checkDepth(depth: number): void {
  if (depth > DEEPEST) throw tooComplex(`CSS over ${DEEPEST} deep`)
}

/** Parses a value or a selector for @csstools' functions. Whatever is left open is closed at the end, as in a browser. */
export function valuesIn(css: string): ComponentValue[] {
  checkLength(css)
  const tokens = tokenize({ css })
  const closers: CSSToken[] = []
  for (const token of tokens) {
    if (token[0] === TokenType.Function) closers.push([TokenType.CloseParen, ')', -1, -1, undefined])
    else if (OPENERS.includes(token[0])) closers.push(mirrorVariant(token)!)
    else if (token[0] === closers.at(-1)?.[0]) closers.pop()
    checkDepth(closers.length)
  }
  return parseListOfComponentValues(tokens.toSpliced(-1, 0, ...closers.reverse()))
}

export const textOf = (values: readonly ComponentValue[]): string =>
  values
    .filter((value) => !isCommentNode(value))
    .join('')
    .trim()

export const isToken = (value: ComponentValue | undefined, type: TokenType): boolean =>
  isTokenNode(value) && value.value[0] === type

export const withoutSpace = (values: readonly ComponentValue[]): ComponentValue[] =>
  values.filter((value) => !isWhiteSpaceOrCommentNode(value))

export function splitAtCommas(values: readonly ComponentValue[]): ComponentValue[][] {
  const parts: ComponentValue[][] = [[]]
  for (const value of values) {
    if (isToken(value, TokenType.Comma)) parts.push([])
    else parts.at(-1)!.push(value)
  }
  return parts
}
