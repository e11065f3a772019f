import { parseTint } from '../../../raster/colour.ts'
import { scalesOf } from '../../../raster/matrix.ts'
import { svgPath } from '../../../raster/outline.ts'
import { boundsOf, type Path } from '../../../raster/path.ts'
import type { Layer } from '../../../raster/scene.ts'
import { strokeOutline } from '../../../raster/stroke.ts'
import { type Element, make, markupOf, numbersIn, shareIn } from '../../../svg/element.ts'
import { resvgLayers, shapeLayers } from '../../shape-layers.ts'
import type { Conversion, Place } from './context.ts'
import { pathOf } from './geometry.ts'
import { gradientOf } from './gradients.ts'
import { WHITE } from './grouping.ts'
import { patternLayers } from './patterns.ts'

export const FIGURES: ReadonlySet<string> = new Set([
  'rect',
  'path',
  'circle',
  'ellipse',
  'polygon',
  'polyline',
  'line',
])

/** A stroke in one colour, which is the only kind that Satori writes. */
function strokeLayers(path: Path, attributes: Element['attributes'], place: Place): Layer[] {
  const number = (name: string, absent = 0): number => shareIn(attributes.get(`stroke-${name}`), absent)
  const tint = parseTint(attributes.get('stroke')!)
  const pen = {
    width: number('width', 1),
    cap: attributes.get('stroke-linecap'),
    join: attributes.get('stroke-linejoin'),
    mitreLimit: number('miterlimit', 4),
    dashes: numbersIn(attributes.get('stroke-dasharray')),
    dashOffset: number('dashoffset'),
  }
  if (!tint || pen.width <= 0) return []
  const outline = strokeOutline(path, pen, Math.max(...scalesOf(place.matrix)))
  const layers = shapeLayers(
    outline,
    { kind: 'solid', colour: tint.colour },
    tint.opacity * number('opacity', 1),
    place,
  )
  return layers.map((layer) => (layer.kind === 'shape' ? { ...layer, isStroke: true } : layer))
}

/** The fill and the stroke of a shape. resvg draws any paint that we do not understand. */
export async function figureLayers(element: Element, place: Place, conversion: Conversion): Promise<Layer[]> {
  const attributes = place.inherited
    ? new Map([...place.inherited, ...element.attributes])
    : element.attributes
  const [fill = 'black', stroke = 'none'] = place.clipping
    ? [WHITE]
    : [attributes.get('fill'), attributes.get('stroke')]
  const opacity = shareIn(attributes.get('fill-opacity'), 1)
  let known: Path | undefined
  const path = (): Path => (known ??= pathOf(element))

  async function filled(): Promise<Layer[]> {
    const [tint, server] = [parseTint(fill), conversion.linked(fill)]
    const evenOdd = attributes.get(place.clipping ? 'clip-rule' : 'fill-rule') === 'evenodd'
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
    const figure = make('path', { d: svgPath(path()), fill, 'fill-rule': evenOdd ? 'evenodd' : 'nonzero' })
    return resvgLayers((server ? markupOf(server) : '') + markupOf(figure), boundsOf(path()), opacity, place)
  }

  const inside = fill === 'none' || element.name === 'line' ? [] : await filled()
  if (stroke === 'none') return inside
  const edge = strokeLayers(path(), attributes, place)
  return /^(?:markers )?stroke/.test(attributes.get('paint-order') ?? '')
    ? [...edge, ...inside]
    : [...inside, ...edge]
}
