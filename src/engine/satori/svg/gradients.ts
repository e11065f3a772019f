import type { Rect } from '../../../raster/bitmap.ts'
import { parseTint } from '../../../raster/colour.ts'
import { IDENTITY, type Matrix, onto, product } from '../../../raster/matrix.ts'
import type { Gradient } from '../../../raster/scene.ts'
import { childrenOf, type Element, shareIn } from '../../../svg/element.ts'
import { readTransform } from '../../../svg/transform.ts'

function unitsOf({ name: tag, attributes }: Element): Matrix {
  const number = (name: string, absent: number): number => shareIn(attributes.get(name), absent)
  if (tag === 'radialGradient')
    return [number('r', 0.5), 0, 0, number('r', 0.5), number('cx', 0.5), number('cy', 0.5)]
  const [x, y] = [number('x1', 0), number('y1', 0)]
  const [dx, dy] = [number('x2', 1) - x, number('y2', 0) - y]
  return [dx, dy, -dy, dx, x, y]
}

/** The gradient that fills a shape with these bounds, or undefined if only resvg can draw it. */
export function gradientOf(element: Element, bounds: Rect, toScene: Matrix): Gradient | undefined {
  const { name, attributes } = element
  const spreadMethod = attributes.get('spreadMethod')
  if (
    !name.endsWith('Gradient') ||
    attributes.get('fx') ||
    attributes.get('fy') ||
    spreadMethod === 'reflect'
  )
    return undefined
  const stops: Gradient['stops'] = []
  for (const { attributes } of childrenOf(element)) {
    const tint = parseTint(attributes.get('stop-color') ?? 'black')
    if (!tint) return undefined
    const offset = Math.min(1, Math.max(stops.at(-1)?.offset ?? 0, shareIn(attributes.get('offset'))))
    stops.push({
      colour: tint.colour,
      opacity: tint.opacity * shareIn(attributes.get('stop-opacity'), 1),
      offset,
    })
  }
  const space = attributes.get('gradientUnits') === 'userSpaceOnUse' ? IDENTITY : onto(bounds)
  const matrix = product(toScene, space, readTransform(attributes.get('gradientTransform')), unitsOf(element))
  if (stops.length === 0 || matrix[0] * matrix[3] === matrix[1] * matrix[2]) return undefined
  return {
    kind: name === 'radialGradient' ? 'radial' : 'linear',
    matrix,
    stops,
    repeats: spreadMethod === 'repeat',
  }
}
