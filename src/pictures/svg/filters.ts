import type { Rect } from '../../raster/bitmap.ts'
import { boundsUnder, type Matrix, scalesOf } from '../../raster/matrix.ts'
import {
  adopt,
  allIn,
  childrenOf,
  type Element,
  inherited,
  make,
  numberOf,
  numbersIn,
} from '../../svg/element.ts'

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

/** In pixels: more than single precision loses, and less than shows. */
const NUDGE = 0.02
const MOST_NUDGES = 5

/**
 * The region, a hair smaller if it spans a whole number of pixels. resvg rounds its size up twice, by different sums,
 * and some primitives trap if the two differ.
 */
export function offWholePixels(region: Rect, matrix: Matrix): Rect {
  const [across, down] = scalesOf(matrix)
  const nudged = { ...region }
  for (let nudges = 0; nudges < MOST_NUDGES; nudges++) {
    const { width, height } = boundsUnder(matrix, nudged)
    if ([width, height].every((side) => Math.abs(side - Math.round(side)) > NUDGE / 2)) break
    nudged.width -= Math.min(NUDGE / across, nudged.width / 2)
    nudged.height -= Math.min(NUDGE / down, nudged.height / 2)
  }
  return nudged
}

/** In sRGB, resvg's `feDropShadow` has too pale a colour. The primitives that it stands for do not. */
export function spellOutShadows(filter: Element): void {
  const steps = childrenOf(filter).flatMap((step) => {
    if (step.name !== 'feDropShadow' || inherited(step, 'color-interpolation-filters') !== 'sRGB')
      return [step]
    const given = { dx: 2, dy: 2, stdDeviation: 2, ...Object.fromEntries(step.attributes) }
    const only = (...names: string[]): object =>
      Object.fromEntries(
        Object.entries(given).filter(([name]) => [...names, 'color-interpolation-filters'].includes(name)),
      )
    return [
      make('feOffset', { ...only('in'), result: 'shadow-caster' }),
      make('feGaussianBlur', only('stdDeviation')),
      make('feOffset', { ...only('dx', 'dy'), result: 'shadow-shape' }),
      make('feFlood', only('flood-color', 'flood-opacity')),
      make('feComposite', { ...only(), in2: 'shadow-shape', operator: 'in', result: 'shadow' }),
      make('feComposite', {
        ...only('result', 'x', 'y', 'width', 'height'),
        in: 'shadow-caster',
        in2: 'shadow',
      }),
    ]
  })
  adopt(filter, steps)
}
