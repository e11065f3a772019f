import type { Rect } from '../../../raster/bitmap.ts'
import { boundsUnder, IDENTITY, type Matrix, product, scalesOf } from '../../../raster/matrix.ts'
import { areaOf, enclosing, grown, overlap } from '../../../raster/rect.ts'
import { allIn, type Element, inherited, numberIn, numberOf } from '../../../svg/element.ts'
import { fitting, viewBoxIn } from '../../../svg/geometry.ts'
import { regionOf } from '../definitions.ts'
import { type Hull, matrixOf } from '../shapes.ts'
import { flatten, withOwnCopy } from './effects.ts'
import type { Estimate, View } from './estimate.ts'
import { NANOSECONDS, outlineCost, strokeReach } from './timings.ts'

const USUAL_MARKER_SIZE = 3

function viewBoxTransform(element: Element, viewport: Rect): Matrix | undefined {
  const box = viewBoxIn(element.attributes.get('viewBox'))
  return box && fitting(box, { ...viewport, x: 0, y: 0 }, element.attributes.get('preserveAspectRatio'))
}

/** resvg paints one whole tile, for each shape that the pattern fills. */
function countPattern(pattern: Element, box: Rect, { matrix }: View, estimate: Estimate): void {
  const region = regionOf(pattern, box)
  if (!region) return void pattern.attributes.set('width', '0')
  for (const [name, side] of Object.entries({ patternUnits: 'userSpaceOnUse', ...region }))
    pattern.attributes.set(name, `${side}`)
  const [across, down] = scalesOf(product(matrix, matrixOf(pattern, 'patternTransform')))
  const tile = { x: 0, y: 0, width: region.width * across, height: region.height * down }
  const ofBox = pattern.attributes.get('patternContentUnits') === 'objectBoundingBox'
  const content =
    viewBoxTransform(pattern, region) ?? (ofBox ? ([box.width, 0, 0, box.height, 0, 0] as const) : IDENTITY)
  estimate.nanoseconds += areaOf(tile) * NANOSECONDS.flat
  estimate.withBuffer(
    () =>
      estimate.countChildren(pattern, {
        matrix: product([across, 0, 0, down, 0, 0], content),
        visible: tile,
      }),
    () => 4 * areaOf(tile),
  )
}

/** Gives how far from the shape's points the marker reaches. */
function countMarker(marker: Element, shape: Element, count: number, view: View, estimate: Estimate): number {
  const { job } = estimate
  const [width, height] = ['markerWidth', 'markerHeight'].map((side) =>
    numberOf(marker, side, USUAL_MARKER_SIZE),
  )
  const unit =
    marker.attributes.get('markerUnits') === 'userSpaceOnUse'
      ? 1
      : numberIn(inherited(shape, 'stroke-width'), 1)
  const scale =
    Math.abs(unit) *
    Math.max(
      ...scalesOf(viewBoxTransform(marker, { x: 0, y: 0, width: width!, height: height! }) ?? IDENTITY),
    )
  const pixels = scale * Math.max(...scalesOf(view.matrix))
  const around = grown({ x: 0, y: 0, width: 0, height: 0 }, view.visible.width + view.visible.height)
  const [costBefore, boundsBefore] = [estimate.nanoseconds, estimate.layerBounds]
  job.allowance.spend('elements', count * allIn(marker).length)
  const box = estimate.countChildren(marker, { matrix: [pixels, 0, 0, pixels, 0, 0], visible: around })
  estimate.layerBounds = boundsBefore
  if (!box) return 0
  estimate.nanoseconds +=
    (count - 1) * (estimate.nanoseconds - costBefore) +
    count * areaOf(box) * pixels ** 2 * (NANOSECONDS.layer + NANOSECONDS.clip)
  const [x, y] = [box.x - numberOf(marker, 'refX'), box.y - numberOf(marker, 'refY')]
  return scale * Math.hypot(Math.max(-x, x + box.width), Math.max(-y, y + box.height))
}

/** A marker is clipped, and so has a layer at each of its points. Far from the canvas it must do without. */
function countMarkers(shape: Element, hull: Hull, view: View, estimate: Estimate): Rect | undefined {
  let all: Rect | undefined
  for (const name of ['marker-start', 'marker-mid', 'marker-end']) {
    const marker = estimate.job.find(inherited(shape, name), 'marker')
    if (!marker) continue
    withOwnCopy(shape, name, marker, estimate, (copy) => {
      const box = grown(
        hull.box,
        countMarker(copy, shape, name === 'marker-mid' ? hull.points : 1, view, estimate),
      )
      const [pixels, { visible }] = [boundsUnder(view.matrix, box), view]
      all = enclosing(all, box)
      if (areaOf(overlap(pixels, grown(visible, visible.width, visible.height))) >= areaOf(pixels) - 1) {
        estimate.layerBounds = enclosing(estimate.layerBounds, grown(pixels, 2))
      } else {
        copy.attributes.set('overflow', 'visible')
        flatten(copy, false)
      }
    })
  }
  return all
}

/** Counts what a shape or picture takes, and gives the rectangle around what it paints. */
export function countShape(shape: Element, view: View, estimate: Estimate): Rect | undefined {
  const hull = estimate.job.boxes.hull(shape)
  if (!hull) return void shape.attributes.set('display', 'none')
  const [across, down] = scalesOf(view.matrix)
  if (shape.attributes.get('vector-effect') === 'non-scaling-stroke') {
    const width = numberIn(inherited(shape, 'stroke-width'), 1)
    shape.attributes.set('stroke-width', `${(width * estimate.pixelRatio) / Math.sqrt(across * down)}`)
  }
  const box = grown(hull.box, strokeReach(shape))
  const shown = overlap(boundsUnder(view.matrix, box), view.visible)
  if (shape.name === 'image') {
    if (shown)
      estimate.embedded.show(shape, { width: hull.box.width * across, height: hull.box.height * down })
    estimate.nanoseconds += NANOSECONDS.shape + areaOf(shown) * NANOSECONDS.picture
    return hull.box
  }
  if (!shown)
    for (const [name, value] of Object.entries({ fill: 'black', stroke: 'none' }))
      shape.attributes.set(name, value)
  estimate.nanoseconds += outlineCost(shape, hull, Math.max(across, down), shown)
  for (const name of ['fill', 'stroke']) {
    const paint = inherited(shape, name) ?? (name === 'fill' ? 'black' : 'none')
    const server = estimate.job.find(paint)
    if (server?.name === 'pattern')
      withOwnCopy(shape, name, server, estimate, (copy) => countPattern(copy, hull.box, view, estimate))
    const cost = !server
      ? NANOSECONDS.flat
      : server.name === 'pattern'
        ? NANOSECONDS.picture
        : NANOSECONDS.gradient + server.children.length * NANOSECONDS.stop
    if (paint !== 'none') estimate.nanoseconds += (areaOf(shown) + (server?.children.length ?? 0) * 10) * cost
  }
  return enclosing(box, countMarkers(shape, hull, view, estimate))
}
