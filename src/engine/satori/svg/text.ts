import type { Colour } from '../../../raster/colour.ts'
import { boundsUnder, isUpright } from '../../../raster/matrix.ts'
import { between, grown, intersection, isEmpty, touched, union } from '../../../raster/rect.ts'
import type { Layer, PlacedGlyph } from '../../../raster/scene.ts'
import { shapeLayers } from '../../shape-layers.ts'
import { type GlyphRun, glyphsOf, pathOfRun } from '../../text/paint/glyph-run.ts'
import type { GlyphMark } from '../../text/paint/ink.ts'
import type { Place } from './context.ts'

type Letters = Pick<GlyphMark, 'run' | 'habits' | 'box'>

/** Glyphs above this size are drawn as paths: they are rare, and their pixels would fill the cache. */
const LARGEST_KEPT_SIZE = 400

/**
 * Small letters need subpixel positions to be evenly spaced. Large ones lie on whole pixels, which compresses better,
 * and a browser's stand on a grid twice as fine. A title's are always on whole pixels.
 */
function stepsAPixel(size: number, { name }: Letters['habits']): number {
  if (name === 'title') return 1
  const steps = size < 24 ? 4 : size < 48 ? 2 : 1
  return name === 'browser' ? Math.min(4, steps * 2) : steps
}

function glyphLayers(
  { run, habits, box }: Letters,
  colour: Colour,
  opacity: number,
  place: Pick<Place, 'matrix' | 'window'>,
): Layer[] {
  const { matrix, window } = place
  const [scale, , , scaleDown, dx, dy] = matrix
  const size = run.size * scale
  if (opacity <= 0) return []
  if (!isUpright(matrix) || scale !== scaleDown || size > LARGEST_KEPT_SIZE)
    return shapeLayers(pathOfRun(run), { kind: 'solid', colour }, opacity, place)

  const steps = stepsAPixel(size, habits)
  const glyphs: PlacedGlyph[] = []
  const inks = []
  for (const glyph of glyphsOf(run)) {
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
          rect: intersection(
            box ? touched(boundsUnder(matrix, box)) : grown(touched(union(inks)), 1),
            window,
          ),
          glyphs,
          size,
          colour,
          opacity,
        },
      ]
    : []
}

export const withWordings = (layers: Layer[], run: GlyphRun, { matrix }: Pick<Place, 'matrix'>): Layer[] =>
  layers.map((layer) => ({ ...layer, wordings: [{ ...run, matrix }] }))

/** The layers of a run of glyphs in one colour. */
export function textLayers(
  letters: Letters,
  colour: Colour,
  opacity: number,
  place: Pick<Place, 'matrix' | 'window'>,
): Layer[] {
  return withWordings(glyphLayers(letters, colour, opacity, place), letters.run, place)
}
