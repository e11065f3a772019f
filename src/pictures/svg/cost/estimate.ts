import type { Rect } from '../../../raster/bitmap.ts'
import type { Matrix } from '../../../raster/matrix.ts'
import type { Element } from '../../../svg/element.ts'
import type { Embedded } from '../embedded.ts'
import type { Job } from '../job.ts'

/** Where an element is drawn: the transform to the canvas, and the pixels there that matter. */
export interface View {
  matrix: Matrix
  visible: Rect
}

/** What the parts of the estimator share: its totals so far, and the way into an element's children. */
export interface Estimate {
  readonly job: Job
  readonly embedded: Embedded
  /** The canvas's pixels to one of the finished picture's. */
  readonly pixelRatio: number
  /** The definitions that are being followed. */
  readonly openDefinitions: Set<Element>
  nanoseconds: number
  /** Around all layers, in pixels. */
  layerBounds: Rect | undefined
  /** Counts an element's children, and gives the rectangle around what they paint. */
  countChildren(parent: Element, view: View): Rect | undefined
  /** Runs `inside` while its caller holds a buffer, and counts the bytes of both. */
  withBuffer<T>(inside: () => T, bytesOf: (result: T) => number): T
}
