import { type Point, trace } from '../curve.ts'
import type { Figure } from '../merge.ts'
import { CANVAS, OUTLINE, RIM } from '../svg.ts'
import type { Burn } from './burn.ts'
import { BRUSHES, type Canvas, fill, type Polygon } from './canvas.ts'
import { type Mote, placedRuns } from './mote.ts'
import { forEachPiece, type Run } from './spline.ts'
import { stroke } from './stroke.ts'

/** Enough straight lines for a curve of the still to stray less than a fifth of a pixel. */
const CURVE_STEPS = 24
/** How far a line may stray from a moving curve, in pixels. */
const FLATNESS = 0.12

function polygonOf(runs: readonly Run[], curves: Figure, zoom: number): Polygon {
  const start = runs[0]?.[0] ?? curves[0]![0]
  const polygon = [start[0] * zoom, start[1] * zoom]
  const addPiece = (a: Point, b: Point, c: Point): void => {
    const bend = (Math.abs(a[0] - 2 * b[0] + c[0]) + Math.abs(a[1] - 2 * b[1] + c[1])) * zoom
    let steps = 1
    while (4 * steps * steps * FLATNESS < bend) steps++
    for (let step = 1; step <= steps; step++) {
      const t = step / steps
      const s = 1 - t
      polygon.push(
        (s * s * a[0] + 2 * s * t * b[0] + t * t * c[0]) * zoom,
        (s * s * a[1] + 2 * s * t * b[1] + t * t * c[1]) * zoom,
      )
    }
  }
  for (const run of runs) forEachPiece(run, addPiece)
  for (const point of trace(curves, CURVE_STEPS)) polygon.push(point[0] * zoom, point[1] * zoom)
  return polygon
}

/** Paints the fire as it is at `time`, in beats. At 0 it is the still, from the still's own curves. */
export function paintFrame(canvas: Canvas, { layers, thrown }: Burn, time: number): void {
  const zoom = canvas.size / CANVAS
  const flying = (motes: readonly Mote[]) =>
    motes
      .filter(({ born, gone }) => born <= time && time < gone)
      .map(({ born, gone, shade, poseAt }) => {
        const pose = poseAt((time - born) / (gone - born))
        return {
          shade,
          polygon: polygonOf(placedRuns(pose), [], zoom),
          edge: shade === 'outer' ? pose.scale : 0,
        }
      })
  const flames = layers.flatMap(({ shade, still, foot, runsAt, wisps }) => {
    const polygon = time === 0 ? polygonOf([], still, zoom) : polygonOf(runsAt(time), foot, zoom)
    return [{ shade, polygon, edge: shade === 'outer' ? 1 : 0 }, ...flying(wisps)]
  })

  canvas.pixels.fill(0)
  for (const { polygon, shade } of flames) fill(canvas, polygon, BRUSHES[shade])
  for (const { polygon, edge } of flames)
    if (edge > 0) stroke(canvas, polygon, (RIM.width / 2) * edge * zoom, (OUTLINE.width / 2) * edge * zoom)
  for (const { polygon, shade } of flying(thrown))
    fill(canvas, polygon, shade === 'inner' ? BRUSHES.core : BRUSHES.spark)
}
