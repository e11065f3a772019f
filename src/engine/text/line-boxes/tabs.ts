import { type Piece, styleOf } from '../paragraph.ts'
import { pixelsOf } from '../style.ts'

/** The distance from `x` to the next tab stop that is at least half a space away. */
export function tabWidth(tab: Piece, x: number): number {
  const style = styleOf(tab)
  const space = tab.cluster!.advance * tab.type!.size
  const between = pixelsOf(style.tabSize, space + style.letterSpacing + style.wordSpacing)
  if (!(between > 0)) return 0
  const width = between - (((x % between) + between) % between)
  return width < space / 2 ? width + between : width
}
