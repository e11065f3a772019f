import { PictureFailure } from '../../pictures/failure.ts'

/** A rule or an at-rule, as text. A statement such as `@import` has no body. */
export interface Block {
  prelude: string
  body?: string
}

const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`
// What is never closed runs to the end, or each such opening would be followed there in vain.
const UNREAD = new RegExp(
  String.raw`url\(\s*(?:data:[^)]*|"data:[^"]*"\s*|'data:[^']*'\s*)(?:\)|$)|/\*[^]*?(?:\*/|$)|(\\.|${STRING})`,
  'gi',
)
const STRUCTURE = new RegExp(String.raw`\\.|${STRING}|url\([^()"']*\)|[{};]`, 'gi')

/** Less its comments and embedded files. */
export const bareCss = (css: string): string => css.replace(UNREAD, '$1')

/**
 * Cuts bare CSS into its outermost blocks, and reads none of them. A site's style sheets come to hundreds of kilobytes,
 * tokens take 200 bytes a character, and only a few dozen rules are worth them. It throws at more than `most`.
 */
export function blocksIn(css: string, most: number): Block[] {
  const blocks: Block[] = []
  let [start, opened, depth] = [0, 0, 0]
  for (const { 0: mark, index } of css.matchAll(STRUCTURE)) {
    if (mark === '{' && depth++ === 0) opened = index
    else if (mark === '}' && depth > 0 && --depth === 0) {
      blocks.push({ prelude: css.slice(start, opened).trim(), body: css.slice(opened + 1, index) })
      start = index + 1
    } else if (mark === ';' && depth === 0) {
      blocks.push({ prelude: css.slice(start, index).trim() })
      start = index + 1
    }
    if (blocks.length > most) throw new PictureFailure('has too many rules')
  }
  return blocks
}
