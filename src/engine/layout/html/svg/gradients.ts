import type { Rect } from '../../../../raster/bitmap.ts'
import { parseTint } from '../../../../raster/colour.ts'
import { IDENTITY, type Matrix, onto, product } from '../../../../raster/matrix.ts'
import type { Gradient } from '../../../../raster/scene.ts'
import { matrixIn } from './geometry.ts'
import { numberIn, type SvgElement } from './xml.ts'

function unitsOf({ tag, attributes }: SvgElement): Matrix {
  const number = (name: string, absent: number): number => numberIn(attributes[name], absent)
  if (tag === 'radialGradient')
    return [number('r', 0.5), 0, 0, number('r', 0.5), number('cx', 0.5), number('cy', 0.5)]
  const [x, y] = [number('x1', 0), number('y1', 0)]
  const [dx, dy] = [number('x2', 1) - x, number('y2', 0) - y]
  return [dx, dy, -dy, dx, x, y]
}

/** The gradient that fills a shape with these bounds, or nothing if it is one for resvg. */
export function gradientOf(element: SvgElement, bounds: Rect, toScene: Matrix): Gradient | undefined {
  const { gradientUnits, gradientTransform, spreadMethod = 'pad', fx, fy } = element.attributes
  if (!element.tag.endsWith('Gradient') || fx || fy || spreadMethod === 'reflect') return undefined
  const stops: Gradient['stops'] = []
  for (const { attributes } of element.children) {
    const tint = parseTint(attributes['stop-color'] ?? 'black')
    if (!tint) return undefined
    const offset = Math.min(1, Math.max(stops.at(-1)?.offset ?? 0, numberIn(attributes.offset)))
    stops.push({
      colour: tint.colour,
      opacity: tint.opacity * numberIn(attributes['stop-opacity'], 1),
      offset,
    })
  }
  const space = gradientUnits === 'userSpaceOnUse' ? IDENTITY : onto(bounds)
  const matrix = product(toScene, space, matrixIn(gradientTransform), unitsOf(element))
  if (stops.length === 0 || matrix[0] * matrix[3] === matrix[1] * matrix[2]) return undefined
  return {
    kind: element.tag === 'radialGradient' ? 'radial' : 'linear',
    matrix,
    stops,
    repeats: spreadMethod === 'repeat',
  }
}
