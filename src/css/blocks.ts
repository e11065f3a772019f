// Cuts CSS into its rules and declarations, as text. Take the comments out first, or they stay in that text.
import { Tokeniser } from './tokeniser.ts'

/** A rule or an at-rule. A declaration, or a statement such as `@import`, is all prelude and has no body. */
export interface Block {
  prelude: string
  /** What stands between its braces. */
  body?: string
}

/** Reads on to the `;` or the `}` that ends the block which begins at `start`, or to the end of the text. */
function readBlock(tokens: Tokeniser, start: number): Block {
  const { css, depth } = tokens
  let brace = -1
  while (tokens.next()) {
    const level = tokens.depth - depth
    if (level < 0 || (level === 0 && (brace >= 0 || tokens.kind === ';'))) break
    if (brace < 0 && level === 1 && tokens.kind === '{') brace = tokens.start
  }
  return brace < 0
    ? { prelude: css.slice(start, tokens.start).trim() }
    : { prelude: css.slice(start, brace).trim(), body: css.slice(brace + 1, tokens.start) }
}

/** The block that begins at `start`, and where it ends. As in a browser, it ends at the latest with the block around it. */
export function blockAt(css: string, start: number): Block & { end: number } {
  const tokens = new Tokeniser(css)
  tokens.end = start
  tokens.closers.push('}')
  const block = readBlock(tokens, start)
  return { ...block, end: tokens.depth === 0 ? tokens.start : tokens.end }
}

/** The outermost blocks of a style sheet, or of a block's body. */
export function* blocksIn(css: string): Generator<Block> {
  const tokens = new Tokeniser(css)
  while (tokens.end < css.length) {
    const block = readBlock(tokens, tokens.end)
    if (block.prelude || block.body !== undefined) yield block
  }
}

/** A block whose body has been cut into blocks too. */
export interface NestedBlock {
  prelude: string
  inner?: NestedBlock[]
}

/** All the blocks at every depth, in one pass. `blocksIn` takes less memory if only a few bodies will be read. */
export function nestedBlocksIn(css: string): NestedBlock[] {
  const tokens = new Tokeniser(css)
  const open: NestedBlock[][] = [[]]
  let start = 0
  function add(inner?: NestedBlock[]): void {
    const prelude = css.slice(start, tokens.start).trim()
    if (prelude || inner) open.at(-1)!.push({ prelude, inner })
    if (inner) open.push(inner)
    start = tokens.end
  }
  while (tokens.next()) {
    const level = tokens.depth - (open.length - 1)
    if (level === 1 && tokens.kind === '{') add([])
    else if (level < 0 || (level === 0 && tokens.kind === ';')) add()
    if (level < 0) open.pop()
  }
  add()
  return open[0]!
}

/** Cuts a `style` attribute at each semicolon that is outside all brackets. */
export function splitAtSemicolons(css: string): string[] {
  const tokens = new Tokeniser(css)
  const parts: string[] = []
  let start = 0
  while (tokens.next()) {
    if (tokens.kind !== ';' || tokens.depth > 0) continue
    parts.push(css.slice(start, tokens.start))
    start = tokens.end
  }
  parts.push(css.slice(start))
  return parts
}
