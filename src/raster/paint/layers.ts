import { kernels, pixelsAt } from '../../../wasm/kernels.ts'
import { type Bitmap, blankBitmap, type Rect } from '../bitmap.ts'
import { pixelOf, scaled } from '../blend.ts'
import { free } from '../free.ts'
import { effectDepthOf, effectsIn, hidesAllOf, keyOf, partsOf } from '../layer-facts.ts'
import { rasterise } from '../rasterise.ts'
import { areaOf, between, grown, intersection, isEmpty, union } from '../rect.ts'
import { type Effect, type Group, type Layer, onlyCuts, type Tile } from '../scene.ts'
import { BLEND_MODES, blendRow } from './blend-modes.ts'
import { cellOf, marginOf, reachOf } from './blur.ts'
import { withEffect } from './effects.ts'
import { drawGlyphs } from './glyphs.ts'
import {
  canSpareRoom,
  countRedrawn,
  drawPixels,
  keptPixels,
  type Recipe,
  releasePixels,
  withRoomFor,
} from './kept-pixels.ts'
import { drawMirrored } from './mirror.ts'
import { drawShape } from './shapes.ts'
import { copyOut, fill, inStrips, type Surface, shared, stripsOf, within } from './surface.ts'

const strengthOf = (opacity = 1): number => Math.round(opacity * 255)

/** Lays the pixels of a layer over a surface, with that layer's opacity and blending. */
function lay(target: Surface, source: Surface, layer: Layer): void {
  const [at, stride, from, fromStride, width, height] = shared(target, source)
  const [strength, mode] = [
    strengthOf(layer.opacity),
    layer.kind === 'group' && BLEND_MODES.get(layer.blend ?? ''),
  ]
  if (!mode) kernels().blendRect(at, stride, from, fromStride, width, height, strength)
  else
    for (let row = 0; row < height; row++)
      blendRow(mode, pixelsAt(at + row * stride, width), pixelsAt(from + row * fromStride, width), strength)
}

function applyMasks(surface: Surface, masks: readonly Layer[][]): void {
  for (const mask of masks) {
    inStrips(surface.rect, (strip) => {
      paintLayers(strip, mask)
      kernels().maskRect(...shared(surface, strip))
    })
  }
}

const blurOf = (effect: Effect): number => (effect.kind === 'recolour' ? 0 : effect.sigma)

/** A rectangle of what a group's effect makes of its layers. */
function filtered({ rect, layers, effect }: Group, part: Rect): Bitmap {
  if (effect?.kind !== 'blur' || !effect.mirrorsAt) {
    const bounds = union(layers.map((layer) => layer.rect))
    return withEffect(effect!, { rect: bounds, paint: (on) => paintLayers(on, layers) }, part)
  }
  const { mirrorsAt, sigma } = effect
  const read = grown(part, marginOf(sigma))
  // What a part reads beyond the box mirrors what it reads inside.
  const shown = intersection(mirrorsAt, read)
  return withRoomFor(shown, () => {
    const inside = painted(layers, shown)
    const mirrored = intersection(read, grown(rect, reachOf(sigma)))
    const bitmap = withEffect(
      effect,
      { rect: mirrored, paint: (on) => drawMirrored(on, inside, shown) },
      part,
    )
    free(inside.data)
    return bitmap
  })
}

/** An effect needs the pixels around those that are wanted, so it is drawn ahead, with its masks, in a bitmap. */
function effectRecipe(group: Group, part: Rect = group.rect): Omit<Recipe, 'key'> {
  return {
    size: part,
    *prepare() {
      for (const inner of effectsIn(partsOf(group))) {
        if (isSimpleEffect(inner)) continue
        bitmapOf(inner)
        yield inner
      }
    },
    draw() {
      const bitmap = filtered(group, part)
      if (group.masks.length > 0)
        stripsOf(bitmap, part, part, (strip) => {
          applyMasks(strip, group.masks)
          copyOut(strip, bitmap, part)
        })
      return bitmap
    },
  }
}

/** The pixels of a group that has an effect, before its opacity and blending. They are the caller's to free. */
export const effectPixels = (group: Group): Bitmap => drawPixels(effectRecipe(group))

function tilePixels(tile: Tile): Bitmap {
  const { width, height, layers } = tile
  return keptPixels(tile, {
    size: tile,
    key: () => `${width} ${height} ${layers.map(keyOf)}`,
    draw: () => painted(layers, { x: 0, y: 0, width, height }),
  })
}

function bitmapOf(layer: Layer & { kind: 'pixels' | 'vector' | 'group' }): Bitmap {
  if (layer.kind === 'pixels') return layer.bitmap
  if (layer.kind === 'vector')
    return keptPixels(layer, { size: layer.rect, key: () => layer.svg, draw: () => rasterise(layer.svg) })
  const recipe = effectRecipe(layer)
  function draw(): Bitmap {
    const bitmap = recipe.draw()
    if (layer.kind === 'group' && !layer.sharesLayers)
      for (const inner of effectsIn(layer.layers)) if (!inner.sharesLayers) releasePixels(inner)
    return bitmap
  }
  return keptPixels(layer, { ...recipe, key: () => keyOf(layer), draw })
}

/** Whether a group holds no other effect. Its parts can then be drawn apart, and only their margins cost extra. */
const isSimpleEffect = (group: Group): boolean => effectDepthOf(group) === 1

/** Reading a pixel into a blur costs about this share of drawing one. */
const READING_COST = 1 / 4

/** Draws only as much of an effect as a surface shows, and holds nothing afterwards. */
function drawEffectPart(surface: Surface, group: Group): void {
  const { rect } = group
  const { x, y, width, height } = surface.rect
  const sigma = blurOf(group.effect!)
  const cell = cellOf(sigma)
  const part = between(x - ((x - rect.x) % cell), y - ((y - rect.y) % cell), x + width, y + height)
  countRedrawn((areaOf(intersection(grown(part, marginOf(sigma)), rect)) - areaOf(part)) * READING_COST)
  const bitmap = drawPixels(effectRecipe(group, part))
  stripsOf(bitmap, part, surface.rect, (strip) => lay(surface, strip, group))
  free(bitmap.data)
}

function drawGroup(surface: Surface, group: Group): void {
  if (onlyCuts(group)) paintLayers(surface, group.layers)
  else
    inStrips(surface.rect, (strip) => {
      paintLayers(strip, group.layers)
      applyMasks(strip, group.masks)
      lay(surface, strip, group)
    })
}

/** Paints layers over what a surface holds. Only its rectangle costs anything. */
export function paintLayers(whole: Surface, layers: readonly Layer[]): void {
  const lowest = Math.max(
    0,
    layers.findLastIndex((layer) => hidesAllOf(layer, whole.rect)),
  )
  for (const layer of layers.slice(lowest)) {
    const surface = within(whole, layer.rect)
    if (isEmpty(surface.rect)) continue
    if (layer.kind === 'fill') fill(surface, scaled(pixelOf(layer.colour), strengthOf(layer.opacity)))
    else if (layer.kind === 'shape') drawShape(surface, layer, tilePixels)
    else if (layer.kind === 'glyphs') drawGlyphs(surface, layer)
    else if (layer.kind === 'group' && !layer.effect) drawGroup(surface, layer)
    else if (layer.kind === 'group' && isSimpleEffect(layer) && !canSpareRoom(layer, layer.rect))
      drawEffectPart(surface, layer)
    else stripsOf(bitmapOf(layer), layer.rect, surface.rect, (strip) => lay(surface, strip, layer))
  }
}

/** A rectangle of some layers, on transparency. */
export function painted(layers: readonly Layer[], rect: Rect): Bitmap {
  const bitmap = blankBitmap(rect.width, rect.height)
  inStrips(rect, (strip) => {
    paintLayers(strip, layers)
    copyOut(strip, bitmap, rect)
  })
  return bitmap
}
