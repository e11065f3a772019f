import type { Card } from '../../slots/card.ts'
import { layered, type MarkupElement } from '../../tree/markup.ts'
import { tokenFor } from '../modules/picture-tokens.ts'
import type { SlotContent } from '../svg/context.ts'
import { pictureElement } from './pictures.ts'

/** Each `Picture` in some HTML gets a stand-in for Satori to lay out, and is then drawn in its rectangle. */
export class Slots {
  /** What draws each, by the token that its stand-in has in Satori's SVG. */
  readonly contents: Map<string, SlotContent> = new Map()
  readonly #card: Card

  constructor(card: Card) {
    this.#card = card
  }

  /** The component's own style beats what a style sheet gives it. A picture that failed has no stand-in. */
  standIn(element: MarkupElement): MarkupElement | undefined {
    const node = element.slot!
    const picture = this.#card.pictures.get(node.src)
    if (!picture) return undefined
    const src = tokenFor(`slot-${this.contents.size}`, picture)
    this.contents.set(src, (rect, behind) => this.#card.pictures.layers(node, rect, behind))
    return pictureElement(layered(element.props.style, node.style), picture, src)
  }
}
