import { snapped } from '../../../raster/rect.ts'
import type { Card, Html } from '../../slots/card.ts'
import { layered, type MarkupElement } from '../../tree/markup.ts'
import type { TextNode } from '../../tree/text-node.ts'
import { tokenFor } from '../modules/picture-tokens.ts'
import type { Inherited } from '../prepare/context.ts'
import type { SlotContent } from '../svg/context.ts'
import { keptHeight, textElement } from '../text/measure-text.ts'
import { hooked } from '../workarounds/hooks.ts'
import { pictureElement } from './pictures.ts'

import { rectOf } from './placements.ts'

/** Each `Text` and `Picture` in some HTML gets a stand-in for Satori to lay out, and is then drawn in its rectangle. */
export class Slots {
  /** What draws each, by the token that its stand-in has in Satori's SVG. */
  readonly contents: Map<string, SlotContent> = new Map()
  /** Whether a `Text` needed less height than it was given, so that the page must be laid out again. */
  shrunk = false
  readonly #html: Html
  readonly #card: Card
  readonly #heights: Map<TextNode, number>

  /** `heights` holds the height of each `Text` that shrank in an earlier layout. This layout adds to it. */
  constructor(html: Html, card: Card, heights: Map<TextNode, number>) {
    this.#html = html
    this.#card = card
    this.#heights = heights
  }

  /** The component's own style beats what a style sheet gives it. A picture that failed has no stand-in. */
  standIn(element: MarkupElement, outer: Inherited): MarkupElement | undefined {
    const node = element.slot!
    const { stacked = false, inBox = false } = outer
    const inFrame = inBox && Boolean(this.#html.framed)
    const style = layered(element.props.style, node.style)
    if (node.kind === 'picture') {
      const picture = this.#card.pictures.get(node.src)
      if (!picture) return undefined
      const src = tokenFor(`slot-${this.contents.size}`, picture)
      this.contents.set(src, (rect, behind) => this.#card.pictures.layers(node, rect, behind))
      return pictureElement(style, picture, src)
    }
    const slot = this.#card.texts.get(node)!
    const token = `text-${this.contents.size}`
    this.contents.set(token, (rect) => slot.layers(rect, outer.direction === 'rtl' ? 'rtl' : 'ltr'))
    const place = { stacked, inBox, inFrame, maxHeight: this.#heights.get(node) }
    return hooked(textElement(style, slot, token, place), {
      onPlaced: ([area]) => {
        const height = this.#heights.has(node)
          ? undefined
          : keptHeight(node, slot, snapped(rectOf(area!)), place)
        if (height === undefined) return
        this.#heights.set(node, height)
        this.shrunk = true
      },
    })
  }
}
