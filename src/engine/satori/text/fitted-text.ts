import { atLargestSize, fit, pixelStep, type SizeRange, titleStep } from '../../text/fit.ts'
import { setLines } from '../../text/lines/set-lines.ts'
import { type Lines, NO_LINES } from '../../text/paragraph.ts'
import type { LayoutBox } from '../modules/boxes.ts'
import { contentSize, flowOf, insetsOf, LAYOUT_SCALE, withStyles } from './box-tree.ts'
import { cutAfter } from './clamp.ts'
import type { StyledElement } from './elements.ts'
import { flowHeight } from './fitted-room.ts'
import type { Page } from './page.ts'
import type { ParagraphBox } from './paragraph-box.ts'

/** A layout's lengths are rounded to 64ths of a pixel. */
const ROUNDING = 0.05

/** An element with `data-fit`, or a `Text`, and all the paragraphs in it. They take one scale together. */
export class FittedText {
  readonly element: StyledElement
  readonly #all: ParagraphBox[] = []
  readonly #range: SizeRange
  readonly #page: Page<ParagraphBox>

  constructor(element: StyledElement, least: number, page: Page<ParagraphBox>) {
    const most = element.style.fontSize as number
    this.element = element
    this.#range = { most, least: Math.min(least, most), step: element.markup.title ? titleStep : pixelStep }
    this.#page = page
  }

  add(paragraph: ParagraphBox): void {
    this.#all.push(paragraph)
  }

  get paragraphs(): ParagraphBox[] {
    return this.#all.filter(({ node }) => node.parent)
  }

  /** Its paragraph, if that is all that its box holds. Such text is fitted by arithmetic, with no further layout. */
  get #only(): ParagraphBox | undefined {
    const [first, second] = this.paragraphs
    const [child, other] = flowOf(this.element.box)
    return !second && !other && first?.node === child && !first?.block.writingMode ? first : undefined
  }

  #fitted(paragraph: ParagraphBox, width: number, maxHeight: number): Lines {
    const lines = fit(paragraph.shaped, this.#range, {
      width,
      maxHeight,
      maxLines: paragraph.limits.maxLines,
    })
    const fillsRoom = lines.lines.length > 1 && width < Infinity && this.element.parent?.markup.role !== 'box'
    return fillsRoom ? { ...lines, width } : lines
  }

  /** While the room is sought, the text makes no box wider, and is as tall as it needs to be, or else takes no height. */
  probe(isEmpty: boolean): void {
    const only = this.#only
    for (const paragraph of this.paragraphs)
      paragraph.breakLines = (width, isMinContent) => {
        if (isMinContent) return NO_LINES
        const lines = only
          ? this.#fitted(only, width, Infinity)
          : setLines(paragraph.shaped, { ...paragraph.limits, width })
        return { ...(isEmpty ? NO_LINES : lines), width: Math.min(width, lines.width) }
      }
  }

  /** The height of one line at the least size. */
  get leastHeight(): number {
    const { most, least } = this.#range
    return setLines(this.paragraphs[0]!.shaped, {
      width: Infinity,
      scale: least / most,
      maxLines: 1,
      isTrial: true,
    }).height
  }

  /** Gives the text the largest size at which it fits a content box of this size. */
  fitTo(width: number, height: number): void {
    for (const paragraph of this.paragraphs) paragraph.breakLines = undefined
    const only = this.#only
    if (!only) {
      this.#fitTogether(width, height + ROUNDING)
      return
    }
    const isTitle = Boolean(this.element.markup.title)
    const lines = this.#fitted(only, isTitle ? Math.floor(width + ROUNDING) : width, height + ROUNDING)
    // The lines stay as they are, whatever width the layout now tries, and are only aligned in the one that it gives.
    only.breakLines = (room) => {
      const gain = room < Infinity ? room - lines.room : 0
      return {
        ...lines,
        room: lines.room + gain,
        lines: lines.lines.map((line) => ({ ...line, room: line.room + gain })),
      }
    }
    if (!isTitle) only.node.style.minWidth = 0
  }

  /** Lays the box out alone at one size, and says whether all of its text is inside. */
  #fitsAt(size: number, isLastResort: boolean, width: number, height: number): boolean {
    const { box } = this.element
    for (const paragraph of this.paragraphs)
      paragraph.limits = { ...paragraph.limits, scale: size / this.#range.most, isLastResort }
    this.#page.revision++
    const alone = {
      width,
      boxSizing: 'content-box',
      height: 'auto',
      minHeight: 0,
      maxHeight: undefined,
      minWidth: 0,
      maxWidth: undefined,
      aspectRatio: undefined,
    }
    withStyles(new Map([[box, alone]]), () =>
      this.#page.engine.computeLayout(box, { pointScaleFactor: LAYOUT_SCALE }),
    )
    const isInside = (parent: LayoutBox): boolean =>
      flowOf(parent).every(
        (child) =>
          child.layout.left > -ROUNDING &&
          child.layout.left + child.layout.width <
            insetsOf(parent).left + contentSize(parent).width + ROUNDING &&
          isInside(child),
      )
    const isWhole = (paragraph: ParagraphBox): boolean => {
      const { overflows, isCut } = paragraph.lines()
      return !overflows && !isCut
    }
    const isShort = flowHeight(box) <= height
    return isShort && isInside(box) && this.paragraphs.every(isWhole)
  }

  #fitTogether(width: number, height: number): void {
    const { box } = this.element
    const { least, most } = this.#range
    const size =
      atLargestSize(this.#range, (size, isLeast) =>
        isLeast || this.#fitsAt(size, false, width, height) ? Math.max(size, least) : undefined,
      ) ?? least
    if (!this.#fitsAt(size, false, width, height) && !this.#fitsAt(size, true, width, height))
      this.#cutAt(height)
    // Smaller text could give the box another width, in which it would break otherwise.
    if (size < most && box.style.width === 'auto')
      box.style.maxWidth =
        box.style.boxSizing === 'content-box' ? width : width + insetsOf(box).left + insetsOf(box).right
  }

  /** Cuts the text after the last line that lies wholly within `height`. */
  #cutAt(height: number): void {
    const { box } = this.element
    let last: { paragraph: ParagraphBox; lines: number } | undefined
    for (const paragraph of this.paragraphs) {
      let top = -insetsOf(box).top
      let inner: LayoutBox | null = paragraph.node
      for (; inner && inner !== box; inner = inner.parent) top += inner.layout.top
      if (!inner) continue
      const { lines } = paragraph.lines()
      const kept = lines.filter((line) => top + line.top + line.above + line.below <= height).length
      if (kept > 0 || !last) last = { paragraph, lines: Math.max(1, kept) }
      if (kept < lines.length) {
        cutAfter(last.paragraph, last.lines, box, last.paragraph !== paragraph)
        return
      }
    }
  }
}
