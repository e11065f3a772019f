import { cacheSection } from '../../../isolate-cache.ts'
import type { Rect } from '../../../raster/bitmap.ts'
import { intersection } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import type { BoxNode, DrawingNode } from '../../tree/frame.ts'
import { textIn } from '../../tree/markup.ts'
import { pageAround } from '../../tree/page.ts'
import type { Card, Html } from '../html/card.ts'
import { paintOf } from './paint-style.ts'
import { plainBoxLayers } from './plain-box.ts'

const SMALL_LAYER_BYTES = 1000
/** What makes HTML's layers depend on more than its markup: pictures, our own elements, made-up text, what lies under it. */
const DEPENDS_ON_MORE =
  /url\(|"(?:src|href|xlinkHref|slot|value|placeholder)":|"type":"(?:li|input|details|q|::counter)"|list-item|backdrop|\dch\b/i

function bytesOf(layers: readonly Layer[]): number {
  return layers.reduce((sum, layer) => sum + SMALL_LAYER_BYTES + heldBy(layer), 0)
}

function heldBy(layer: Layer): number {
  if (layer.kind === 'group') return bytesOf([...layer.layers, ...layer.masks.flat()])
  if (layer.kind === 'shape' && layer.paint.kind === 'tile') return bytesOf(layer.paint.layers)
  if (layer.kind === 'vector') return layer.svg.length * 2
  return layer.kind === 'pixels' ? layer.bitmap.data.length : 0
}

const decorations = cacheSection<Layer[]>('decoration ', bytesOf)

/** Cards with no HTML should not pay for loading its engine. */
export const htmlLayers: typeof import('../html/layers.ts').htmlLayers = async (...given) =>
  (await import('../html/layers.ts')).htmlLayers(...given)

async function layersOf(html: Html, rect: Rect, window: Rect, card: Card): Promise<Layer[]> {
  const draw = async (): Promise<Layer[]> => (await htmlLayers(html, rect, window, card)).layers
  if (html.restyled || textIn([html.page])) return draw()
  const key = JSON.stringify([html, rect, window, card.scale])
  if (DEPENDS_ON_MORE.test(key)) return draw()
  const known = decorations.get(key)
  if (known) return known
  const remarksBefore = card.remarks.count
  const layers = await draw()
  // A later card would not hear what this one was told.
  return card.pictures.failures.size > 0 || card.remarks.count > remarksBefore
    ? layers
    : decorations.put(key, layers)
}

/** A box is painted on the whole `canvas`, which its shadow may reach over. */
export async function boxLayers({ style }: BoxNode, rect: Rect, canvas: Rect, card: Card): Promise<Layer[]> {
  const paint = paintOf(style)
  const placed = {
    position: 'absolute',
    boxSizing: 'border-box',
    left: rect.x,
    top: rect.y,
    width: rect.width,
    height: rect.height,
  }
  return (
    plainBoxLayers(paint, rect, canvas, card.scale) ??
    layersOf(
      { page: pageAround([{ type: 'div', props: { style: { ...paint, ...placed } } }], 'template') },
      canvas,
      canvas,
      card,
    )
  )
}

export function drawingLayers(node: DrawingNode, rect: Rect, canvas: Rect, card: Card): Promise<Layer[]> {
  return layersOf(node, rect, intersection(rect, canvas), card)
}
