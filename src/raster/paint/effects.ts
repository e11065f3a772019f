import { straightened } from '../bitmap.ts'
import { pixelOf, scaled } from '../blend.ts'
import type { Effect } from '../scene.ts'
import { blur, type Source } from './blur.ts'
import type { Surface } from './surface.ts'

const ALPHA = 24
const CHANNELS = [0, 8, 16, ALPHA]

function shadowRow(pixels: Int32Array, start: number, alphas: Float32Array, shades: Int32Array): void {
  for (let x = 0; x < alphas.length; x++) pixels[start + x] = shades[(alphas[x]! + 0.5) | 0]!
}

function packRow(pixels: Int32Array, start: number, values: Float32Array, width: number): void {
  for (let x = 0; x < width; x++) {
    pixels[start + x] =
      (values[x]! + 0.5) |
      ((values[width + x]! + 0.5) << 8) |
      ((values[width * 2 + x]! + 0.5) << 16) |
      ((values[width * 3 + x]! + 0.5) << 24)
  }
}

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

/** Fills a clear surface, which has no pixels outside its rectangle, with what an effect makes of a source. */
export function applyEffect(effect: Effect, source: Source, target: Surface): void {
  const { pixels, rect } = target
  if (effect.kind === 'blur') {
    blur(source, effect.sigma, CHANNELS, rect, (values, row) =>
      packRow(pixels, row * rect.width, values, rect.width),
    )
  } else if (effect.kind === 'shadow') {
    const { colour, opacity, inset, sigma, x, y } = effect
    const pixel = pixelOf(colour)
    const shades = Int32Array.from({ length: 256 }, (_, alpha) =>
      scaled(pixel, Math.round((inset ? 255 - alpha : alpha) * opacity)),
    )
    blur(source, sigma, [ALPHA], { ...rect, x: rect.x - x, y: rect.y - y }, (alphas, row) =>
      shadowRow(pixels, row * rect.width, alphas, shades),
    )
  } else {
    source.paint(target)
    for (let at = 0, before = 0, after = recoloured(0, effect.values); at < pixels.length; at++) {
      if (pixels[at] !== before) {
        before = pixels[at]!
        after = recoloured(before, effect.values)
      }
      pixels[at] = after
    }
  }
}
