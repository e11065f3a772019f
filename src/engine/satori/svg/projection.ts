// Perspective, which SVG lacks. An element is painted flat, and its pixels are then laid on the card.
import { type Bitmap, blankBitmap, pixelsOf, type Rect } from '../../../raster/bitmap.ts'
import { free } from '../../../raster/free.ts'
import { scaling } from '../../../raster/matrix.ts'
import { painted } from '../../../raster/paint/layers.ts'
import { between, grown, intersection, isEmpty, scaledRect, touched } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import { childrenOf, type Element, numbersIn } from '../../../svg/element.ts'
import { effortLimit } from '../../effort.ts'
import type { Conversion, Place } from './context.ts'
import { boundsOfLayers } from './grouping.ts'

/** A 3x3 matrix, row by row, that takes (x, y, 1) to (X, Y, W). The point lands at (X / W, Y / W), if W is positive. */
type Projection = readonly number[]

/** A flat picture with more pixels than this is painted smaller. */
const MOST_FLAT_PIXELS = 2 ** 22
/** The results stay in memory until the card is painted. This is 48 MB. */
const MOST_KEPT_PIXELS = 12e6
/** About two seconds' painting. */
const MOST_PAINTED_PIXELS = 2e8
/** Where a plane runs on to the horizon, it is painted this far. */
const WHOLE_PLANE = { x: -4096, y: -4096, width: 12288, height: 12288 }

type Spend = (pixels: number) => void
const limits = new WeakMap<Conversion, Record<'keep' | 'paint', Spend>>()

/** What Satori is given as `projectPlane`. Its matrix is 4x4, column by column. */
export function projectionSvg(svg: string, { matrix }: { matrix: number[] }): string {
  return `<projection matrix="${[0, 4, 12, 1, 5, 13, 3, 7, 15].map((at) => matrix[at]).join(' ')}">${svg}</projection>`
}

const times = (a: Projection, b: Projection): Projection =>
  a.map((_, at) =>
    [0, 1, 2].reduce((sum, step) => sum + a[at - (at % 3) + step]! * b[step * 3 + (at % 3)]!, 0),
  )

function inverted(matrix: Projection): Projection {
  const entry = (row: number, column: number): number => matrix[(row % 3) * 3 + (column % 3)]!
  const cofactor = (row: number, column: number): number =>
    entry(row + 1, column + 1) * entry(row + 2, column + 2) -
    entry(row + 1, column + 2) * entry(row + 2, column + 1)
  const determinant = [0, 1, 2].reduce((sum, column) => sum + entry(0, column) * cofactor(0, column), 0)
  return matrix.map((_, at) => cofactor(at % 3, Math.floor(at / 3)) / determinant)
}

/** The part of `most` that a projected rectangle can touch. */
function reachOf({ x, y, width, height }: Rect, projection: Projection, most: Rect): Rect {
  const corners = [x, x + width].flatMap((across) =>
    [y, y + height].map((down) =>
      [0, 3, 6].map((row) => projection[row]! * across + projection[row + 1]! * down + projection[row + 2]!),
    ),
  )
  if (!corners.every(([, , w]) => w! > 0)) return most
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]! / corner[2]!)) as [
    number[],
    number[],
  ]
  return intersection(
    touched(between(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys))),
    most,
  )
}

/** Mixes two premultiplied pixels, two channels at a time. `share` is of 256. */
function mixed(one: number, other: number, share: number): number {
  const even = ((one & 0xff00ff) * (256 - share) + (other & 0xff00ff) * share) >>> 8
  const odd = ((one >>> 8) & 0xff00ff) * (256 - share) + ((other >>> 8) & 0xff00ff) * share
  return (even & 0xff00ff) | (odd & 0xff00ff00)
}

/** `back` takes a point of the scene to the flat picture, whose outermost pixels must be clear. */
function warped(flat: Bitmap, back: Projection, rect: Rect): Bitmap {
  const [a, b, c, d, e, f, g, h, i] = back as [
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
  ]
  const bitmap = blankBitmap(rect.width, rect.height)
  const [from, to, { width, height }] = [pixelsOf(flat), pixelsOf(bitmap), flat]
  for (let at = 0, y = rect.y + 0.5; at < to.length; y++)
    for (let x = rect.x + 0.5; x < rect.x + rect.width; x++, at++) {
      const w = g * x + h * y + i
      const across = (a * x + b * y + c) / w - 0.5
      const down = (d * x + e * y + f) / w - 0.5
      if (!(w > 0 && across >= 0 && down >= 0 && across < width - 1 && down < height - 1)) continue
      const first = (down | 0) * width + (across | 0)
      const share = (across * 256) & 255
      const above = mixed(from[first]!, from[first + 1]!, share)
      to[at] = mixed(above, mixed(from[first + width]!, from[first + width + 1]!, share), (down * 256) & 255)
    }
  return bitmap
}

/** The layers of a `<projection>`. */
export async function projectedLayers(
  element: Element,
  place: Place,
  conversion: Conversion,
): Promise<Layer[]> {
  const [a, b, c, d, e, f] = place.matrix
  const toScene = times([a, c, e, b, d, f, 0, 0, 1], numbersIn(element.attributes.get('matrix')))
  const toPlane = inverted(toScene)
  if (!toPlane.every(Number.isFinite)) return []
  const shown = grown(reachOf(place.window, toPlane, WHOLE_PLANE), 1)
  const flatAt = (scale: number): Promise<Layer[]> => {
    const window = scaledRect(shown, scale)
    return conversion.layersOf(childrenOf(element), { matrix: scaling(scale), scale, window, limit: window })
  }
  const problem = 'it has too much in perspective to draw.'
  const spend = limits.get(conversion) ?? {
    keep: effortLimit(MOST_KEPT_PIXELS, problem),
    paint: effortLimit(MOST_PAINTED_PIXELS, problem),
  }
  limits.set(conversion, spend)

  let scale = place.scale ?? 1
  let layers = await flatAt(scale)
  const { width, height } = boundsOfLayers(layers)
  if (width * height > MOST_FLAT_PIXELS) {
    scale *= Math.sqrt(MOST_FLAT_PIXELS / (width * height))
    layers = await flatAt(scale)
  }
  const bounds = grown(boundsOfLayers(layers), 1)
  const fromFlat = times(toScene, [1 / scale, 0, bounds.x / scale, 0, 1 / scale, bounds.y / scale, 0, 0, 1])
  const rect = reachOf({ ...bounds, x: 0, y: 0 }, fromFlat, place.window)
  if (layers.length === 0 || isEmpty(rect)) return []
  spend.keep(rect.width * rect.height)
  spend.paint(bounds.width * bounds.height)
  const flat = painted(layers, bounds)
  const bitmap = warped(flat, inverted(fromFlat), rect)
  free(flat.data)
  return [{ kind: 'pixels', rect, bitmap, opacity: 1 }]
}
