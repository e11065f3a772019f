import type { Rect } from '../../raster/bitmap.ts'
import { boundsUnder, onto } from '../../raster/matrix.ts'
import { areaOf } from '../../raster/rect.ts'
import { childrenOf, type Element, shareIn } from '../../svg/element.ts'

const MARGINS = { x: '-10%', y: '-10%', width: '120%', height: '120%' }

/** For each kind, the attribute that says what its lengths are relative to, and those that it has unless told. */
const KINDS = new Map<string, [units: string, usual: object]>([
  ['linearGradient', ['gradientUnits', { x2: '100%' }]],
  ['radialGradient', ['gradientUnits', { cx: '50%', cy: '50%', r: '50%' }]],
  ['pattern', ['patternUnits', {}]],
  ['mask', ['maskUnits', MARGINS]],
  ['filter', ['filterUnits', MARGINS]],
])

/** Whether its lengths are shares of the bounding box of whatever uses it. */
export function isInBoxUnits({ name, attributes, parent }: Element): boolean {
  if (name.startsWith('fe')) return parent?.attributes.get('primitiveUnits') === 'objectBoundingBox'
  return KINDS.has(name) && attributes.get(KINDS.get(name)![0]) !== 'userSpaceOnUse'
}

/** resvg would take these percentages of our canvas, and not of the SVG's view box. */
export function fillDefaults({ name, attributes }: Element): void {
  for (const [key, value] of Object.entries(KINDS.get(name)?.[1] ?? {}))
    if (!attributes.has(key)) attributes.set(key, value)
}

/** resvg knows no `fr`. Moving the stops outward does the same, as long as both circles have one centre. */
export function applyFocalRadius(gradient: Element): void {
  const inner = shareIn(gradient.attributes.get('fr')) / shareIn(gradient.attributes.get('r'))
  if (!(inner > 0 && inner < 1)) return
  for (const { attributes } of childrenOf(gradient))
    attributes.set('offset', `${inner + shareIn(attributes.get('offset')) * (1 - inner)}`)
}

/** A filter's or pattern's rectangle in the user's space. `box` is that of what uses it. */
export function regionOf(definition: Element, box: Rect | undefined): Rect | undefined {
  const side = (name: string): number => shareIn(definition.attributes.get(name))
  const rect = { x: side('x'), y: side('y'), width: side('width'), height: side('height') }
  const region = isInBoxUnits(definition) ? box && boundsUnder(onto(box), rect) : rect
  return rect.width > 0 && rect.height > 0 && areaOf(region) > 0 ? region : undefined
}
