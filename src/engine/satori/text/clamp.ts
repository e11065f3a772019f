import type { LayoutBox } from '../modules/boxes.ts'
import { flowOf, hasItems } from './box-tree.ts'
import type { Page } from './page.ts'
import type { ParagraphBox } from './paragraph-box.ts'

/** The paragraphs whose lines a clamp counts: those of the block and of the plain blocks in it. */
export function paragraphsInFlow(block: LayoutBox, page: Page<ParagraphBox>): ParagraphBox[] {
  return flowOf(block).flatMap(
    (box) =>
      page.paragraphs.get(box) ??
      (box.style.display === 'block' && !box.style.float && !hasItems(box)
        ? paragraphsInFlow(box, page)
        : []),
  )
}

/** Keeps `lines` lines of a paragraph, and takes out all that follows it within `block`. */
export function cutAfter(
  paragraph: ParagraphBox,
  lines: number,
  block: LayoutBox,
  isFollowed: boolean,
): void {
  paragraph.limits = { ...paragraph.limits, maxLines: lines, isFollowedByCut: isFollowed }
  for (let box = paragraph.node; box !== block && box.parent; box = box.parent) {
    const { children } = box.parent
    for (const later of children.slice(children.indexOf(box) + 1))
      if (later.style.position !== 'absolute') later.style.display = 'none'
  }
}

/** Once a block is laid out, cuts it after its last allowed line. Says whether the layout must be done again. */
export function clampAcrossBlocks(block: LayoutBox, most: number, page: Page<ParagraphBox>): boolean {
  const paragraphs = paragraphsInFlow(block, page)
  let left = most
  for (const [at, paragraph] of paragraphs.entries()) {
    const { lines, isCut } = paragraph.lines()
    const isFollowed = at < paragraphs.length - 1
    if (lines.length < left || (lines.length === left && !isCut && !isFollowed)) left -= lines.length
    else {
      cutAfter(paragraph, left, block, isFollowed)
      return true
    }
  }
  return false
}
