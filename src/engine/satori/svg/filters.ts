import { box, dataUri } from '../../../encode/svg.ts'
import type { Rect } from '../../../raster/bitmap.ts'
import { free } from '../../../raster/free.ts'
import { effectDepthOf } from '../../../raster/layer-facts.ts'
import { boundsUnder, onto, scalesOf, scaling } from '../../../raster/matrix.ts'
import { reachOf } from '../../../raster/paint/blur.ts'
import { painted } from '../../../raster/paint/layers.ts'
import { grown, intersection, isEmpty, overlap, touched, union } from '../../../raster/rect.ts'
import type { Effect, Layer } from '../../../raster/scene.ts'
import { childrenOf, type Element, markupOf, shareIn } from '../../../svg/element.ts'
import { resvgLayers } from '../../shape-layers.ts'
import { templateProblem } from '../../template-problem.ts'
import type { Place } from './context.ts'
import { type Step, stepsOf } from './filter-steps.ts'
import { rectIn } from './geometry.ts'
import { boundsOfLayers } from './grouping.ts'

/** What lies further than this from the card is left out of a blur or a shadow, which bounds their work. */
export const MOST_REACH = 900
/** Past this, a blur is an even haze all over a card. */
export const MOST_SIGMA = 1000
/** Painting recurses through each, and a Worker's stack bears this many. */
const DEEPEST_EFFECT = 800
/** The margin around the card that a design's own SVG filter may draw on. */
const ownFilterReach = ({ scale = 1 }: Place): number => Math.ceil(64 * scale)
/** Such filters in one another share this much margin. */
const MOST_OWN_REACH = 128

/** `widened` is how far the filters around an element have already widened its window, in the scene's pixels. */
type FilteredPlace = Place & { widened?: number }

export const isOnBackdrop = (filter: Element): boolean =>
  childrenOf(filter).some(({ attributes }) => attributes.get('in') === 'BackgroundImage')

/** As in a browser, a backdrop's blur takes in only what lies under its element. */
function placedEffect(effect: Effect, { matrix, window }: Place, isBackdrop: boolean): Effect {
  if (effect.kind === 'recolour') return effect
  const [across, down] = scalesOf(matrix)
  const sigma = Math.min(MOST_SIGMA, Math.max(0, effect.sigma) * Math.sqrt(across * down))
  return effect.kind === 'blur'
    ? { ...effect, sigma, ...(isBackdrop && { mirrorsAt: window }) }
    : { ...effect, sigma, x: Math.round(effect.x * across), y: Math.round(effect.y * down) }
}

function reachOfStep(step: Step): number {
  const reaches = step.map((effect) => {
    if (!effect || effect.kind === 'recolour') return 0
    return (
      reachOf(effect.sigma) +
      (effect.kind === 'shadow' ? Math.max(Math.abs(effect.x), Math.abs(effect.y)) : 0)
    )
  })
  return Math.max(0, ...reaches)
}

function boundsAfter(effect: Effect, source: Rect, window: Rect): Rect {
  if (effect.kind === 'recolour') return source
  const blurred = grown(source, reachOf(effect.sigma))
  if (effect.kind === 'blur') return blurred
  const shadow = effect.inset ? window : { ...blurred, x: blurred.x + effect.x, y: blurred.y + effect.y }
  return effect.withSource ? union([shadow, source]) : shadow
}

export function withEffect(
  layers: Layer[],
  effect: Effect | undefined,
  window: Rect,
  isBackdrop: boolean,
): Layer[] {
  if (!effect || (effect.kind === 'blur' && effect.sigma === 0)) return layers
  if (effect.kind === 'shadow' && effect.opacity === 0) return effect.withSource ? layers : []
  const rect = intersection(boundsAfter(effect, boundsOfLayers(layers), window), window)
  if (isEmpty(rect) || layers.length === 0) return []
  const group: Layer = {
    kind: 'group',
    rect,
    layers,
    effect,
    masks: [],
    opacity: 1,
    sharesLayers: isBackdrop,
  }
  if (effectDepthOf(group) > DEEPEST_EFFECT)
    throw templateProblem(`it has over ${DEEPEST_EFFECT} filters on top of one another.`)
  return [group]
}

/** Where a filter may draw, for a source that lies in `bounds`: https://www.w3.org/TR/filter-effects-1/#FilterEffectsRegion */
function regionOf({ attributes }: Element, bounds: Rect): Rect | undefined {
  if (attributes.get('filterUnits') === 'userSpaceOnUse') return undefined
  const share = (name: string, fallback: number): number => shareIn(attributes.get(name), fallback)
  const region = {
    x: share('x', -0.1),
    y: share('y', -0.1),
    width: share('width', 1.2),
    height: share('height', 1.2),
  }
  return grown(touched(boundsUnder(onto(bounds), region)), 1)
}

/** Has resvg apply a filter. The layers are painted into one picture first, which lies wholly on resvg's canvas. */
function byResvg(filter: Element, layers: Layer[], element: Element, place: Place): Layer[] {
  const { window, matrix, scale = 1 } = place
  const [first] = childrenOf(element)
  const ownBox = first?.attributes.get('fill') === 'none' ? [touched(boundsUnder(matrix, rectIn(first)))] : []
  const bounds = intersection(
    union([...ownBox, ...layers.map(({ rect }) => rect)]),
    grown(window, ownFilterReach(place)),
  )
  if (isEmpty(bounds)) return []
  // The filter's lengths are in the layout's pixels.
  const inLayout = (rect: Rect): Rect => boundsUnder(scaling(1 / scale), rect)
  const bitmap = painted(layers, bounds)
  const source = `<image ${box(inLayout(bounds))} href="${dataUri(bitmap, true)}"/>`
  free(bitmap.data)
  const canvas = union([overlap(window, regionOf(filter, bounds) ?? window) ?? bounds, bounds])
  return resvgLayers(
    `${markupOf(filter)}<g filter="url(#${filter.attributes.get('id')})">${source}</g>`,
    inLayout(canvas),
    1,
    {
      matrix: scaling(scale),
      window: canvas,
    },
  )
}

/**
 * Applies a filter to an element. `sourceIn` gives the unfiltered layers, and gets a wider window if the filter
 * spreads.
 */
export async function filteredLayers(
  filter: Element,
  element: Element,
  place: FilteredPlace,
  sourceIn: (place: FilteredPlace) => Promise<Layer[]>,
): Promise<Layer[]> {
  const isBackdrop = isOnBackdrop(filter)
  const steps = stepsOf(filter)?.map((step) =>
    step.map((effect) => effect && placedEffect(effect, place, isBackdrop)),
  )
  let reach = steps ? steps.reduce((sum, step) => sum + reachOfStep(step), 0) : ownFilterReach(place)
  const { scale = 1, widened = 0 } = place
  const mostReach = isBackdrop ? 0 : Math.ceil((steps ? MOST_REACH : MOST_OWN_REACH) * scale)
  const margin = (): number => Math.max(0, Math.min(mostReach - widened, reach))
  const around = (rect: Rect): Rect => grown(rect, margin())
  const [window, limit] = [around(place.window), around(place.limit)]
  const source = await sourceIn({ ...place, window, limit, widened: widened + margin() })
  if (!steps) return byResvg(filter, source, element, place)
  let layers = source
  for (const step of steps) {
    reach -= reachOfStep(step)
    layers = step.flatMap((effect) => withEffect(layers, effect, around(place.window), isBackdrop))
  }
  // A backdrop that its filter leaves unchanged is on the card already.
  return isBackdrop && layers[0] === source[0] ? [] : layers
}
