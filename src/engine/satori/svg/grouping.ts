import type { Rect } from '../../../raster/bitmap.ts'
import { hidesAllOf, solidColourOf } from '../../../raster/layer-facts.ts'
import { contains, intersection, isEmpty, union } from '../../../raster/rect.ts'
import type { Group, Layer } from '../../../raster/scene.ts'

export const WHITE = '#ffffff'

export interface Grouping {
  window: Rect
  masks?: Layer[][]
  opacity?: number
  blend?: string
}

export const boundsOfLayers = (layers: readonly Layer[]): Rect => union(layers.map(({ rect }) => rect))

/** Black lets nothing through. The mask of an inset shadow starts with a black rectangle as large as the card. */
export const boundsOfMask = (mask: readonly Layer[]): Rect =>
  boundsOfLayers(mask.filter((layer) => solidColourOf(layer) !== '#000000'))

/** Layers that are painted once, for all that use them. */
export function paintedOnce(layers: Layer[], rect: Rect): Group {
  const effect = { kind: 'blur', sigma: 0 } as const
  return { kind: 'group', rect, layers, effect, masks: [], opacity: 1, sharesLayers: true }
}

/** A mask holds those of its element's ancestors, and is painted anew for each use. */
const MOST_MASKS_IN_A_MASK = 6

function masksIn(layers: readonly Layer[]): number {
  return layers.reduce((sum, layer) => {
    if (layer.kind !== 'group') return sum
    return (
      sum + layer.masks.length + masksIn([...(layer.sharesLayers ? [] : layer.layers), ...layer.masks.flat()])
    )
  }, 0)
}

/** The same mask, at a cost that does not grow with the masks that it is made of. */
export const boundedMask = (mask: Layer[]): Layer[] =>
  masksIn(mask) > MOST_MASKS_IN_A_MASK ? [paintedOnce(mask, boundsOfLayers(mask))] : mask

function letsAllThrough(mask: readonly Layer[], rect: Rect): boolean {
  const top = mask.at(-1)
  return top !== undefined && solidColourOf(top) === WHITE && hidesAllOf(top, rect)
}

/**
 * Clips, masks, fades and blends some layers. Most of Satori's groups change nothing, and become no group of the
 * scene.
 */
export function grouped(
  layers: Layer[],
  { window, masks: all = [], opacity = 1, blend }: Grouping,
  isolated = false,
): Layer[] {
  const bounds = boundsOfLayers(layers)
  const rect = intersection(bounds, window)
  if (isEmpty(rect) || opacity <= 0) return []
  const masks = all.filter((mask) => !letsAllThrough(mask, rect))
  const only = layers.length === 1 && contains(rect, bounds) ? layers[0]! : undefined
  if (only?.kind === 'group' && !only.blend)
    return [{ ...only, masks: [...only.masks, ...masks], opacity: only.opacity * opacity, blend }]
  if (masks.length === 0 && !blend && !isolated && contains(rect, bounds)) {
    if (opacity === 1) return layers
    if (only && only.kind !== 'group') return [{ ...only, opacity: (only.opacity ?? 1) * opacity }]
  }
  return [{ kind: 'group', rect, layers, masks, opacity, blend }]
}
