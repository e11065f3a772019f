import type { Rect } from '../../../raster/bitmap.ts'
import { boundsUnder, isUpright, type Matrix, product, scaling, translation } from '../../../raster/matrix.ts'
import { rectPath } from '../../../raster/path.ts'
import { grown, intersection, isEmpty, scaledRect, snapped } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import { shapeLayers } from '../../shape-layers.ts'
import type { Conversion, Place, SlotContent } from './context.ts'
import { grouped } from './grouping.ts'

/** Transforms a layer that was made for an upright rectangle. */
function turned(layer: Layer, place: Place): Layer[] {
  const { x, y, width, height } = layer.rect
  const matrix: Matrix = product(place.matrix, translation(x, y))
  const layers = [{ ...layer, rect: { x: 0, y: 0, width, height } }]
  return shapeLayers(
    rectPath(layer.rect),
    { kind: 'tile', width, height, layers, matrix, repeats: false },
    1,
    place,
  )
}

/** A `Picture`, in the rectangle that Satori gave its stand-in. */
export async function slotLayers(
  content: SlotContent,
  rect: Rect,
  place: Place,
  conversion: Conversion,
): Promise<Layer[]> {
  const { matrix, window, scale = 1 } = place
  const bounds = boundsUnder(matrix, rect)
  if (isEmpty(snapped(rect)) || isEmpty(intersection(grown(bounds, 1), window))) return []
  if (isUpright(matrix) && matrix[0] === scale && matrix[3] === scale)
    return grouped(await content(scaledRect(bounds, 1 / scale), conversion.behind), { window })
  const upright = await content({ ...snapped(rect), x: 0, y: 0 }, () => [])
  const from = { ...place, matrix: product(matrix, translation(rect.x, rect.y), scaling(1 / scale)) }
  return grouped(
    upright.flatMap((layer) => turned(layer, from)),
    { window },
  )
}
