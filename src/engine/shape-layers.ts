import type { Rect } from '../raster/bitmap.ts'
import { boundsUnder, IDENTITY, type Matrix } from '../raster/matrix.ts'
import { type Outline, transformed } from '../raster/outline.ts'
import { boundsOf, type Path, rectPath } from '../raster/path.ts'
import { between, intersection, isEmpty, isOnPixels, snapped, touched } from '../raster/rect.ts'
import type { Layer, Paint } from '../raster/scene.ts'

/** Where a shape is drawn in the scene. */
export interface Placement {
  /** From the shape's own coordinates to the scene's. */
  matrix: Matrix
  /** How many of the scene's pixels make one of the layout's. It is already part of `matrix`. Default 1. */
  scale?: number
  /** The part of the scene in which the shape can show. */
  window: Rect
}

function isUprightRect({ steps, points }: Outline): boolean {
  const [x0, y0, x1, y1, x2, y2, x3, y3] = points
  return steps === 'MLLL' && y0 === y1 && x1 === x2 && y2 === y3 && x3 === x0
}

export function shapeLayers(
  path: Path,
  paint: Paint,
  opacity: number,
  { matrix, window, scale = 1 }: Placement,
  evenOdd = false,
): Layer[] {
  let outline = transformed(path, matrix)
  // As in a browser, a box on whole pixels stays on them at any scale, or seams would show between neighbours.
  if (scale % 1 !== 0 && matrix[0] === scale && isUprightRect(outline) && isOnPixels(boundsOf(path)))
    outline = transformed(rectPath(snapped(boundsUnder(matrix, boundsOf(path)))), IDENTITY)
  const bounds = between(outline.left, outline.top, outline.right, outline.bottom)
  const rect = intersection(touched(bounds), window)
  if (isEmpty(rect) || opacity <= 0) return []
  if (paint.kind === 'solid' && isUprightRect(outline) && isOnPixels(bounds))
    return [{ kind: 'fill', rect, colour: paint.colour, opacity }]
  return [{ kind: 'shape', rect, outline, evenOdd, paint, opacity }]
}

/** Leaves some markup to resvg, on a canvas just large enough. It is given no groups, which trap it off the canvas. */
export function resvgLayers(
  markup: string,
  bounds: Rect,
  opacity: number,
  { matrix, window }: Placement,
): Layer[] {
  const rect = intersection(touched(boundsUnder(matrix, bounds)), window)
  if (isEmpty(rect) || opacity <= 0) return []
  const moved: Matrix = [matrix[0], matrix[1], matrix[2], matrix[3], matrix[4] - rect.x, matrix[5] - rect.y]
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${rect.width}" height="${rect.height}"><g transform="matrix(${moved.join(' ')})">${markup}</g></svg>`
  return [{ kind: 'vector', rect, svg, opacity }]
}
