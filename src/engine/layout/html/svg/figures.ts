import { parseTint } from '../../../../raster/colour.ts'
import { svgPath } from '../../../../raster/outline.ts'
import { boundsOf, type Path } from '../../../../raster/path.ts'
import { grown } from '../../../../raster/rect.ts'
import type { Layer, Stroke } from '../../../../raster/scene.ts'
import { type Element, make, markupOf, numbersIn, shareIn } from '../../../../svg/element.ts'
import { pathOfRuns } from '../text-run.ts'
import type { Conversion, Place } from './context.ts'
import { pathOf, rectIn } from './geometry.ts'
import { gradientOf } from './gradients.ts'
import { WHITE } from './grouping.ts'
import { patternLayers } from './patterns.ts'
import { resvgLayers, shapeLayers } from './shapes.ts'
import { slotLayers } from './slots.ts'
import { saying, textLayers } from './text.ts'

export const FIGURES: ReadonlySet<string> = new Set(['rect', 'path', 'circle', 'ellipse', 'polygon', 'line'])

/** A mitre may reach this many widths from its corner. */
const MITRE_REACH = 2

/** A figure's own shape, with only the attributes that `keep` picks. */
function bare({ name, attributes }: Element, keep: RegExp, more: object): string {
  const kept = [...attributes].filter(
    ([name]) => /^(?:[cr]?[xy][12]?|r|d|points|width|height)$/.test(name) || keep.test(name),
  )
  return markupOf(make(name, { ...Object.fromEntries(kept), ...more }))
}

function strokeOf(
  attributes: Element['attributes'],
  path: Path,
  closed: boolean,
  { matrix }: Place,
): Stroke | undefined {
  const tint = parseTint(attributes.get('stroke')!)
  return (
    tint && {
      ...tint,
      opacity: tint.opacity * shareIn(attributes.get('stroke-opacity'), 1),
      path,
      closed,
      matrix,
      width: shareIn(attributes.get('stroke-width'), 1),
      cap: attributes.get('stroke-linecap'),
      join: attributes.get('stroke-linejoin'),
      dashes: numbersIn(attributes.get('stroke-dasharray')),
      dashOffset: shareIn(attributes.get('stroke-dashoffset')),
    }
  )
}

/** A circle's unbroken stroke is what lies between two circles, and needs no canvas of its own. */
function ringOf({ name, attributes }: Element, { width, dashes }: Stroke): Path | undefined {
  const radius = shareIn(attributes.get('r'))
  if (name !== 'circle' || dashes.length > 0 || width > radius * 2) return undefined
  const [outer, inner] = [width / 2, -width / 2].map((more) =>
    pathOf(make(name, { ...Object.fromEntries(attributes), r: radius + more })),
  )
  return { steps: outer!.steps + inner!.steps, points: [...outer!.points, ...inner!.points] }
}

/** The fill and the stroke of a shape or of text. Strokes, and paints that are not understood, are resvg's. */
export async function figureLayers(element: Element, place: Place, conversion: Conversion): Promise<Layer[]> {
  const attributes = place.inherited
    ? new Map([...place.inherited, ...element.attributes])
    : element.attributes
  const [fill = 'black', stroke = 'none'] = place.clipping
    ? [WHITE]
    : [attributes.get('fill'), attributes.get('stroke')]
  const d = attributes.get('d')
  const opacity = shareIn(attributes.get('fill-opacity'), 1)
  const slot = conversion.slot(fill)
  if (slot) return slotLayers(slot, rectIn(element), opacity, place, conversion)

  const runs = d === undefined ? undefined : conversion.runs(d)
  let known: Path | undefined
  const path = (): Path => (known ??= runs ? pathOfRuns(runs) : pathOf(element))
  const markup = (keep: RegExp, more: object): string =>
    bare({ ...element, attributes }, keep, runs ? { ...more, d: svgPath(path(), 'Z') } : more)

  async function filled(): Promise<Layer[]> {
    const [tint, server] = [parseTint(fill), conversion.linked(fill)]
    const evenOdd = attributes.get(place.clipping ? 'clip-rule' : 'fill-rule') === 'evenodd'
    if (tint && runs) return textLayers(runs, tint.colour, tint.opacity * opacity, place)
    if (tint)
      return shapeLayers(
        path(),
        { kind: 'solid', colour: tint.colour },
        tint.opacity * opacity,
        place,
        evenOdd,
      )
    if (server?.name === 'pattern') return patternLayers(server, path(), opacity, place, conversion)
    const gradient = server && gradientOf(server, boundsOf(path()), place.matrix)
    if (gradient) return shapeLayers(path(), gradient, opacity, place, evenOdd)
    return resvgLayers(
      (server ? markupOf(server) : '') + markup(/^fill(?:-rule)?$/, {}),
      boundsOf(path()),
      opacity,
      place,
    )
  }

  const inside = fill === 'none' || element.name === 'line' ? [] : await filled()
  const width = shareIn(attributes.get('stroke-width'), 1)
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
    runs !== undefined || (d === undefined ? element.name !== 'line' : /z/i.test(d)),
    place,
  )
  const ring = line && ringOf(element, line)
  const edge = ring
    ? shapeLayers(ring, { kind: 'solid', colour: line.colour }, line.opacity, place, true)
    : drawn.map((layer) => ({ ...layer, stroke: line }))
  if (runs && inside.length === 0) return saying(edge, runs, place)
  return /^(?:markers )?stroke/.test(attributes.get('paint-order') ?? '')
    ? [...edge, ...inside]
    : [...inside, ...edge]
}
