import { forEachLine, type Outline } from '../../raster/outline.ts'
import type { Path } from '../../raster/path.ts'
import type { PlacedGlyph } from '../../raster/scene.ts'

/** Glyphs where Satori wants them, not yet moved to any grid. */
export interface TextRun {
  glyphs: PlacedGlyph[]
  size: number
  /** How far a point moves right for each pixel above its baseline, for an italic that the font lacks. */
  slant: number
}

export function pathOfRuns(runs: readonly TextRun[]): Path {
  const path: Path = { steps: '', points: [] }
  for (const { glyphs, size, slant } of runs) {
    for (const {
      outline: { steps, points, unitsPerEm },
      x,
      y,
    } of glyphs) {
      const scale = size / unitsPerEm
      path.steps += steps
      for (let at = 0; at < points.length; at += 2)
        path.points.push(x + (points[at]! - points[at + 1]! * slant) * scale, y + points[at + 1]! * scale)
    }
  }
  return path
}

/** From where to where a glyph has ink between two rows, all relative to its origin. */
export function inkBetween(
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
