import type { Rect } from '../../raster/bitmap.ts'
import { allIn, childrenOf, type Element, numberOf, numbersIn } from './element.ts'

function largest(primitive: Element, ...names: string[]): number {
  return Math.max(
    0,
    ...names.flatMap((name) => numbersIn(primitive.attributes.get(name)).slice(0, 2).map(Math.abs)),
  )
}

/** How far, in its own units, a primitive may move a colour. */
function reachOf(primitive: Element): number {
  if (/^fe(?:Tile|Image)$/.test(primitive.name)) return Infinity
  const usualShadow = primitive.name === 'feDropShadow' ? 8 : 0
  return (
    usualShadow + 3 * largest(primitive, 'stdDeviation') + largest(primitive, 'dx', 'dy', 'radius', 'scale')
  )
}

/** Nanoseconds a pixel. `scale` is the pixels in one of its units. */
function costOf(primitive: Element, scale: number): number {
  const { name } = primitive
  if (name === 'feMorphology')
    return 100 + 4 * (2 * Math.max(1, largest(primitive, 'radius') * scale) + 1) ** 2
  if (name === 'feConvolveMatrix') return 100 + 12 * Math.max(3, largest(primitive, 'order')) ** 2
  if (name === 'feTurbulence') return 100 + 160 * Math.abs(numberOf(primitive, 'numOctaves', 1))
  if (/Lighting|Blur|Shadow/.test(name)) return 250
  return (name === 'feFlood' || name === 'feOffset' ? 20 : 60) * allIn(primitive).length
}

/** What a filter asks of resvg, with `scale` pixels to the user's unit. `reach` is in pixels. */
export function demandsOf(filter: Element, box: Rect | undefined, scale: number) {
  const ofBox = filter.attributes.get('primitiveUnits') === 'objectBoundingBox'
  const unit = scale * (ofBox && box ? Math.max(box.width, box.height) : 1)
  const primitives = childrenOf(filter)
  return {
    reach: primitives.reduce((sum, primitive) => sum + reachOf(primitive) * unit, 0),
    cost: primitives.reduce((sum, primitive) => sum + costOf(primitive, unit), 0),
    // Every result is kept, and a blur works in doubles.
    buffers: primitives.length + 3,
  }
}
