import type { Card, Html } from '../../slots/card.ts'
import type { ComputedStyle, LayoutBox, LayoutEngine } from '../modules/boxes.ts'
import type { InlineContent, TextContext, TextHost } from '../modules/text-host.ts'
import type { Hooked } from '../workarounds/hooks.ts'
import { findRoomForRuby, styleFirstLine, trimLines, turnBlock } from './blocks.ts'
import { clampOf, writingModeOf } from './box-styles.ts'
import { flowOf } from './box-tree.ts'
import { clampAcrossBlocks, paragraphsInFlow } from './clamp.ts'
import { StyledElement } from './elements.ts'
import { fitAll } from './fit-all.ts'
import { FittedText } from './fitted-text.ts'
import { CardFontLoader } from './font-loader.ts'
import { BlockContent, type Surroundings } from './inline-content.ts'
import type { Page } from './page.ts'
import type { ParagraphBox } from './paragraph-box.ts'
import { inkElement, outlinesOf, TextDrawings } from './text-drawing.ts'
import { TextStyles } from './text-style.ts'

/** Joins our paragraph engine to one run of Satori. */
export class Typesetter implements TextHost {
  readonly fontLoader: CardFontLoader
  readonly drawings: TextDrawings
  readonly #html: Html
  readonly #styles = new TextStyles()
  readonly #elements = new Map<ComputedStyle, StyledElement>()
  readonly #page: Page<ParagraphBox>
  readonly #surroundings: Surroundings
  /** By each element that is fitted, or lies in one that is. */
  readonly #fitted = new Map<StyledElement, FittedText>()
  /** The blocks whose lines can only be counted once they are laid out. */
  readonly #clamped = new Map<LayoutBox, number>()

  constructor(html: Html, { fonts, warnings }: Card, viewportHeight: number) {
    this.#html = html
    this.fontLoader = new CardFontLoader(fonts, this.#styles)
    this.drawings = new TextDrawings(warnings)
    this.#page = { fonts, engine: undefined!, viewportHeight, paragraphs: new Map(), revision: 0 }
    this.#surroundings = {
      page: this.#page,
      elementOf: (style) => this.#elements.get(style)!,
      onParagraph: (paragraph, element) => this.#fitted.get(element)?.add(paragraph),
      placers: new Map(),
    }
  }

  /** Whether a font has had a say in the layout, as it has in the height of a line that holds no text. */
  get usedFonts(): boolean {
    return this.fontLoader.wasUsed || this.#page.paragraphs.size > 0
  }

  enter(markup: Hooked, box: LayoutBox, style: ComputedStyle, parentStyle: ComputedStyle): void {
    const parent = this.#elements.get(parentStyle)
    const element = new StyledElement(markup, box, style, parent, this.#styles)
    this.#elements.set(style, element)
    const least = markup.title ? (markup.title.minSize ?? Infinity) : markup.leastSize
    // An absolute element takes no part in the size of the one around it.
    const outer = parent && box.style.position !== 'absolute' ? this.#fitted.get(parent) : undefined
    const fitted = outer ?? (least === undefined ? undefined : new FittedText(element, least, this.#page))
    if (fitted) this.#fitted.set(element, fitted)
  }

  contentOf(container: LayoutBox, style: ComputedStyle): InlineContent {
    return new BlockContent(container, this.#elements.get(style)!, this.#surroundings)
  }

  /** Text in a flex or a grid container is an item of its own. In @vercel/og its container's ellipsis still applies. */
  #itemFor(parent: LayoutBox, element: StyledElement, text: string): ReturnType<BlockContent['addText']> {
    const isVercel = element.habits.name === 'vercel'
    const cuts = isVercel && element.style.textOverflow === 'ellipsis' && element.style.overflow === 'hidden'
    const content = new BlockContent(parent, element, this.#surroundings, {
      flexShrink: 1,
      minWidth: cuts ? 0 : undefined,
    })
    const added = content.addText(text, element)
    if (added) added.placed.paragraph.block.cutsLongLines = cuts
    if (added) added.placed.paragraph.block.keepsLoneLineAtStart = isVercel
    content.end()
    return added
  }

  add(text: string, context: TextContext): (x: number, y: number) => string {
    const { parentStyle, inheritedStyle, inline, parent } = context
    const element = this.#elements.get(parentStyle)!
    const added = inline
      ? (inline as BlockContent).addText(text, element)
      : this.#itemFor(parent, element, text)
    return (x, y) => {
      if (!added || parentStyle.visibility === 'hidden' || added.placed.node.style.display === 'none')
        return ''
      const isClipped = Boolean(inheritedStyle._inheritedClipPathId || inheritedStyle._inheritedMaskId)
      const fades = Boolean(this.#fitted.get(element)?.element.markup.title?.fades)
      added.placed.finalize()
      const text = { ...added, x, y, isClipped, fades }
      return (
        inkElement(this.drawings.add(text), context) + (this.#html.debug ? outlinesOf(text, context) : '')
      )
    }
  }

  place(box: LayoutBox): void {
    this.#surroundings.placers.get(box)?.finalize()
  }

  #clamp({ box, style, markup }: StyledElement): void {
    const clamp = clampOf(style)
    const lines = markup.title?.maxLines ?? clamp?.lines
    const paragraphs = paragraphsInFlow(box, this.#page)
    for (const paragraph of paragraphs) {
      paragraph.limits.maxLines = Math.min(lines ?? Infinity, paragraph.limits.maxLines ?? Infinity)
      paragraph.block.ellipsis = markup.title?.fades ? '' : (clamp?.ellipsis ?? paragraph.block.ellipsis)
    }
    if (lines && paragraphs.length > 0 && (paragraphs.length > 1 || flowOf(box).length > 1))
      this.#clamped.set(box, lines)
  }

  /** Called when every box is made. It applies what blocks say of the lines inside them. */
  prepare(engine: LayoutEngine): void {
    this.#page.engine = engine
    for (const paragraph of this.#page.paragraphs.values())
      if (paragraph.items.some(({ kind }) => kind === 'annotation')) findRoomForRuby(paragraph)
    for (const element of this.#elements.values()) {
      const { markup, style } = element
      if (markup.type === '::first-line') styleFirstLine(element, this.#page)
      if (style.textBox || style.textBoxTrim) trimLines(element, this.#page)
      if (markup.title || style.lineClamp || style.WebkitLineClamp) this.#clamp(element)
    }
    for (const element of this.#elements.values())
      if (element.style.writingMode && writingModeOf(element.style)) turnBlock(element)
  }

  /** Fits and clamps text, which takes layouts of the whole page before its last. */
  settle(layOut: () => void): void {
    const page = this.#page
    const outerOf = (box: LayoutBox): LayoutBox | undefined =>
      box.parent ?? this.#surroundings.placers.get(box)?.node
    fitAll([...new Set(this.#fitted.values())], {
      page,
      layOut,
      outerOf,
      isFramed: Boolean(this.#html.framed),
    })
    if (this.#clamped.size === 0) return
    layOut()
    for (const paragraph of page.paragraphs.values()) paragraph.settle()
    for (const [block, lines] of this.#clamped) clampAcrossBlocks(block, lines, page)
    page.revision++
  }
}
