import type { Rect } from '../../../raster/bitmap.ts'
import { scaledRect } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import { canvasSize } from '../../canvas-size.ts'
import type { Card, Html } from '../../slots/card.ts'
import type { Place } from '../svg/context.ts'
import { layersOfSvg } from '../svg/layers.ts'
import { readSvg } from '../svg/xml.ts'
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
  const shown = window ?? { ...rect, height }
  const standIns = {
    text: (number: number, place: Place) =>
      typesetter.drawings.contentOf(number, place, scaledRect(shown, scale)),
    image: (href: string) => pictures.content(href),
    slot: (mark: string) => slots.contents.get(mark),
  }
  const layers = await layersOfSvg(document, standIns, {
    matrix: [1, 0, 0, 1, rect.x, rect.y],
    window: shown,
    below: card.layers,
    scale,
  })
  return { layers, height, usedFonts: typesetter.usedFonts }
}
