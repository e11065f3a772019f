import type { Rect } from '../../../raster/bitmap.ts'
import { scaledRect } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import { canvasSize } from '../../canvas-size.ts'
import type { Card, Html } from '../../slots/card.ts'
import { layersOfSvg } from '../svg/layers.ts'
import { readSvg } from '../svg/xml.ts'
import { emojiContent } from './pictures.ts'

import { settled } from './settle.ts'

/**
 * Lays HTML out in `rect`, and gives its layers within `window`. With no window, the HTML is a card as tall as its
 * content.
 */
export async function layOut(
  html: Html,
  rect: Rect,
  window: Rect | undefined,
  card: Card,
): Promise<{ layers: Layer[]; height: number; usedFonts: boolean }> {
  const [{ typesetter, pictures, slots, placements }, svg] = await settled(html, rect, card, !window)
  const document = readSvg(svg)
  const { scale } = card
  const height = Math.max(1, Math.round(Number(document.root.attributes.get('height'))))
  if (!window) canvasSize({ width: rect.width, height, scale })
  const onCard = (area: Rect): Rect => scaledRect({ ...area, x: area.x + rect.x, y: area.y + rect.y }, scale)
  for (const { href, rect: area } of placements.links) card.links.push({ href, rect: onCard(area) })
  for (const [name, area] of placements.anchors) card.anchors?.set(name, onCard(area))
  const { known } = typesetter.emoji
  const standIns = {
    runs: (data: string) => typesetter.runs(data),
    image: async (href: string) =>
      known.has(href) ? emojiContent(known.get(href)!) : pictures.content(href),
    slot: (mark: string) => slots.contents.get(mark),
  }
  const layers = await layersOfSvg(document, standIns, {
    matrix: [1, 0, 0, 1, rect.x, rect.y],
    window: window ?? { ...rect, height },
    below: card.layers,
    scale,
  })
  return { layers, height, usedFonts: typesetter.usedMetrics }
}
