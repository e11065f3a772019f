import { kernels, pixelsAt } from '../../../wasm/kernels.ts'
import { type Bitmap, blankBitmap, type Rect } from '../bitmap.ts'
import { pixelOf, scaled } from '../blend.ts'
import { freeSoon } from '../free.ts'
import { hidesAllOf, keyOf } from '../layer-facts.ts'
import { rasterise } from '../rasterise.ts'
import { grown, isEmpty, union } from '../rect.ts'
import { type Group, type Layer, onlyCuts, type Tile } from '../scene.ts'
import { BLEND_MODES, blendRow } from './blend-modes.ts'
import { reachOf, type Source } from './blur.ts'
import { withEffect } from './effects.ts'
import { drawGlyphs } from './glyphs.ts'
import { keptPixels } from './kept-pixels.ts'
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

function sourceOf({ rect, layers, effect }: Group): Source {
  if (effect?.kind !== 'blur' || !effect.mirrorsAt)
    return { rect: union(layers.map((layer) => layer.rect)), paint: (on) => paintLayers(on, layers) }
  const { mirrorsAt, sigma } = effect
  const inside = painted(layers, mirrorsAt)
  freeSoon(inside.data)
  return { rect: grown(rect, reachOf(sigma)), paint: (on) => drawMirrored(on, inside, mirrorsAt) }
}

/** An effect needs the pixels around those that are wanted, so it is drawn whole. */
function effectPixels(group: Group): Bitmap {
  const { rect, effect, masks } = group
  const bitmap = withEffect(effect!, sourceOf(group), rect)
  if (masks.length > 0)
    stripsOf(bitmap, rect, rect, (strip) => {
      applyMasks(strip, masks)
      copyOut(strip, bitmap, rect)
    })
  return bitmap
}

function tilePixels(tile: Tile): Bitmap {
  const { width, height, layers } = tile
  return keptPixels(
    tile,
    () => `${width} ${height} ${layers.map(keyOf)}`,
    () => painted(layers, { x: 0, y: 0, width, height }),
  )
}

function bitmapOf(layer: Layer & { kind: 'pixels' | 'vector' | 'group' }): Bitmap {
  if (layer.kind === 'pixels') return layer.bitmap
  if (layer.kind === 'vector')
    return keptPixels(
      layer,
      () => layer.svg,
      () => rasterise(layer.svg),
    )
  return keptPixels(
    layer,
    () => keyOf(layer),
    () => effectPixels(layer),
  )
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
