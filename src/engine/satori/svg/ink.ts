import type { Tint } from '../../../raster/colour.ts'
import { product, scalesOf, translation } from '../../../raster/matrix.ts'
import { reachOf } from '../../../raster/paint/blur.ts'
import { type Path, rectPath } from '../../../raster/path.ts'
import { grown } from '../../../raster/rect.ts'
import type { Fade, Layer } from '../../../raster/scene.ts'
import { strokeOutline } from '../../../raster/stroke.ts'
import { shapeLayers } from '../../shape-layers.ts'
import { pathOfRun } from '../../text/paint/glyph-run.ts'
import type { GlyphMark, Ink, Mark } from '../../text/paint/ink.ts'
import type { Place, TextContent } from './context.ts'
import { MOST_REACH, MOST_SIGMA, withEffect } from './filters.ts'
import { boundsOfLayers, grouped, WHITE } from './grouping.ts'
import { emojiLayers } from './images.ts'
import { textLayers, withWordings } from './text.ts'

const [OPAQUE_WHITE, OPAQUE_BLACK] = [WHITE, '#000000'].map((colour): Tint => ({ colour, opacity: 1 })) as [
  Tint,
  Tint,
]

const filled = (path: Path, { colour, opacity }: Tint, place: Place): Layer[] =>
  shapeLayers(path, { kind: 'solid', colour }, opacity, place)

function stroked(path: Path, width: number, join: string, tint: Tint, place: Place): Layer[] {
  if (width <= 0 || tint.opacity <= 0) return []
  const outline = strokeOutline(
    path,
    { width, join, mitreLimit: 4, dashes: [], dashOffset: 0 },
    Math.max(...scalesOf(place.matrix)),
  )
  return filled(outline, tint, place).map((layer) =>
    layer.kind === 'shape' ? { ...layer, isStroke: true } : layer,
  )
}

/** `only` takes the place of the mark's own colours. */
function glyphLayers(mark: GlyphMark, place: Place, only?: Tint): Layer[] {
  const { run, tint, bold, stroke } = mark
  const { colour, opacity } = only ?? tint
  if (!bold && !stroke) return textLayers(mark, colour, opacity, place)
  const [path, { window }] = [pathOfRun(run), place]
  const letters = textLayers(mark, colour, bold ? Math.ceil(opacity) : opacity, place)
  const inside = bold
    ? grouped([...letters, ...stroked(path, bold, 'miter', { colour, opacity: Math.ceil(opacity) }, place)], {
        window,
        opacity,
      })
    : letters
  if (!stroke) return inside
  const edge = stroked(path, stroke.width + bold, stroke.join, only ?? stroke.tint, place)
  if (inside.length === 0) return withWordings(edge, run, place)
  return stroke.isUnderFill ? [...edge, ...inside] : [...inside, ...edge]
}

async function markLayers(marks: readonly Mark[], outer: Place, only?: Tint): Promise<Layer[]> {
  const layers: Layer[] = []
  for (const mark of marks) {
    const place = mark.matrix ? { ...outer, matrix: product(outer.matrix, mark.matrix) } : outer
    if (mark.kind === 'glyphs') layers.push(...glyphLayers(mark, place, only))
    else if (mark.kind === 'rule') {
      const masks = mark.clips && [filled(mark.clips, OPAQUE_WHITE, place)]
      layers.push(...grouped(filled(mark.path, only ?? mark.tint, place), { window: place.window, masks }))
    } else if (!place.clipping)
      layers.push(...withWordings(await emojiLayers(mark.body, mark.rect, place), mark.run, place))
  }
  return layers
}

/** A shadow is not text to a PDF's reader. */
const unworded = (layers: readonly Layer[]): Layer[] =>
  layers.map((layer) => ({
    ...layer,
    wordings: undefined,
    ...(layer.kind === 'group' && { layers: unworded(layer.layers) }),
  }))

/** A shadow has the shape of the letters whatever their own colour, and is moved and blurred with their transform. */
async function shadowLayers(
  marks: readonly Mark[],
  { x, y, blur, tint }: Ink['shadows'][number],
  place: Place,
): Promise<Layer[]> {
  const [across, down] = scalesOf(place.matrix)
  const sigma = Math.min(MOST_SIGMA, (blur / 2) * Math.sqrt(across * down))
  const { window } = place
  const moved = { ...place, matrix: product(place.matrix, translation(x, y)) }
  if (sigma === 0 && marks.every(({ kind }) => kind !== 'emoji')) {
    const layers = await markLayers(marks, moved, { colour: tint.colour, opacity: 1 })
    return grouped(unworded(layers), { window, opacity: tint.opacity })
  }
  const source = await markLayers(
    marks,
    { ...moved, window: grown(window, Math.min(MOST_REACH, reachOf(sigma))) },
    OPAQUE_BLACK,
  )
  return withEffect(
    unworded(source),
    { kind: 'shadow', sigma, x: 0, y: 0, inset: false, ...tint },
    window,
    false,
  )
}

function faded(layers: Layer[], { from, to }: Fade, place: Place): Layer[] {
  const rect = boundsOfLayers(layers)
  const stops = [0, 1].map((offset) => ({ colour: WHITE, opacity: 1 - offset, offset }))
  const matrix = product(place.matrix, [0, to - from, 1, 0, 0, from])
  const mask = shapeLayers(rectPath(rect), { kind: 'linear', matrix, stops, repeats: false }, 1, {
    matrix: [1, 0, 0, 1, 0, 0],
    window: rect,
  })
  return grouped(layers, { window: place.window, masks: [mask] })
}

/** The layers of some text. In a clip path it is white, and has no shadows. */
export async function inkLayers({ inks, fade }: TextContent, place: Place): Promise<Layer[]> {
  const layers: Layer[][] = []
  for (const { marks, shadows } of inks) {
    for (const shadow of place.clipping ? [] : shadows.toReversed())
      layers.push(await shadowLayers(marks, shadow, place))
    layers.push(await markLayers(marks, place, place.clipping ? OPAQUE_WHITE : undefined))
  }
  return fade ? faded(layers.flat(), fade, place) : layers.flat()
}
