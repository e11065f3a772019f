import { forEachLine, type Outline } from '../../../raster/outline.ts'
import type { Path } from '../../../raster/path.ts'
import type { PlacedGlyph, Wording } from '../../../raster/scene.ts'
import type { RunPaths, SkipInkBand } from '../modules/fonts.ts'

/** Text where Satori wants it, not yet moved to any grid. */
export type TextRun = Omit<Wording, 'matrix'>

export function glyphsOf({ clusters, size }: TextRun): PlacedGlyph[] {
  return clusters.flatMap((cluster) =>
    cluster.glyphs.map(({ outline, x, y }) => ({
      outline,
      x: cluster.x + x * size,
      y: cluster.y + y * size,
    })),
  )
}

export function pathOfRuns(runs: readonly TextRun[]): Path {
  const path: Path = { steps: '', points: [] }
  for (const run of runs) {
    const { size, slant } = run
    for (const {
      outline: { steps, points, unitsPerEm },
      x,
      y,
    } of glyphsOf(run)) {
      const scale = size / unitsPerEm
      path.steps += steps
      for (let at = 0; at < points.length; at += 2)
        path.points.push(x + (points[at]! - points[at + 1]! * slant) * scale, y + points[at + 1]! * scale)
    }
  }
  return path
}

/** From where to where a glyph has ink between two rows, all relative to its origin. */
function inkBetween(
  outline: Outline,
  size: number,
  top: number,
  bottom: number,
): [left: number, right: number] | undefined {
  let [left, right] = [Infinity, -Infinity]
  if (outline.bottom * size < top) return undefined
  forEachLine(outline, size, (x0, y0, x1, y1) => {
    if (Math.max(y0, y1) < top || Math.min(y0, y1) > bottom || y0 === y1) return
    for (const y of [y0, y1]) {
      const x = x0 + ((x1 - x0) * (Math.max(top, Math.min(bottom, y)) - y0)) / (y1 - y0)
      left = Math.min(left, x)
      right = Math.max(right, x)
    }
  })
  return left <= right ? [left, right] : undefined
}

/** The gaps that an underline leaves for the letters that cross it. The shares of its width are Satori's own. */
export function inkAcross(run: TextRun, { underlineY, strokeWidth }: SkipInkBand): RunPaths['boxes'] {
  const [y1, y2, clearance] = [
    underlineY - strokeWidth / 4,
    underlineY + strokeWidth * 2.5,
    strokeWidth * 0.6,
  ]
  return glyphsOf(run).flatMap(({ outline, x, y }) => {
    const ink = inkBetween(outline, run.size, y1 - y, y2 - y)
    return ink
      ? [{ x1: Math.floor(x + ink[0]) - clearance, x2: Math.ceil(x + ink[1]) + clearance, y1, y2 }]
      : []
  })
}
