import { pixelsAt } from '../../../wasm/kernels.ts'
import { type Bitmap, blankBitmap, type Rect, straightened } from '../bitmap.ts'
import { pixelOf, scaled } from '../blend.ts'
import type { Effect } from '../scene.ts'
import { blur, type Source } from './blur.ts'
import { addressOf, copyOut, inStrips, stripsOf } from './surface.ts'

const ALPHA = 24

function recoloured(pixel: number, values: Float64Array): number {
  const plain = straightened(pixel)
  const red = plain & 0xff
  const green = (plain >>> 8) & 0xff
  const blue = (plain >>> 16) & 0xff
  const alpha = plain >>> ALPHA
  let result = 0
  for (let row = 0, at = 0; row < 4; row++, at += 5) {
    const colours =
      values[at + 4]! * 255 + values[at]! * red + values[at + 1]! * green + values[at + 2]! * blue
    const sum = colours + values[at + 3]! * alpha
    result |= (sum <= 0 ? 0 : sum >= 255 ? 255 : sum + 0.5) << (row * 8)
  }
  return scaled(result | (0xff << ALPHA), result >>> ALPHA)
}

function recolour(pixels: Int32Array, matrix: readonly number[]): void {
  const values = Float64Array.from(matrix)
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
  if (effect.kind === 'blur' && effect.sigma > 0) blur(source, effect.sigma, rect, bitmap.data)
  else if (effect.kind === 'shadow') {
    const { colour, opacity, inset, sigma, x, y } = effect
    const pixel = pixelOf(colour)
    const shades = new Int32Array(256).map((_, alpha) =>
      scaled(pixel, Math.round((inset ? 255 - alpha : alpha) * opacity)),
    )
    blur(source, sigma, { ...rect, x: rect.x - x, y: rect.y - y }, bitmap.data, shades)
    if (effect.withSource)
      stripsOf(bitmap, rect, source.rect, (shadow) => {
        source.paint(shadow)
        copyOut(shadow, bitmap, rect)
      })
  } else
    inStrips(rect, (strip) => {
      source.paint(strip)
      if (effect.kind === 'recolour')
        recolour(pixelsAt(addressOf(strip), rect.width * strip.rect.height), effect.values)
      copyOut(strip, bitmap, rect)
    })
  return bitmap
}
