import { type Bitmap, blankBitmap, pixelsOf, type Rect } from '../bitmap.ts'
import { pixelOf, scaled } from '../blend.ts'
import { hidesAllOf, keyOf } from '../layer-facts.ts'
import { rasterise } from '../rasterise.ts'
import { isEmpty, union } from '../rect.ts'
import { type Group, type Layer, onlyCuts } from '../scene.ts'
import { scratch } from '../scratch.ts'
import { BLEND_MODES, type BlendMode, blended } from './blend-modes.ts'
import { applyEffect } from './effects.ts'
import { drawGlyphs } from './glyphs.ts'
import { keptPixels } from './kept-pixels.ts'
import { gradientShader, tileShader } from './shaders.ts'
import { forEachSpan } from './shapes.ts'
import {
  blendRow,
  drawBitmap,
  fill,
  forEachRow,
  inStrips,
  type Surface,
  surfaceOn,
  tintRow,
  within,
} from './surface.ts'

const rowMemory = scratch()

const strengthOf = (opacity = 1): number => Math.round(opacity * 255)

function drawShape(surface: Surface, { outline, evenOdd, paint, opacity }: Layer & { kind: 'shape' }): void {
  const { pixels, origin, stride, rect } = surface
  if (paint.kind === 'solid') {
    const pixel = pixelOf(paint.colour)
    forEachSpan(outline, evenOdd, rect, (y, from, to, shade) =>
      tintRow(
        pixels,
        origin + y * stride + from,
        origin + y * stride + to,
        scaled(pixel, Math.round(shade * opacity)),
      ),
    )
    return
  }
  const shader =
    paint.kind === 'tile'
      ? tileShader(
          keptPixels(
            paint,
            () => `${paint.width} ${paint.height} ${paint.layers.map(keyOf)}`,
            () => painted(paint.layers, { x: 0, y: 0, width: paint.width, height: paint.height }),
          ),
          paint.matrix,
          paint.repeats,
        )
      : gradientShader(paint)
  const opaque = opacity === 1 && paint.kind !== 'tile' && paint.stops.every((stop) => stop.opacity === 1)
  const row = new Int32Array(rowMemory(rect.width * 4).buffer, 0, rect.width)
  forEachSpan(outline, evenOdd, rect, (y, from, to, shade) => {
    const start = origin + y * stride + from
    if (opaque && shade === 255) return shader(pixels, start, start + to - from, from, y)
    shader(row, 0, to - from, from, y)
    blendRow(pixels, start, start + to - from, row, -start, Math.round(shade * opacity))
  })
}

function maskRow(pixels: Int32Array, start: number, end: number, mask: Int32Array, offset: number): void {
  for (let at = start; at < end; at++) {
    const light = mask[at + offset]!
    if (light === -1) continue
    // The weights of SVG's luminance, in 256ths.
    pixels[at] =
      light << 8 === 0
        ? 0
        : scaled(
            pixels[at]!,
            ((light & 0xff) * 54 + ((light >> 8) & 0xff) * 183 + ((light >> 16) & 0xff) * 19) >> 8,
          )
  }
}

function applyMasks(surface: Surface, masks: readonly Layer[][]): void {
  for (const mask of masks) {
    inStrips(surface.rect, (strip) => {
      paintLayers(strip, mask)
      forEachRow(surface, strip, (start, end, offset) =>
        maskRow(surface.pixels, start, end, strip.pixels, offset),
      )
    })
  }
}

function modeRow(
  pixels: Int32Array,
  start: number,
  end: number,
  source: Int32Array,
  offset: number,
  strength: number,
  mode: BlendMode,
): void {
  for (let at = start, under = 0, over = 0, mixed = 0; at < end; at++) {
    if (pixels[at] !== under || source[at + offset] !== over) {
      under = pixels[at]!
      over = source[at + offset]!
      mixed = blended(mode, under, scaled(over, strength))
    }
    pixels[at] = mixed
  }
}

/** An effect needs the pixels around those that are wanted, so it is drawn whole, and kept. */
function withEffect(group: Group): Surface {
  const { rect, layers, effect, masks } = group
  const bitmap = keptPixels(
    group,
    () => keyOf(group),
    () => {
      const blank = blankBitmap(rect.width, rect.height)
      const surface = surfaceOn(pixelsOf(blank), rect)
      applyEffect(
        effect!,
        { rect: union(layers.map((layer) => layer.rect)), paint: (on) => paintLayers(on, layers) },
        surface,
      )
      applyMasks(surface, masks)
      return blank
    },
  )
  return surfaceOn(pixelsOf(bitmap), rect)
}

function drawGroup(surface: Surface, group: Group): void {
  const [strength, mode] = [strengthOf(group.opacity), BLEND_MODES.get(group.blend ?? '')]
  const lay = (source: Surface): void =>
    forEachRow(surface, source, (start, end, offset) => {
      if (mode) modeRow(surface.pixels, start, end, source.pixels, offset, strength, mode)
      else blendRow(surface.pixels, start, end, source.pixels, offset, strength)
    })
  if (onlyCuts(group)) paintLayers(surface, group.layers)
  else if (group.effect) lay(withEffect(group))
  else
    inStrips(surface.rect, (strip) => {
      paintLayers(strip, group.layers)
      applyMasks(strip, group.masks)
      lay(strip)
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
    else if (layer.kind === 'shape') drawShape(surface, layer)
    else if (layer.kind === 'glyphs') drawGlyphs(surface, layer)
    else if (layer.kind === 'group') drawGroup(surface, layer)
    else {
      const bitmap =
        layer.kind === 'pixels'
          ? layer.bitmap
          : keptPixels(
              layer,
              () => layer.svg,
              () => rasterise(layer.svg),
            )
      drawBitmap(surface, bitmap, layer.rect, layer.opacity)
    }
  }
}

/** A rectangle of some layers, on transparency. */
export function painted(layers: readonly Layer[], rect: Rect): Bitmap {
  const bitmap = blankBitmap(rect.width, rect.height)
  paintLayers(surfaceOn(pixelsOf(bitmap), rect), layers)
  return bitmap
}
