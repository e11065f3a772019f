import type { Rect } from '../../../raster/bitmap.ts'
import {
  boundsUnder,
  inverse,
  isUpright,
  type Matrix,
  onto,
  product,
  scalesOf,
} from '../../../raster/matrix.ts'
import { boundsOf, type Path, rectPath } from '../../../raster/path.ts'
import { contains, grown, intersection, isEmpty, snapped, touched } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import { childrenOf, type Element } from '../../../svg/element.ts'
import { shapeLayers } from '../../shape-layers.ts'
import type { Conversion, Place } from './context.ts'
import { rectIn } from './geometry.ts'
import { gradientOf } from './gradients.ts'
import { grouped, WHITE } from './grouping.ts'

/** Up to this many repeats are each drawn in place, which is sharper and needs no memory. */
const MOST_DRAWN_IN_PLACE = 4
const MOST_TILE_PIXELS = 2 ** 20
/** Satori gives a tile as a share of its box, so its edges come back a little off. */
const SLACK = 0.01

const white = (path: Path, place: Place): Layer[] =>
  shapeLayers(path, { kind: 'solid', colour: WHITE }, 1, place)

/** The repeats of a tile that touch a rectangle, or undefined if there are too many to draw one by one. */
function repeatsOver(tile: Rect, { x, y, width, height }: Rect): Rect[] | undefined {
  const [left, top] = [Math.floor((x - tile.x) / tile.width), Math.floor((y - tile.y) / tile.height)]
  const [columns, rows] = [
    Math.ceil((x + width - tile.x) / tile.width) - left,
    Math.ceil((y + height - tile.y) / tile.height) - top,
  ]
  if (columns * rows > MOST_DRAWN_IN_PLACE) return undefined
  return Array.from({ length: columns * rows }, (_, index) => ({
    ...tile,
    x: tile.x + (left + (index % columns)) * tile.width,
    y: tile.y + (top + Math.floor(index / columns)) * tile.height,
  }))
}

const startingAt = ({ x, y }: Rect, matrix: Matrix): Matrix => product(matrix, [1, 0, 0, 1, x, y])

async function tiled(
  content: Element[],
  tile: Rect,
  path: Path,
  opacity: number,
  place: Place,
  conversion: Conversion,
): Promise<Layer[]> {
  const [across, down] = scalesOf(place.matrix)
  const shrink = Math.min(1, Math.sqrt(MOST_TILE_PIXELS / (tile.width * across * tile.height * down)))
  const [width, height] = [
    Math.max(1, Math.round(tile.width * across * shrink)),
    Math.max(1, Math.round(tile.height * down * shrink)),
  ]
  const window = { x: 0, y: 0, width, height }
  const toTile: Matrix = [width / tile.width, 0, 0, height / tile.height, 0, 0]
  const layers = await conversion.layersOf(content, { matrix: toTile, window, limit: window })
  const matrix = product(startingAt(tile, place.matrix), inverse(toTile))
  return shapeLayers(path, { kind: 'tile', width, height, layers, matrix, repeats: true }, opacity, place)
}

/** A path filled with a pattern, which is how Satori writes every background image and gradient. */
export async function patternLayers(
  pattern: Element,
  path: Path,
  opacity: number,
  place: Place,
  conversion: Conversion,
): Promise<Layer[]> {
  const bounds = boundsOf(path)
  const tile =
    pattern.attributes.get('patternUnits') === 'userSpaceOnUse'
      ? rectIn(pattern)
      : boundsUnder(onto(bounds), rectIn(pattern))
  const window = intersection(place.window, touched(boundsUnder(place.matrix, bounds)))
  if (isEmpty(tile) || isEmpty(window)) return []
  const shown = grown(intersection(bounds, boundsUnder(inverse(place.matrix), window)), -SLACK)
  const repeats = repeatsOver(tile, shown)
  if (!repeats) return tiled(childrenOf(pattern), tile, path, opacity, place, conversion)

  const [first, second, third] = childrenOf(pattern)
  if (
    repeats.length === 1 &&
    second?.name === 'rect' &&
    !third &&
    contains(boundsUnder([1, 0, 0, 1, repeats[0]!.x, repeats[0]!.y], rectIn(second)), shown)
  ) {
    const gradient = gradientOf(first!, rectIn(second), startingAt(repeats[0]!, place.matrix))
    if (gradient) return shapeLayers(path, gradient, opacity, place)
  }
  const layers: Layer[] = []
  for (const repeat of repeats) {
    const upright = isUpright(place.matrix)
    const part =
      upright && repeats.length > 1
        ? intersection(window, snapped(boundsUnder(place.matrix, repeat)))
        : window
    const content = await conversion.layersOf(childrenOf(pattern), {
      matrix: startingAt(repeat, place.matrix),
      window: part,
      limit: place.limit,
      scale: place.scale,
    })
    layers.push(
      ...grouped(content, {
        window: part,
        masks: upright || repeats.length === 1 ? [] : [white(rectPath(repeat), place)],
      }),
    )
  }
  return grouped(layers, { window, masks: [white(path, place)], opacity })
}
