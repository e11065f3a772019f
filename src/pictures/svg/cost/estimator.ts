import type { Rect } from '../../../raster/bitmap.ts'
import { boundsUnder, inverse, product, scalesOf } from '../../../raster/matrix.ts'
import { areaOf, enclosing, grown, overlap } from '../../../raster/rect.ts'
import { childrenOf, type Element, make, sink } from '../../../svg/element.ts'
import type { Embedded } from '../embedded.ts'
import type { Job } from '../job.ts'
import { DEEPEST, tooDeep } from '../limits.ts'
import { isDrawn, matrixOf } from '../shapes.ts'
import { applyClip, applyFilter, applyMask, flatten, LAYER_PROPERTIES } from './effects.ts'
import type { Estimate, View } from './estimate.ts'
import { countShape } from './shape.ts'
import { NANOSECONDS } from './timings.ts'

/** Pixels by which a layer may overhang what is visible, beside half of that. */
const OVERHANG = 16

function isLayer({ attributes }: Element): boolean {
  return [...LAYER_PROPERTIES].some(([name, usual]) => (attributes.get(name) ?? usual) !== usual)
}

/**
 * Walks an SVG as resvg will, to learn what drawing it takes, and keeps every layer near the canvas.
 * resvg 0.34 paints whatever is translucent, clipped, masked or filtered on a layer as large as its content. It cuts
 * layers off two canvases from the corner of the layer below, and traps if nothing of one is left.
 */
export class CostEstimator implements Estimate {
  readonly job: Job
  readonly embedded: Embedded
  readonly pixelRatio: number
  nanoseconds = 0
  /** The most bytes that layers hold at once. */
  peakBytes = 0
  layerBounds: Rect | undefined
  readonly openDefinitions = new Set<Element>()
  #depth = 0

  constructor(job: Job, embedded: Embedded, pixelRatio: number) {
    this.pixelRatio = pixelRatio
    this.job = job
    this.embedded = embedded
  }

  countChildren(parent: Element, view: View): Rect | undefined {
    if (++this.#depth > 2 * DEEPEST) throw tooDeep()
    const boxes = childrenOf(parent).map((child) => (isDrawn(child) ? this.#visit(child, view) : undefined))
    this.#depth--
    return boxes.reduce(enclosing, undefined)
  }

  withBuffer<T>(inside: () => T, bytesOf: (result: T) => number): T {
    const before = this.peakBytes
    this.peakBytes = 0
    const result = inside()
    const own = bytesOf(result)
    this.peakBytes = Math.max(before, this.peakBytes + own)
    return result
  }

  #visit(element: Element, outer: View): Rect | undefined {
    const own = matrixOf(element)
    const view = { ...outer, matrix: product(outer.matrix, own) }
    if (![...view.matrix, ...inverse(view.matrix)].every(Number.isFinite))
      return void element.attributes.set('display', 'none')
    const box = isLayer(element)
      ? this.withBuffer(
          () => this.#layer(element, view),
          ({ bytes }) => bytes,
        ).box
      : this.#content(element, view)
    return box && boundsUnder(own, box)
  }

  #content(element: Element, view: View): Rect | undefined {
    return element.name === 'g' ? this.countChildren(element, view) : countShape(element, view, this)
  }

  #layer(element: Element, view: View): { box: Rect | undefined; bytes: number } {
    const { matrix, visible } = view
    const filtered = applyFilter(element, view, this)
    if (filtered?.region) this.#content(element, { matrix, visible: boundsUnder(matrix, filtered.region) })
    let box = filtered ? filtered.region : this.#content(element, view)
    const [across, down] = scalesOf(matrix)
    const near =
      box && overlap(grown(box, 2 / across, 2 / down), boundsUnder(inverse(matrix), grown(visible, 2)))
    if (!box || !near) {
      flatten(element, true)
      return { box: filtered ? this.job.boxes.of(element) : box, bytes: 0 }
    }
    const room = grown(visible, visible.width / 2 + OVERHANG, visible.height / 2 + OVERHANG)
    const isConfined =
      !filtered && areaOf(overlap(boundsUnder(matrix, box), room)) < areaOf(boundsUnder(matrix, box)) - 1
    if (isConfined) {
      // A filter that does nothing is the one way to give a layer a size.
      const filter = make('filter', { filterUnits: 'userSpaceOnUse', ...near }, [make('feOffset')])
      sink(element, ['id', 'transform', ...LAYER_PROPERTIES.keys()]).attributes.set(
        'filter',
        this.job.define(filter),
      )
      box = near
    }
    const pixels = grown(boundsUnder(matrix, box), 2)
    const area = areaOf(pixels)
    this.layerBounds = enclosing(this.layerBounds, pixels)
    this.nanoseconds += area * (NANOSECONDS.layer * (isConfined ? 3 : 1) + (filtered?.cost ?? 0))
    const clips = applyClip(element, { matrix, visible: pixels }, this)
    const masks = applyMask(element, { matrix, visible: pixels }, this)
    return { box, bytes: 4 * area * (1 + Math.max(filtered?.buffers ?? (isConfined ? 2 : 0), clips, masks)) }
  }
}
