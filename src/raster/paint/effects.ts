import { pixelsAt } from '../../../wasm/kernels.ts'
import { type Bitmap, blankBitmap, type Rect, straightened } from '../bitmap.ts'
import { pixelOf, scaled } from '../blend.ts'
import type { Effect } from '../scene.ts'
import { blur, type Source } from './blur.ts'
import { addressOf, copyOut, inStrips } from './surface.ts'

const ALPHA = 24

function recoloured(pixel: number, values: readonly number[]): number {
  const plain = straightened(pixel)
  let result = 0
  for (let row = 0; row < 4; row++) {
    let sum = values[row * 5 + 4]! * 255
    for (let channel = 0; channel < 4; channel++)
      sum += values[row * 5 + channel]! * ((plain >>> (channel * 8)) & 0xff)
    result |= Math.max(0, Math.min(255, Math.round(sum))) << (row * 8)
  }
  return scaled(result | (0xff << ALPHA), result >>> ALPHA)
}

function recolour(pixels: Int32Array, values: readonly number[]): void {
  for (let at = 0, before = 0, after = recoloured(0, values); at < pixels.length; at++) {
    if (pixels[at] !== before) {
      before = pixels[at]!
      after = recoloured(before, values)
    }
    pixels[at] = after
  }
}

/** A rectangle of what an effect makes of a source. */
export function withEffect(effect: Effect, source: Source, rect: Rect): Bitmap {
  const bitmap = blankBitmap(rect.width, rect.height)
  if (effect.kind === 'blur') blur(source, effect.sigma, rect, bitmap.data)
  else if (effect.kind === 'shadow') {
    const { colour, opacity, inset, sigma, x, y } = effect
    const pixel = pixelOf(colour)
    const shades = new Int32Array(256).map((_, alpha) =>
      scaled(pixel, Math.round((inset ? 255 - alpha : alpha) * opacity)),
    )
    blur(source, sigma, { ...rect, x: rect.x - x, y: rect.y - y }, bitmap.data, shades)
  } else
    inStrips(rect, (strip) => {
      source.paint(strip)
      recolour(pixelsAt(addressOf(strip), rect.width * strip.rect.height), effect.values)
      copyOut(strip, bitmap, rect)
    })
  return bitmap
}
