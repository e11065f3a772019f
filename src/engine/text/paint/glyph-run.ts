import type { Path } from '../../../raster/path.ts'
import type { PlacedGlyph, WordedCluster, Wording } from '../../../raster/scene.ts'
import type { Piece } from '../paragraph.ts'

/** Clusters of one size, each at its place and not yet moved to any grid. */
export type GlyphRun = Omit<Wording, 'matrix'>

/** `advance` is in ems, and takes in any spacing. */
export function wordedAt({ cluster, level }: Piece, x: number, y: number, advance: number): WordedCluster {
  return { text: cluster!.text, rightToLeft: level % 2 === 1, glyphs: cluster!.glyphs, advance, x, y }
}

export function glyphsOf({ clusters, size }: GlyphRun): PlacedGlyph[] {
  const placed: PlacedGlyph[] = []
  for (const cluster of clusters)
    for (const { outline, x, y } of cluster.glyphs)
      placed.push({ outline, x: cluster.x + x * size, y: cluster.y + y * size })
  return placed
}

export function pathOfRun(run: GlyphRun): Path {
  const path: Path = { steps: '', points: [] }
  for (const { outline, x, y } of glyphsOf(run)) {
    const { steps, points, unitsPerEm } = outline
    const scale = run.size / unitsPerEm
    path.steps += steps
    for (let at = 0; at < points.length; at += 2)
      path.points.push(x + points[at]! * scale, y + points[at + 1]! * scale)
  }
  return path
}
