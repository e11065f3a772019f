import { parseTint } from '../../../../raster/colour.ts'
import { svgPath } from '../../../../raster/outline.ts'
import { boundsOf, type Path } from '../../../../raster/path.ts'
import { grown } from '../../../../raster/rect.ts'
import type { Layer, Stroke } from '../../../../raster/scene.ts'
import { pathOfRuns } from '../text-run.ts'
import type { Place, Reading } from './context.ts'
import { pathOf, rectIn } from './geometry.ts'
import { gradientOf } from './gradients.ts'
import { WHITE } from './grouping.ts'
import { patternLayers } from './patterns.ts'
import { resvgLayers, shapeLayers } from './shapes.ts'
import { slotLayers } from './slots.ts'
import { saying, textLayers } from './text.ts'
import { numberIn, numbersIn, type SvgElement, written } from './xml.ts'

export const FIGURES: ReadonlySet<string> = new Set(['rect', 'path', 'circle', 'ellipse', 'polygon', 'line'])

/** A mitre may reach this many widths from its corner. */
const MITRE_REACH = 2

/** A figure's own shape, with only the attributes that `keep` picks. */
function bare({ tag, attributes }: SvgElement, keep: RegExp, more: SvgElement['attributes']): string {
  const kept = Object.entries(attributes).filter(
    ([name]) => /^(?:[cr]?[xy][12]?|r|d|points|width|height)$/.test(name) || keep.test(name),
  )
  return written({ tag, attributes: { ...Object.fromEntries(kept), ...more }, children: [] })
}

function strokeOf(
  attributes: SvgElement['attributes'],
  path: Path,
  closed: boolean,
  { matrix }: Place,
): Stroke | undefined {
  const tint = parseTint(attributes.stroke!)
  const { 'stroke-linecap': cap, 'stroke-linejoin': join } = attributes
  const [width, dashOffset] = [
    numberIn(attributes['stroke-width'], 1),
    numberIn(attributes['stroke-dashoffset']),
  ]
  return (
    tint && {
      ...tint,
      opacity: tint.opacity * numberIn(attributes['stroke-opacity'], 1),

      path,
      closed,
      matrix,
      width,
      cap,
      join,
      dashes: numbersIn(attributes['stroke-dasharray']),
      dashOffset,
    }
  )
}

/** A circle's unbroken stroke is what lies between two circles, and needs no canvas of its own. */
function ringOf({ tag, attributes }: SvgElement, { width, dashes }: Stroke): Path | undefined {
  const radius = numberIn(attributes.r)
  if (tag !== 'circle' || dashes.length > 0 || width > radius * 2) return undefined
  const [outer, inner] = [width / 2, -width / 2].map((more) =>
    pathOf({ tag, attributes: { ...attributes, r: `${radius + more}` }, children: [] }),
  )
  return { steps: outer!.steps + inner!.steps, points: [...outer!.points, ...inner!.points] }
}

/** The fill and the stroke of a shape or of text. Strokes, and paints that are not understood, are resvg's. */
export async function figureLayers(element: SvgElement, place: Place, reading: Reading): Promise<Layer[]> {
  const attributes = place.inherited ? { ...place.inherited, ...element.attributes } : element.attributes
  const {
    fill = 'black',
    stroke = 'none',
    d,
  } = place.clipping ? { d: attributes.d, fill: WHITE, stroke: 'none' } : attributes
  const opacity = numberIn(attributes['fill-opacity'], 1)
  const slot = reading.slot(fill)
  if (slot) return slotLayers(slot, rectIn(element), opacity, place, reading)

  const runs = d === undefined ? undefined : reading.runs(d)
  let known: Path | undefined
  const path = (): Path => (known ??= runs ? pathOfRuns(runs) : pathOf(element))
  const markup = (keep: RegExp, more: SvgElement['attributes']): string =>
    bare({ ...element, attributes }, keep, runs ? { ...more, d: svgPath(path(), 'Z') } : more)

  async function filled(): Promise<Layer[]> {
    const [tint, server] = [parseTint(fill), reading.linked(fill)]
    const evenOdd = attributes[place.clipping ? 'clip-rule' : 'fill-rule'] === 'evenodd'
    if (tint && runs) return textLayers(runs, tint.colour, tint.opacity * opacity, place)
    if (tint)
      return shapeLayers(
        path(),
        { kind: 'solid', colour: tint.colour },
        tint.opacity * opacity,
        place,
        evenOdd,
      )
    if (server?.tag === 'pattern') return patternLayers(server, path(), opacity, place, reading)
    const gradient = server && gradientOf(server, boundsOf(path()), place.matrix)
    if (gradient) return shapeLayers(path(), gradient, opacity, place, evenOdd)
    return resvgLayers(
      (server ? written(server) : '') + markup(/^fill(?:-rule)?$/, {}),
      boundsOf(path()),
      opacity,
      place,
    )
  }

  const inside = fill === 'none' || element.tag === 'line' ? [] : await filled()
  const width = numberIn(attributes['stroke-width'], 1)
  if (stroke === 'none' || width <= 0 || path().steps === '') return inside
  const drawn = resvgLayers(
    markup(/^stroke/, { fill: 'none' }),
    grown(boundsOf(path()), width * MITRE_REACH),
    1,
    place,
  )
  const line = strokeOf(
    attributes,
    path(),
    runs !== undefined || (d === undefined ? element.tag !== 'line' : /z/i.test(d)),
    place,
  )
  const ring = line && ringOf(element, line)
  const edge = ring
    ? shapeLayers(ring, { kind: 'solid', colour: line.colour }, line.opacity, place, true)
    : drawn.map((layer) => ({ ...layer, stroke: line }))
  if (runs && inside.length === 0) return saying(edge, runs, place)
  return /^(?:markers )?stroke/.test(attributes['paint-order'] ?? '')
    ? [...edge, ...inside]
    : [...inside, ...edge]
}
