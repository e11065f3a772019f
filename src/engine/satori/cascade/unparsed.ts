// Satori's parser passes over what it cannot read, as a browser's does, and does not say what that was.

import { Tokeniser } from '../../../css/tokeniser.ts'
import type { ParsedItem } from '../modules/cascade.ts'
import { parseCss } from '../run.ts'

const LEAD = /^(?:\s+|<!--|-->|\/\*.*?\*\/){0,99}/s
/** Any other at-rule is named as its sheet is loaded, or cannot matter. */
const GROUP = /^@(?:media|supports|layer|container)(?![\w-])/i
/** An at-rule with no block, a hack for Internet Explorer, or a declaration that was left empty. */
const ASKS_NOTHING = /^(?:$|[@*]|(?!--)[\w-]+\s*:$)/
/** Each is parsed by itself. */
const MOST_TRIED = 50_000

/** A declaration, or what stands before a block. */
interface Piece {
  text: string
  hasBlock: boolean
  /** Whether it is inside a style rule. */
  nested: boolean
}

function piecesOf(css: string): Piece[] {
  const pieces: Piece[] = []
  /** For each open block, whether it is a style rule's or inside one. */
  const blocks: boolean[] = []
  let from = 0
  const textUpTo = (end: number): string => css.slice(from, end).replace(LEAD, '').trimEnd()
  /** How the piece begins, once it has run past a mark. It is not read again at each. */
  let first: string | undefined
  const tokens = new Tokeniser(css)
  for (let depth = 0; tokens.next(); depth = tokens.depth) {
    const { kind: mark, start: index } = tokens
    if (mark !== '{' && mark !== '}' && mark !== ';') continue
    // Within brackets of the piece's own, a mark ends nothing, but for the brace that closes a skipped at-rule.
    if (depth > blocks.length) {
      if (tokens.depth === blocks.length && first?.[0] === '@') [from, first] = [index + 1, undefined]
      continue
    }
    const nested = blocks.at(-1) ?? false
    const text = first ?? textUpTo(index)
    const isAtRule = text[0] === '@'
    const opensValue = mark === '{' && (isAtRule ? !GROUP.test(text) : nested && text.startsWith('--'))
    // Between rules, a stray `;` or `}` becomes part of the next selector.
    const isStray = mark === ';' ? !nested && !isAtRule : mark === '}' && blocks.length === 0
    if (opensValue || isStray) {
      first = text || mark
      continue
    }
    const piece = { text: first ? textUpTo(index) : text, hasBlock: mark === '{', nested }
    if (piece.hasBlock || !ASKS_NOTHING.test(piece.text)) pieces.push(piece)
    if (mark === '{') blocks.push(nested || !isAtRule)
    if (mark === '}') blocks.pop()
    ;[from, first] = [index + 1, undefined]
  }
  const text = textUpTo(css.length)
  if (!/^(?:[;}\s]*$|[@*])/.test(text)) pieces.push({ text, hasBlock: false, nested: blocks.at(-1) ?? false })
  return pieces
}

/** How many pieces the parser made these of. */
const countOf = (items: readonly ParsedItem[]): number =>
  items.reduce(
    (sum: number, item) =>
      sum + (Array.isArray(item) ? 1 : item.b && !('p' in item) ? 1 + countOf(item.b) : 0),
    0,
  )

function parses({ text, hasBlock, nested }: Piece): boolean {
  const css = hasBlock ? `${text}{}` : text
  return nested ? countOf(parseCss(`a{${css}}`)) > 1 : countOf(parseCss(css)) > 0
}

/** What a sheet has and its parsed `items` lack. A sound sheet is not parsed again. */
export function unparsedIn(css: string, items: readonly ParsedItem[]): string[] {
  const pieces = piecesOf(css)
  if (pieces.length === countOf(items)) return []
  const different = new Map(pieces.map((piece) => [`${piece.nested} ${piece.hasBlock} ${piece.text}`, piece]))
  return [...different.values()].slice(0, MOST_TRIED).flatMap((piece) => (parses(piece) ? [] : piece.text))
}
