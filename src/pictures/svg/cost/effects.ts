import type { Rect } from '../../../raster/bitmap.ts'
import { boundsUnder, IDENTITY, inverse, onto, product, scalesOf } from '../../../raster/matrix.ts'
import { areaOf, grown, overlap } from '../../../raster/rect.ts'
import { childrenOf, type Element, make } from '../../../svg/element.ts'
import { UNBOUNDED } from '../css/filter-functions.ts'
import { regionOf } from '../definitions.ts'
import { countedCopy } from '../expand.ts'
import { demandsOf, offWholePixels, spellOutShadows } from '../filters.ts'
import { DEEPEST, tooDeep } from '../limits.ts'
import { isDrawn, matrixOf } from '../shapes.ts'
import type { Estimate, View } from './estimate.ts'
import { NANOSECONDS, outlineCost } from './timings.ts'

/** What gives an element a layer of its own, unless it has this value. */
export const LAYER_PROPERTIES = new Map(
  Object.entries({
    opacity: '1',
    'clip-path': 'none',
    mask: 'none',
    filter: 'none',
    'mix-blend-mode': 'normal',
    isolation: 'auto',
  }),
)
const STEPS_A_PRIMITIVE = 100
/** What is hidden still counts towards the bounding box of its group. */
const HIDDEN = {
  visibility: 'hidden',
  fill: 'black',
  stroke: 'none',
  'marker-start': 'none',
  'marker-mid': 'none',
  'marker-end': 'none',
}

/** Takes away the layers of an element and of all in it. */
export function flatten(element: Element, hides: boolean): void {
  for (const name of LAYER_PROPERTIES.keys()) element.attributes.delete(name)
  if (hides && element.name !== 'g')
    for (const [name, value] of Object.entries(HIDDEN)) element.attributes.set(name, value)
  for (const child of childrenOf(element)) if (isDrawn(child)) flatten(child, hides)
}

/**
 * Gives `element` a copy of its own of a definition, for `inside` to count and change.
 * A definition that leads back to itself is dropped there.
 */
export function withOwnCopy(
  element: Element,
  name: string,
  definition: Element,
  estimate: Estimate,
  inside: (copy: Element) => void,
): void {
  if (estimate.openDefinitions.has(definition)) return void element.attributes.set(name, 'none')
  if (estimate.openDefinitions.add(definition).size > DEEPEST) throw tooDeep()
  const copy = countedCopy(definition, estimate.job)
  element.attributes.set(name, estimate.job.define(copy, definition))
  inside(copy)
  estimate.openDefinitions.delete(definition)
}

function countFilterImage(primitive: Element, view: View, estimate: Estimate): void {
  const { job } = estimate
  const shown = job.find(primitive.attributes.get('href'))
  if (!shown) estimate.embedded.show(primitive, view.visible)
  if (!shown) return
  if (!isDrawn(shown)) return void primitive.attributes.delete('href')
  const holder = make('g', {}, [countedCopy(shown, job)])
  flatten(holder, false)
  primitive.attributes.set('href', job.define(holder).slice('url('.length, -1))
  estimate.countChildren(holder, view)
}

/** Cuts a filter's region down to what can reach the canvas. With no region, nothing of the element shows. */
export function applyFilter(
  element: Element,
  { matrix, visible }: View,
  estimate: Estimate,
): { region?: Rect; cost: number; buffers: number } | undefined {
  const filter = estimate.job.find(element.attributes.get('filter'), 'filter')
  if (!filter) return undefined
  estimate.job.allowance.spend('steps', filter.children.length * STEPS_A_PRIMITIVE)
  spellOutShadows(filter)
  const [box, scale] = [estimate.job.boxes.of(element), Math.max(...scalesOf(matrix))]
  const { reach, ...demands } = demandsOf(filter, box, scale)
  // The box leaves out strokes and markers, so there is room for those too.
  const reached = box && grown(box, reach / scale + Math.max(box.width, box.height) / 2)
  const asked = filter.attributes.has(UNBOUNDED) ? reached : regionOf(filter, box)
  const reaching = grown(visible, 2 + Math.min(reach || 0, Math.max(visible.width, visible.height)))
  const region = asked && overlap(asked, boundsUnder(inverse(matrix), reaching))
  if (!region) return demands
  withOwnCopy(element, 'filter', filter, estimate, (copy) => {
    for (const [name, side] of Object.entries({
      filterUnits: 'userSpaceOnUse',
      ...offWholePixels(region, matrix),
    }))
      copy.attributes.set(name, `${side}`)
    for (const primitive of childrenOf(copy))
      if (primitive.name === 'feImage')
        countFilterImage(primitive, { matrix, visible: boundsUnder(matrix, region) }, estimate)
  })
  return { ...demands, region }
}

const unitsOf = (definition: Element, name: string, box: Rect | undefined) =>
  box && definition.attributes.get(name) === 'objectBoundingBox' ? onto(box) : IDENTITY

/** Counts a clip path, with those that clip it and its shapes. Gives the buffers that it needs. */
export function applyClip(
  element: Element,
  view: View,
  estimate: Estimate,
  box = estimate.job.boxes.of(element),
): number {
  const { job, openDefinitions } = estimate
  const clip = job.find(element.attributes.get('clip-path'), 'clipPath')
  if (clip && openDefinitions.has(clip)) element.attributes.delete('clip-path')
  if (!clip || openDefinitions.has(clip)) return 0
  if (openDefinitions.add(clip).size > DEEPEST) throw tooDeep()
  const matrix = product(view.matrix, matrixOf(clip), unitsOf(clip, 'clipPathUnits', box))
  estimate.nanoseconds += areaOf(view.visible) * NANOSECONDS.clip
  let buffers = applyClip(clip, view, estimate, box)
  for (const shape of childrenOf(clip).filter(isDrawn)) {
    const [hull, own] = [job.boxes.hull(shape), product(matrix, matrixOf(shape))]
    job.allowance.spend('elements')
    for (const name of ['mask', 'filter']) shape.attributes.delete(name)
    for (const name of ['marker-start', 'marker-mid', 'marker-end']) shape.attributes.set(name, 'none')
    if (!hull) continue
    const shown = overlap(boundsUnder(own, hull.box), view.visible)
    estimate.nanoseconds +=
      outlineCost(shape, hull, Math.max(...scalesOf(own)), shown) + areaOf(shown) * NANOSECONDS.flat
    buffers = Math.max(buffers, 2 * applyClip(shape, { ...view, matrix: own }, estimate))
  }
  openDefinitions.delete(clip)
  return buffers + 1.25
}

/** Counts a mask, and any that masks it. Gives the buffers that it needs. */
export function applyMask(
  element: Element,
  view: View,
  estimate: Estimate,
  box = estimate.job.boxes.of(element),
): number {
  const mask = estimate.job.find(element.attributes.get('mask'), 'mask')
  let buffers = 0
  if (!mask) return buffers
  withOwnCopy(element, 'mask', mask, estimate, (copy) => {
    estimate.nanoseconds += areaOf(view.visible) * NANOSECONDS.mask
    estimate.countChildren(copy, {
      ...view,
      matrix: product(view.matrix, unitsOf(copy, 'maskContentUnits', box)),
    })
    buffers = 1.25 + applyMask(copy, view, estimate, box)
  })
  return buffers
}
