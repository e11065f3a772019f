import type { Rect, Size } from '../../../raster/bitmap.ts'
import { boundsUnder } from '../../../raster/matrix.ts'
import { snapped } from '../../../raster/rect.ts'
import type { Link } from '../../../raster/scene.ts'
import { readTransform } from '../../../svg/transform.ts'
import { effortLimit } from '../../effort.ts'
import { layered, type MarkupElement } from '../../tree/markup.ts'
import type { TextNode } from '../../tree/text-node.ts'
import type { Card, Html } from '../card.ts'
import type { Area, BoxHooks, LayoutBox } from '../modules/boxes.ts'
import { CONTAINER_PROP } from '../modules/cascade.ts'
import type { LayoutHost } from '../modules/host.ts'
import { tokenFor } from '../modules/picture-tokens.ts'
import { type Inherited, preparedPage } from '../prepare/prepare.ts'
import { runSatori } from '../run.ts'
import type { SlotContent } from '../svg/context.ts'
import { LINE_HOOKS } from '../text/lines/hooks.ts'
import { keptHeight, measureText, TEXT_TAG, textElement } from '../text/measure-text.ts'
import { quickSegments } from '../text/segments.ts'
import { Typesetter } from '../text/typesetter.ts'
import { hooked } from '../workarounds/hooks.ts'
import { styledMarkers } from '../workarounds/markers.ts'
import { Tables } from '../workarounds/table/grid.ts'
import { HtmlPictures, pictureElement } from './pictures.ts'

/** Boxes laid out, each time that one is. Inline blocks and tables in one another multiply them. About two seconds. */
const MOST_BOXES = 400_000

const rectOf = ({ left, top, width, height }: Area): Rect => ({ x: left, y: top, width, height })

function contentSize({ layout: { width, height, padding, border } }: LayoutBox): Size {
  return {
    width: width - padding.left - padding.right - border.left - border.right,
    height: height - padding.top - padding.bottom - border.top - border.bottom,
  }
}

/** One layout of some HTML. Its SVG is only of use if no font was lacking. */
export class Layout {
  readonly typesetter: Typesetter
  readonly pictures: HtmlPictures
  readonly slots: Map<string, SlotContent> = new Map()
  readonly links: Link[] = []
  /** The content box of each query container, by its number. */
  readonly containers: Map<number, Size> = new Map()
  /** Whether a `Text` has given back room. */
  shrunk = false
  /** How many emoji Satori was told of. */
  announced = 0
  readonly #html: Html
  readonly #card: Card
  readonly #heights: Map<TextNode, number>

  /** `heights` are those that squeezed texts keep. It adds to them. */
  constructor(html: Html, card: Card, heights: Map<TextNode, number>) {
    this.#html = html
    this.#card = card
    this.#heights = heights
    this.typesetter = new Typesetter(card.fonts)
    this.pictures = new HtmlPictures(card.pictures)
  }

  /** A style sheet may style it too, below its own style. */
  #standIn(element: MarkupElement, outer: Inherited): MarkupElement | undefined {
    const node = element.slot!
    const { stacked = false, inBox = false } = outer
    const inFrame = inBox && Boolean(this.#html.framed)
    const style = layered(element.props.style, node.style)
    if (node.kind === 'picture') {
      const picture = this.#card.pictures.get(node.src)
      if (!picture) return undefined
      const src = tokenFor(`slot-${this.slots.size}`, picture)
      this.slots.set(src, (rect, behind) => this.#card.pictures.layers(node, rect, behind))
      return pictureElement(style, picture, src)
    }
    const slot = this.#card.texts.get(node)!
    const token = `text-${this.slots.size}`
    this.slots.set(token, (rect) => slot.layers(rect, outer.direction === 'rtl' ? 'rtl' : 'ltr'))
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

  #watch({ type, props }: MarkupElement): BoxHooks | undefined {
    const [container, href] = [props[CONTAINER_PROP], type === 'a' ? props.href : undefined]
    if (container === undefined && !href) return undefined
    return {
      onPlaced: (areas, transform, _, box) => {
        if (typeof container === 'number') this.containers.set(container, contentSize(box))
        const matrix = readTransform(transform ?? '')
        for (const area of href ? areas : [])
          this.links.push({ href: String(href), rect: boundsUnder(matrix, rectOf(area)) })
      },
    }
  }

  /** As tall as its content, if it `grows`. */
  svg(page: MarkupElement, { width, height }: Size, grows: boolean): Promise<string> {
    const { emoji } = this.typesetter
    const { warnings } = this.#card
    const tables = new Tables()
    const lenient = Boolean(this.#html.likeBrowser || this.#html.hasSheets)
    const root = preparedPage(page, {
      ...{ drawing: this.#html, emoji, tables, warnings, lenient, viewport: { width, height } },
      relink: (src, color) => this.pictures.token(src, color),
      standIn: (element, outer) => this.#standIn(element, outer),
      watch: (element) => this.#watch(element),
    })
    this.announced = emoji.known.size
    const warn = (message: string): void => warnings.add(message.replace(/\s+/g, ' ').slice(0, 200))
    const host: LayoutHost = {
      fonts: this.typesetter,
      lines: LINE_HOOKS,
      segments: quickSegments,
      viewportHeight: height,
      beforeLayout: (engine) => tables.size(engine),
      markers: styledMarkers,
      spend: effortLimit(MOST_BOXES, 'its inline blocks or tables are nested too deeply to lay out.'),
      warn,
      skip(error, value) {
        if (!lenient) throw error
        warnings.skipped('value', value)
      },
    }
    return runSatori(root, host, {
      width,
      ...(!grows && { height }),
      debug: this.#html.debug,
      graphemeImages: Object.fromEntries([...emoji.known.keys()].map((character) => [character, character])),
      replacedElements: { [TEXT_TAG]: measureText },
      onStyleError: lenient ? ({ message }) => warn(message) : undefined,
    })
  }
}
