import type { Rect } from '../../../raster/bitmap.ts'
import { boundsUnder, isUpright, type Matrix, product, scaling, translation } from '../../../raster/matrix.ts'
import { rectPath } from '../../../raster/path.ts'
import { grown, intersection, isEmpty, scaledRect, snapped } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import { shapeLayers } from '../../shape-layers.ts'
import type { Conversion, Place, SlotContent } from './context.ts'
import { grouped } from './grouping.ts'
import { textLayers, withWordings } from './text.ts'

/** Transforms a layer that was made for an upright rectangle. Text is drawn again from its outlines. */
function turned(layer: Layer, place: Place): Layer[] {
  if (layer.kind === 'glyphs' && !layer.fade) return textLayers(layer.wordings!, layer.colour, 1, place)
  const { x, y, width, height } = layer.rect
  const matrix: Matrix = product(place.matrix, translation(x, y))
  const glyphs = layer.kind === 'glyphs' && {
    glyphs: layer.glyphs.map((glyph) => ({ ...glyph, x: glyph.x - x, y: glyph.y - y })),
    fade: { from: layer.fade!.from - y, to: layer.fade!.to - y },
  }
  const layers = [{ ...layer, ...glyphs, rect: { x: 0, y: 0, width, height } }]
  return withWordings(
    shapeLayers(
      rectPath(layer.rect),
      { kind: 'tile', width, height, layers, matrix, repeats: false },
      1,
      place,
    ),
    layer.wordings ?? [],
    place,
  )
}

/** A `Text` or a `Picture`, in the rectangle that Satori gave its stand-in. */
export async function slotLayers(
  content: SlotContent,
  rect: Rect,
  opacity: number,
  place: Place,
  conversion: Conversion,
): Promise<Layer[]> {
  const { matrix, window, scale = 1 } = place
  const bounds = boundsUnder(matrix, rect)
  if (isEmpty(snapped(rect)) || isEmpty(intersection(grown(bounds, 1), window))) return []
  if (isUpright(matrix) && matrix[0] === scale && matrix[3] === scale)
    return grouped(await content(scaledRect(bounds, 1 / scale), conversion.behind), { window, opacity })
  const upright = await content({ ...snapped(rect), x: 0, y: 0 }, () => [])
  const from = { ...place, matrix: product(matrix, translation(rect.x, rect.y), scaling(1 / scale)) }
  return grouped(
    upright.flatMap((layer) => turned(layer, from)),
    { window, opacity },
  )
}
