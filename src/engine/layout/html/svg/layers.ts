import type { Rect } from '../../../../raster/bitmap.ts'
import { boundsUnder, inverse, type Matrix, product } from '../../../../raster/matrix.ts'
import { intersection, isEmpty } from '../../../../raster/rect.ts'
import type { Layer } from '../../../../raster/scene.ts'
import type { Place, Reading, StandIns } from './context.ts'
import { FIGURES, figureLayers } from './figures.ts'
import { filteredLayers } from './filters.ts'
import { matrixIn } from './geometry.ts'
import { boundsOfLayers, grouped } from './grouping.ts'
import { imageLayers } from './images.ts'
import { resvgLayers } from './shapes.ts'
import { numberIn, type SvgDocument, type SvgElement, written } from './xml.ts'

export interface Setting {
  /** From the SVG's coordinates to the card's. */
  matrix: Matrix
  window: Rect
  /** What the card already holds. */
  below: readonly Layer[]
}

const DEFINITIONS = new Set([
  'defs',
  'mask',
  'clipPath',
  'filter',
  'pattern',
  'linearGradient',
  'radialGradient',
])

function inheritedFrom({ attributes }: SvgElement, { inherited }: Place): Place['inherited'] {
  const paints = Object.entries(attributes).filter(([name]) => /^(?:fill|stroke)/.test(name))
  return paints.length > 0 ? { ...inherited, ...Object.fromEntries(paints) } : inherited
}

/** Satori's SVG as layers of the scene. Groups, clips and masks become ours, so resvg only ever gets single figures. */
export function layersOfSvg(
  { root, linked }: SvgDocument,
  standIns: StandIns,
  { matrix, window, below }: Setting,
): Promise<Layer[]> {
  const unfinished: (readonly Layer[])[] = [below]
  const knownMasks = new Map<string, Layer[][]>()
  const reading: Reading = { ...standIns, linked, layersOf, behind: () => unfinished.flat() }

  /** A clip path or a mask, and those that it is itself cut by. Many elements share each. */
  async function masksOf(link: string | undefined, { matrix, limit }: Place): Promise<Layer[][]> {
    const element = linked(link)
    if (!element) return []
    const key = `${link} ${matrix} ${limit.x} ${limit.y} ${limit.width} ${limit.height}`
    if (!knownMasks.has(key)) {
      // One that names itself then ends here.
      knownMasks.set(key, [])
      const place = { matrix, window: limit, limit, clipping: element.tag === 'clipPath' }
      knownMasks.set(key, [
        await layersOf(element.children, place),
        ...(await masksOf(element.attributes['clip-path'], place)),
      ])
    }
    return knownMasks.get(key)!
  }

  async function contentOf(element: SvgElement, place: Place): Promise<Layer[]> {
    if (element.tag === 'g')
      return layersOf(element.children, { ...place, inherited: inheritedFrom(element, place) })
    if (element.tag === 'image') return imageLayers(element, place, reading)
    if (FIGURES.has(element.tag)) return figureLayers(element, place, reading)
    // Such as the wedges of a conic gradient.
    const attributes = { ...element.attributes, transform: undefined, opacity: undefined, style: undefined }
    return resvgLayers(
      written({ ...element, attributes }),
      boundsUnder(inverse(place.matrix), place.window),
      1,
      place,
    )
  }

  async function elementLayers(element: SvgElement, outer: Place): Promise<Layer[]> {
    const { transform, mask, opacity, style = '', 'clip-path': clip } = element.attributes
    const place = { ...outer, matrix: transform ? product(outer.matrix, matrixIn(transform)) : outer.matrix }
    if (place.matrix[0] * place.matrix[3] === place.matrix[1] * place.matrix[2]) return []
    const masks = clip || mask ? [...(await masksOf(clip, place)), ...(await masksOf(mask, place))] : []
    place.window = masks.map(boundsOfLayers).reduce(intersection, outer.window)
    if (isEmpty(place.window)) return []

    const { filter } = element
    const onBackdrop = filter?.children.some(({ attributes }) => attributes.in === 'BackgroundImage')
    const sourceIn = async (wider: Place): Promise<Layer[]> =>
      onBackdrop ? grouped(reading.behind(), { window: wider.window }, true) : contentOf(element, wider)
    const layers = await (filter
      ? filteredLayers(filter, element, place, sourceIn)
      : contentOf(element, place))
    const blend = /mix-blend-mode:([\w-]+)/.exec(style)?.[1]
    return grouped(
      layers,
      { window: place.window, masks, opacity: numberIn(opacity, 1), blend },
      style.includes('isolate'),
    )
  }

  async function layersOf(elements: readonly SvgElement[], place: Place): Promise<Layer[]> {
    const layers: Layer[] = []
    unfinished.push(layers)
    for (const element of elements)
      if (!DEFINITIONS.has(element.tag)) layers.push(...(await elementLayers(element, place)))
    unfinished.pop()
    return layers
  }

  return layersOf(root.children, { matrix, window, limit: window })
}
