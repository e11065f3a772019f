// What a block asks of its first or last line, or of the direction of its lines. The lines may lie in blocks inside it.
import type { LayoutBox } from '../modules/boxes.ts'
import { trimOf, writingModeOf } from './box-styles.ts'
import { flowOf, hasItems } from './box-tree.ts'
import type { StyledElement } from './elements.ts'
import type { Page } from './page.ts'
import type { ParagraphBox } from './paragraph-box.ts'

/** The paragraph that holds a block's first or last line. */
function paragraphAtEnd(
  box: LayoutBox,
  end: 0 | -1,
  page: Page<ParagraphBox>,
  isOuter = true,
): ParagraphBox | undefined {
  const own = page.paragraphs.get(box)
  const child =
    own || (hasItems(box) && !isOuter)
      ? undefined
      : flowOf(box)
          .filter(({ style }) => !style.float)
          .at(end)
  return own ?? (child && paragraphAtEnd(child, end, page, false))
}

/** `pseudo` is an element that is never drawn, for which Satori has computed the style of `::first-line`. */
export function styleFirstLine(pseudo: StyledElement, page: Page<ParagraphBox>): void {
  const { box } = pseudo.parent!
  const paragraph = hasItems(box) ? undefined : paragraphAtEnd(box, 0, page)
  if (paragraph) paragraph.firstLine = pseudo.text
}

export function trimLines({ box, style }: StyledElement, page: Page<ParagraphBox>): void {
  const { trimAbove, trimBelow } = trimOf(style) ?? {}
  const [first, last] = [paragraphAtEnd(box, 0, page), paragraphAtEnd(box, -1, page)]
  if (first) first.block.trimAbove ??= trimAbove
  if (last) last.block.trimBelow ??= trimBelow
}

const pixelsIn = (length: unknown): number => (typeof length === 'number' ? length : 0)

/** Ruby text on a block's first line may stand in the padding above it, or else in the margins that meet there. */
export function findRoomForRuby({ node, block }: ParagraphBox): void {
  let margin = 0
  for (let box = node; box.parent && !hasItems(box.parent); box = box.parent) {
    const siblings = flowOf(box.parent)
    const before = siblings[siblings.indexOf(box) - 1]
    const { paddingTop, borderTopWidth, marginTop } = box.parent.style
    if (before || paddingTop || borderTopWidth) {
      margin = before ? Math.max(margin, pixelsIn(before.style.marginBottom)) : margin + pixelsIn(paddingTop)
      break
    }
    margin = Math.max(margin, pixelsIn(marginTop))
  }
  block.roomAbove = margin
}

const TURNED_FLEX: Record<string, string> = { row: 'column', 'row-reverse': 'column-reverse' }

/** Satori's layout has only horizontal blocks. A vertical one is a flex row whose items are its paragraphs and blocks. */
export function turnBlock({ box, style, parent }: StyledElement): void {
  const mode = writingModeOf(style)
  const across = mode === 'vertical-rl' ? 'row-reverse' : 'row'
  const { display, flexDirection, width } = box.style
  if (box.style.replaced || display === 'none' || display === 'contents' || display === 'grid') return
  if (display === 'flex') box.style.flexDirection = TURNED_FLEX[String(flexDirection)] ?? across
  else {
    Object.assign(box.style, {
      display: 'flex',
      flexDirection: across,
      alignItems: 'stretch',
      justifyContent: 'flex-start',
      direction: 'ltr',
    })
    for (const child of box.children) child.style.flexShrink = 0
  }
  // In a horizontal block it is only as wide as its lines.
  if (width === 'auto' && parent && !writingModeOf(parent.style) && !hasItems(parent.box))
    box.style.width = 'max-content'
}
