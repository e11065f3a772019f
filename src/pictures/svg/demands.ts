import { resvgBytes } from '../../../wasm/resvg.ts'
import type { Need } from '../../../wasm/shared-memory.ts'
import type { Size } from '../../raster/bitmap.ts'
import { enclosing } from '../../raster/rect.ts'
import type { CardMemory } from '../budget/memory.ts'
import { resizeDemands } from '../resize.ts'
import type { CostEstimator } from './cost/estimator.ts'

/** For the canvas, the layers and the embedded pictures. */
const MOST_PIXEL_BYTES = 36 * 2 ** 20
/** In resvg's trees. */
const TREE_BYTES = { element: 1000, character: 3 }
/** An embedded picture is written as a PNG into the markup, and then decoded and premultiplied. */
const AN_EMBEDDED_PIXEL = { bytes: 12, nanoseconds: 80 }

/** What drawing an SVG at one size would take. */
export interface Demands {
  canvas: Size
  /** Of resvg's memory. */
  need: Need
  /** Of our own. */
  arrayBytes: number
  nanoseconds: number
  /** Above 1, its pixels do not fit. */
  shareOfRoom: number
  /** Whether the rest of its card leaves it less room than it could use. */
  isCramped: boolean
}

const bytesOf = ({ width, height }: Size): number => width * height * 4

/** The least canvas that holds `size`, and from which resvg cuts no layer off. */
function canvasFor(size: Size, { layerBounds }: CostEstimator): Size {
  const { width, height } = enclosing(layerBounds, { ...size, x: 0, y: 0 })!
  const side = (wanted: number, spanned: number): number =>
    Math.max(wanted, layerBounds ? Math.ceil(spanned / 2) + 4 : 0)
  return { width: side(size.width, width), height: side(size.height, height) }
}

/** It is drawn at `size`, and then enlarged if more is `wanted`. */
export function demandsOf(
  estimate: CostEstimator,
  tree: { elements: number; characters: number },
  { size, wanted }: { size: Size; wanted: Size },
  memory: CardMemory,
): Demands {
  const [canvas, embedded] = [canvasFor(size, estimate), estimate.embedded.pixels]
  const isEnlarged = bytesOf(size) < bytesOf(wanted)
  const pixelBytes = estimate.peakBytes + bytesOf(canvas) + embedded * AN_EMBEDDED_PIXEL.bytes
  const treeBytes = tree.elements * TREE_BYTES.element + tree.characters * TREE_BYTES.character
  const arrayBytes =
    estimate.job.allowance.bytes +
    tree.characters * TREE_BYTES.character +
    bytesOf(wanted) +
    (isEnlarged ? bytesOf(size) : 0)
  const mostBytes = memory.wasmRoom(arrayBytes)
  // The layers are gone by the time that the canvas is copied.
  const besidePixels =
    resvgBytes(canvas.width * canvas.height) -
    bytesOf(canvas) -
    Math.min(bytesOf(canvas), estimate.peakBytes) +
    treeBytes
  const room = Math.max(1, mostBytes - besidePixels)
  const enlarging = isEnlarged ? resizeDemands(size, size, wanted).nanoseconds : 0
  return {
    canvas,
    need: { bytes: besidePixels + pixelBytes, mostBytes },
    arrayBytes,
    nanoseconds: estimate.nanoseconds + embedded * AN_EMBEDDED_PIXEL.nanoseconds + enlarging,
    shareOfRoom: pixelBytes / Math.min(room, MOST_PIXEL_BYTES),
    isCramped: room < Math.min(pixelBytes, MOST_PIXEL_BYTES),
  }
}
