import { addLine } from './area.ts'
import type { Shade } from './mote.ts'
import { scratch } from './scratch.ts'

/**
 * A pixel is a place on one ramp of colours: clear, rim, outline, outer, middle, inner, with blends between all but
 * the first two. Each lies on the one before, so painting is keeping the greater number, and no frame is quantised.
 */
export const BLENDS = 5
export const RIM_INDEX = 1
export const OUTLINE_INDEX = RIM_INDEX + BLENDS
const INDEX: Record<Shade, number> = {
  outer: OUTLINE_INDEX + BLENDS,
  middle: OUTLINE_INDEX + 2 * BLENDS,
  inner: OUTLINE_INDEX + 3 * BLENDS,
}

/** After the ramp come blends of outer and inner, for where the heart leaps out of the middle flame. */
const LEAP_INDEX = INDEX.inner
/** Last come the middle colour and its blends with the inner one again, for what flies behind the fire. */
const BEHIND_INDEX = LEAP_INDEX + BLENDS

/** A closed line: x and y in turn, in pixels, ending where it starts. It must lie inside the canvas. */
export type Polygon = readonly number[]

export interface Canvas {
  size: number
  pixels: Uint8Array
  /** The change in coverage at each pixel. All zero between fills. */
  changes: Float32Array
}

const [pixelMemory, changeMemory] = [scratch(), scratch()]

/** Good until the next one is asked for. */
export function canvasOf(size: number): Canvas {
  const changes = new Float32Array(changeMemory(size * size * 4).buffer, 0, size * size).fill(0)
  return { size, pixels: pixelMemory(size * size), changes }
}

/** Paints the pixels from `from` up to `to`, each of which is covered by `blends` parts in `BLENDS`. */
type Brush = (pixels: Uint8Array, from: number, to: number, blends: number) => void

const isMostly = (blends: number): boolean => blends > BLENDS / 2

/** An inner flame is kept inside the outer one. */
function inside(full: number): Brush {
  return (pixels, from, to, blends) => {
    for (let pixel = from; pixel < to; pixel++) {
      const under = pixels[pixel]!
      if (under < INDEX.outer - BLENDS / 2 || under >= full) continue
      if (under >= full - BLENDS) pixels[pixel] = Math.max(under, full - BLENDS + blends)
      else if (under === INDEX.outer && blends < BLENDS) pixels[pixel] = LEAP_INDEX + blends
      // Where the palette has no blend of the two colours, the edge is hard.
      else if (isMostly(blends)) pixels[pixel] = full
    }
  }
}

export const BRUSHES: Record<Shade | 'spark' | 'core', Brush> = {
  // It goes first, and its edge blends with an outline that is yet to come.
  outer(pixels, from, to, blends) {
    if (blends === BLENDS) pixels.fill(INDEX.outer, from, to)
    else for (let at = from; at < to; at++) pixels[at] = Math.max(pixels[at]!, OUTLINE_INDEX + blends)
  },
  middle: inside(INDEX.middle),
  inner: inside(INDEX.inner),
  spark(pixels, from, to, blends) {
    for (let at = from; at < to; at++) if (pixels[at] === 0 && isMostly(blends)) pixels[at] = BEHIND_INDEX
  },
  core(pixels, from, to, blends) {
    for (let at = from; at < to; at++)
      if (pixels[at]! >= BEHIND_INDEX) pixels[at] = Math.max(pixels[at]!, BEHIND_INDEX + blends)
  },
}

export function fill({ size, pixels, changes }: Canvas, polygon: Polygon, brush: Brush): void {
  let [left, top, right, bottom] = [size, size, 0, 0]
  for (let at = 2; at < polygon.length; at += 2) {
    addLine(changes, size, polygon[at - 2]!, polygon[at - 1]!, polygon[at]!, polygon[at + 1]!)
    left = Math.min(left, Math.floor(polygon[at]!))
    right = Math.max(right, Math.floor(polygon[at]!) + 1)
    top = Math.min(top, Math.floor(polygon[at + 1]!))
    bottom = Math.max(bottom, Math.floor(polygon[at + 1]!))
  }
  for (let y = top; y <= bottom; y++) {
    let covered = 0
    let from = 0
    for (let pixel = y * size + left, end = y * size + right; pixel <= end; pixel++) {
      if (changes[pixel] === 0) continue
      const blends = Math.min(BLENDS, (Math.abs(covered) * BLENDS + 0.5) | 0)
      if (blends > 0) brush(pixels, from, pixel, blends)
      covered += changes[pixel]!
      changes[pixel] = 0
      from = pixel
    }
  }
}
