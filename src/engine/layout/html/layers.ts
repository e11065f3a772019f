import { tokenFor } from '../../../../wasm/satori/picture-tokens.ts'
import { runSatori } from '../../../../wasm/satori/run.ts'
import { Problem } from '../../../problem.ts'
import type { Rect } from '../../../raster/bitmap.ts'
import { snapped } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import type { FontSet } from '../../fonts/font-set.ts'
import { templateProblem } from '../../template-problem.ts'
import type { Direction } from '../../text/direction.ts'
import { type Markup, type MarkupElement, type SlotNode, textIn } from '../../tree/markup.ts'
import type { TextNode } from '../../tree/text-node.ts'
import type { CardPictures } from '../slots/card-pictures.ts'
import type { TextSlot } from '../slots/text-slot.ts'
import { culpritIn } from './culprit.ts'
import { DIALECTS, type DialectName } from './defaults/dialects.ts'
import type { Emoji } from './emoji.ts'
import { keptHeight, measureText, TEXT_TAG, textElement } from './measure-text.ts'
import { emojiContent, HtmlPictures, pictureElement } from './pictures.ts'
import { prepared } from './prepare.ts'
import type { SlotContent } from './svg/context.ts'
import { layersOfSvg } from './svg/layers.ts'
import { readSvg } from './svg/xml.ts'
import { Typesetter } from './typesetter.ts'

export interface Html {
  markup: Markup[]
  dialect?: DialectName
  /** Outlines every box. */
  debug?: boolean
}

/** The card that some HTML is part of. */
export interface Card {
  fonts: FontSet
  pictures: CardPictures
  texts: ReadonlyMap<TextNode, TextSlot>
  /** What it holds so far. */
  layers: readonly Layer[]
}

/** One layout of the HTML. Its SVG is only of use if no font was lacking. */
class Layout {
  readonly typesetter: Typesetter
  readonly pictures: HtmlPictures
  readonly slots = new Map<string, SlotContent>()
  readonly #html: Html
  readonly #card: Card
  readonly #heights: Map<TextNode, number>
  readonly #texts = new Map<unknown, TextNode>()
  /** Whether a `Text` has given back room. */
  shrunk = false
  /** How many emoji Satori was told of. */
  announced = 0

  constructor(html: Html, card: Card, heights: Map<TextNode, number>) {
    this.#html = html
    this.#card = card
    this.#heights = heights
    this.typesetter = new Typesetter(card.fonts, DIALECTS[html.dialect ?? 'browser'])
    this.pictures = new HtmlPictures(card.pictures)
  }

  #standIn(node: SlotNode, direction: Direction, stacked: boolean): MarkupElement | undefined {
    if (node.kind === 'picture') {
      const picture = this.#card.pictures.get(node.src)
      if (!picture) return undefined
      const src = tokenFor(`slot-${this.slots.size}`, picture)
      this.slots.set(src, (rect, behind) => this.#card.pictures.layers(node, rect, behind))
      return pictureElement(node, picture, src)
    }
    const slot = this.#card.texts.get(node)!
    const token = `text-${this.slots.size}`
    this.slots.set(token, (rect) => slot.layers(rect, direction))
    this.#texts.set(token, node)
    return textElement(node, slot, token, { stacked, maxHeight: this.#heights.get(node) })
  }

  #noteRect(token: unknown, rect: Rect): void {
    const node = this.#texts.get(token)
    const height =
      node && !this.#heights.has(node)
        ? keptHeight(node, this.#card.texts.get(node)!, snapped(rect))
        : undefined
    if (height === undefined) return
    this.#heights.set(node!, height)
    this.shrunk = true
  }

  svg(markup: readonly Markup[], { width, height }: Rect): Promise<string> {
    const dialect = DIALECTS[this.#html.dialect ?? 'browser']
    const { emoji } = this.typesetter
    const preparation = {
      emoji,
      dialect,
      relink: (src: string, color?: string) => this.pictures.token(src, color),
      standIn: this.#standIn.bind(this),
    }
    const children = markup.flatMap((item) => prepared(item, preparation))
    this.announced = emoji.known.size
    const page = { type: 'div', props: { style: { ...dialect.page, width, height }, children } }
    return runSatori(
      page,
      { fonts: this.typesetter },
      {
        replacedElements: { [TEXT_TAG]: measureText },
        width,
        height,
        debug: this.#html.debug,
        graphemeImages: Object.fromEntries(
          [...emoji.known.keys()].map((character) => [character, character]),
        ),
        onNodeDetected:
          this.#texts.size === 0
            ? undefined
            : ({ props, left, top, width, height }) =>
                this.#noteRect(props.token, { x: left, y: top, width, height }),
      },
    )
  }
}

/** HTML laid out in `rect`, as layers within `window`. */
export async function htmlLayers(html: Html, rect: Rect, window: Rect, card: Card): Promise<Layer[]> {
  const text = textIn(html.markup)
  const heights = new Map<TextNode, number>()
  const named = async (error: Error): Promise<never> => {
    if (error instanceof WebAssembly.RuntimeError || error instanceof Problem) throw error
    const fails = (element: MarkupElement): Promise<boolean> =>
      new Layout(html, card, heights).svg([element], rect).then(
        () => false,
        ({ message }: Error) => message === error.message,
      )
    throw templateProblem(`${await culpritIn(html.markup, fails)}: ${error.message.replace(/\s+/g, ' ')}`)
  }
  for (let earlier = new Map<string, Emoji>(); ; ) {
    const layout = new Layout(html, card, heights)
    const { typesetter, pictures, slots } = layout
    const { known } = typesetter.emoji
    for (const [character, emoji] of earlier) if (character === emoji.text) known.set(character, emoji)
    typesetter.emoji.replace(text)
    if (await card.fonts.load()) continue
    const svg = await layout.svg(html.markup, rect).catch(named)
    earlier = known
    // What was measured without its font or its emoji says nothing of the room that a `Text` has.
    if ((await card.fonts.load()) || known.size > layout.announced) heights.clear()
    else if (!layout.shrunk) {
      const image = async (href: string) =>
        known.has(href) ? emojiContent(known.get(href)!) : pictures.content(href)
      const standIns = {
        runs: (data: string) => typesetter.runs(data),
        image,
        slot: (mark: string) => slots.get(mark),
      }
      return layersOfSvg(readSvg(svg), standIns, {
        matrix: [1, 0, 0, 1, rect.x, rect.y],
        window,
        below: card.layers,
      })
    }
  }
}
