import type { Colour } from '../../../raster/colour.ts'
import { isUpright } from '../../../raster/matrix.ts'
import { between, grown, intersection, isEmpty, touched, union } from '../../../raster/rect.ts'
import type { Layer, PlacedGlyph } from '../../../raster/scene.ts'
import { shapeLayers } from '../../shape-layers.ts'
import { glyphsOf, pathOfRuns, type TextRun } from '../text/text-run.ts'
import type { Place } from './context.ts'

/** Glyphs above this size are drawn as paths: they are rare, and their pixels would fill the cache. */
const LARGEST_KEPT_SIZE = 400

/** Small letters need subpixel positions to be evenly spaced. Large ones lie on whole pixels, which compresses better. */
const stepsAPixel = (size: number): number => (size < 24 ? 4 : size < 48 ? 2 : 1)

function inkLayers(
  runs: readonly TextRun[],
  colour: Colour,
  opacity: number,
  place: Pick<Place, 'matrix' | 'window'>,
): Layer[] {
  const { matrix, window } = place
  const [scale, , , scaleDown, dx, dy] = matrix
  const size = runs[0]!.size * scale
  if (opacity <= 0) return []
  if (
    !isUpright(matrix) ||
    scale !== scaleDown ||
    size > LARGEST_KEPT_SIZE ||
    runs.some((run) => run.slant || run.size !== runs[0]!.size)
  )
    return shapeLayers(pathOfRuns(runs), { kind: 'solid', colour }, opacity, place)

  const steps = stepsAPixel(size)
  const glyphs: PlacedGlyph[] = []
  const inks = []
  for (const glyph of runs.flatMap(glyphsOf)) {
    const [x, y] = [Math.round((glyph.x * scale + dx) * steps) / steps, Math.round(glyph.y * scale + dy)]
    const { left, top, right, bottom } = glyph.outline
    // The bounds are as tall as any line of this size, so that a card is cut into the same bands whatever it says.
    const ink = between(
      x + left * size,
      y + Math.min(top, -0.8) * size,
      x + right * size,
      y + Math.max(bottom, 0.24) * size,
    )
    if (isEmpty(intersection(ink, window))) continue
    glyphs.push({ ...glyph, x, y })
    inks.push(ink)
  }
  return glyphs.length > 0
    ? [
        {
          kind: 'glyphs',
          rect: intersection(grown(touched(union(inks)), 1), window),
          glyphs,
          size,
          colour,
          opacity,
        },
      ]
    : []
}

export const withWordings = (
  layers: Layer[],
  runs: readonly TextRun[],
  { matrix }: Pick<Place, 'matrix'>,
): Layer[] => layers.map((layer) => ({ ...layer, wordings: runs.map((run) => ({ ...run, matrix })) }))

/** The layers of some glyph runs that share one colour. */
export function textLayers(
  runs: readonly TextRun[],
  colour: Colour,
  opacity: number,
  place: Pick<Place, 'matrix' | 'window'>,
): Layer[] {
  return withWordings(inkLayers(runs, colour, opacity, place), runs, place)
}
