import { Problem } from '../../../problem.ts'
import type { Rect } from '../../../raster/bitmap.ts'
import { scaledRect } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import { canvasSize } from '../../canvas-size.ts'
import { templateProblem } from '../../template-problem.ts'
import { childrenOf, type MarkupElement, textIn } from '../../tree/markup.ts'
import { pageAround } from '../../tree/page.ts'
import type { TextNode } from '../../tree/text-node.ts'
import type { Card, Html } from '../card.ts'
import { layersOfSvg } from '../svg/layers.ts'
import { readSvg } from '../svg/xml.ts'
import type { Emoji } from '../text/emoji.ts'
import { culpritIn } from './culprit.ts'
import { Layout } from './layout.ts'
import { emojiContent } from './pictures.ts'

/** Satori does not say where a mistake is. */
async function named(error: Error, html: Html, rect: Rect, card: Card): Promise<never> {
  if (error instanceof WebAssembly.RuntimeError || error instanceof Problem) throw error
  const fails = async (element: MarkupElement): Promise<boolean> => {
    const page = pageAround([element], html.page.dialect ?? 'browser')
    const failure = await new Layout(html, card, new Map())
      .svg(page, rect, false)
      .catch((thrown: Error) => thrown)
    return failure instanceof Error && failure.message === error.message
  }
  const body = childrenOf(html.page).findLast((child) => typeof child !== 'string' && child.type === 'body')
  const culprit = await culpritIn(childrenOf((body as MarkupElement | undefined) ?? html.page), fails)
  throw templateProblem(`${culprit}: ${error.message.replace(/\s+/g, ' ')}`, error)
}

/** Lays the HTML out until nothing that the layout asked for has changed it: a font, an emoji, a container's size. */
async function settled(html: Html, rect: Rect, card: Card, grows: boolean): Promise<[Layout, string]> {
  const heights = new Map<TextNode, number>()
  let { page, restyled } = html
  for (let earlier = new Map<string, Emoji>(); ; ) {
    const layout = new Layout(html, card, heights)
    const { emoji } = layout.typesetter
    for (const [character, known] of earlier) if (character === known.text) emoji.known.set(character, known)
    emoji.replace(textIn([page]))
    if (await card.fonts.load()) continue
    const svg = await layout
      .svg(page, rect, grows)
      .catch((error) => named(error, { ...html, page }, rect, card))
    earlier = emoji.known
    // What was measured without its font or its emoji says nothing of the room that a `Text` has.
    if ((await card.fonts.load()) || emoji.known.size > layout.announced) heights.clear()
    else if (restyled) {
      page = await restyled(layout.containers)
      restyled = undefined
      heights.clear()
    } else if (!layout.shrunk) return [layout, svg]
  }
}

/** HTML laid out in `rect`, as layers within `window`. With no window, it is the whole card, and as tall as its content. */
export async function htmlLayers(
  html: Html,
  rect: Rect,
  window: Rect | undefined,
  card: Card,
): Promise<{ layers: Layer[]; height: number; usedFonts: boolean }> {
  const [{ typesetter, pictures, slots, links }, svg] = await settled(html, rect, card, !window)
  const document = readSvg(svg)
  const { scale } = card
  const height = Math.max(1, Math.round(Number(document.root.attributes.get('height'))))
  if (!window) canvasSize({ width: rect.width, height, scale })
  for (const { href, rect: area } of links)
    card.links.push({ href, rect: scaledRect({ ...area, x: area.x + rect.x, y: area.y + rect.y }, scale) })
  const { known } = typesetter.emoji
  const standIns = {
    runs: (data: string) => typesetter.runs(data),
    image: async (href: string) =>
      known.has(href) ? emojiContent(known.get(href)!) : pictures.content(href),
    slot: (mark: string) => slots.get(mark),
  }
  const layers = await layersOfSvg(document, standIns, {
    matrix: [1, 0, 0, 1, rect.x, rect.y],
    window: window ?? { ...rect, height },
    below: card.layers,
    scale,
  })
  return { layers, height, usedFonts: typesetter.usedMetrics }
}
