// Finds the tokens that give CSS its structure, and passes over the words and numbers between them. A site's style sheets
// come to hundreds of kilobytes, and a full tokeniser would take 200 bytes of memory for each character.
import { CSS_STRING, CSS_URL } from './literals.ts'

export type Punctuation = '{' | '}' | '(' | ')' | '[' | ']' | ';'
export type TokenKind = Punctuation | 'comment' | 'string' | 'url' | 'at-keyword'

/**
 * Where a tokeniser stops. It always finds comments, strings and URLs, since they hide all else. Each stop costs far more
 * than the characters between two, so a reader asks only for what it needs.
 */
const STOPS = {
  'at-keywords': /["'\\@]|\/\*|\((?<=url\()/gi,
  brackets: /["'\\{}()[\]]|\/\*/g,
  'brackets and semicolons': /["'\\{}()[\];]|\/\*/g,
}
const STRING = new RegExp(CSS_STRING, 'sy')
const URL_TOKEN = new RegExp(CSS_URL, 'isy')
const AT_KEYWORD = /@[\w-]+/y

/** Where a match of a sticky pattern at `start` ends, or -1. */
function endOfMatch(pattern: RegExp, css: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(css) ? pattern.lastIndex : -1
}

function endOfComment(css: string, from: number): number {
  const closer = css.indexOf('*/', from)
  return closer < 0 ? css.length : closer + '*/'.length
}

/** A cursor over the tokens of some CSS. It makes no object for a token: `next()` changes its own fields. */
export class Tokeniser {
  readonly css: string
  kind: TokenKind = ';'
  start = 0
  end = 0
  /** The brackets that would close those that are open after this token, innermost last. */
  readonly closers: Punctuation[] = []

  readonly #stops: RegExp

  constructor(css: string, finds: keyof typeof STOPS = 'brackets and semicolons') {
    this.css = css
    this.#stops = STOPS[finds]
  }

  get text(): string {
    return this.css.slice(this.start, this.end)
  }

  get depth(): number {
    return this.closers.length
  }

  /** Moves to the next token, and returns whether there was one. */
  next(): boolean {
    const { css } = this
    const stops = this.#stops
    for (stops.lastIndex = this.end; stops.test(css); ) {
      const at = stops.lastIndex - 1
      const character = css[at]!
      switch (character) {
        case '\\':
          stops.lastIndex++
          break
        case '*':
          return this.#moveTo('comment', at - 1, endOfComment(css, at + 1))
        case '"':
        case "'":
          return this.#moveTo('string', at, endOfMatch(STRING, css, at))
        case '@':
          if (endOfMatch(AT_KEYWORD, css, at) >= 0)
            return this.#moveTo('at-keyword', at, AT_KEYWORD.lastIndex)
          break
        case '(':
          return this.#url(at - 'url'.length) || this.#open('(', ')', at)
        case '[':
          return this.#open('[', ']', at)
        case '{':
          return this.#open('{', '}', at)
        case ';':
          return this.#moveTo(';', at, at + 1)
        default:
          // As in a browser, a bracket of another kind closes nothing.
          if (character === this.closers[this.depth - 1]) this.closers.pop()
          return this.#moveTo(character as Punctuation, at, at + 1)
      }
    }
    this.#moveTo(this.kind, css.length, css.length)
    return false
  }

  #url(start: number): boolean {
    const { css } = this
    if (start < this.end || (css[start] !== 'u' && css[start] !== 'U')) return false
    return endOfMatch(URL_TOKEN, css, start) >= 0 && this.#moveTo('url', start, URL_TOKEN.lastIndex)
  }

  #open(kind: Punctuation, closer: Punctuation, at: number): true {
    this.closers.push(closer)
    return this.#moveTo(kind, at, at + 1)
  }

  #moveTo(kind: TokenKind, start: number, end: number): true {
    this.kind = kind
    this.start = start
    this.end = end
    return true
  }
}

/**
 * Offers each comment, string, URL and at-keyword to `replace`, and puts any text that it returns in the token's place. It
 * may move the token's `end`, to replace more.
 */
export function replaceTokens(css: string, replace: (tokens: Tokeniser) => string | undefined): string {
  const tokens = new Tokeniser(css, 'at-keywords')
  let [result, copied] = ['', 0]
  while (tokens.next()) {
    const text = replace(tokens)
    if (text === undefined) continue
    result += css.slice(copied, tokens.start) + text
    copied = tokens.end
  }
  return result + css.slice(copied)
}

/** A value needs a space as the `gap`, to keep two words apart. A selector needs none, since a space is a combinator. */
export const withoutComments = (css: string, gap: ' ' | ''): string =>
  css.includes('/*') ? replaceTokens(css, ({ kind }) => (kind === 'comment' ? gap : undefined)) : css

/** How deeply the brackets are nested, and the text that would close those that are left open. */
export function bracketsIn(css: string): { deepest: number; closing: string } {
  const tokens = new Tokeniser(css, 'brackets')
  let deepest = 0
  while (tokens.next()) deepest = Math.max(deepest, tokens.depth)
  return { deepest, closing: tokens.closers.reverse().join('') }
}
