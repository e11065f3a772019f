import { pixelOf, scaled } from '../blend.ts'
import { type Layer, strengthAt } from '../scene.ts'
import { coverageOf } from './coverage.ts'
import type { Surface } from './surface.ts'

interface Ink {
  colour: number
  /** The pixel that most of the text is expected to lie on, and what each coverage makes of it. */
  ground: number
  onGround: Int32Array
}

const onGround = new Int32Array(256)

const mixed = (ink: number, under: number, covered: number): number =>
  scaled(ink, covered) + scaled(under, 255 - covered)

function inkRow(
  pixels: Int32Array,
  start: number,
  end: number,
  alpha: Uint8Array,
  offset: number,
  ink: Ink,
  strength: number,
): void {
  const { colour, ground, onGround } = ink
  for (let at = start; at < end; at++) {
    const covered = Math.imul(alpha[at + offset]!, strength) >> 8
    const under = pixels[at]!
    if (under === ground) pixels[at] = onGround[covered]!
    else if (covered !== 0) pixels[at] = covered === 255 ? colour : mixed(colour, under, covered)
  }
}

export function drawGlyphs(
  { pixels, origin, stride, rect }: Surface,
  { glyphs, size, colour, opacity = 1, fade }: Layer & { kind: 'glyphs' },
): void {
  const ground = pixels[origin + rect.y * stride + rect.x]!
  const ink = { colour: pixelOf(colour), ground, onGround }
  for (let covered = 0; covered < 256; covered++) onGround[covered] = mixed(ink.colour, ground, covered)

  for (const glyph of glyphs) {
    const column = Math.floor(glyph.x)
    const coverage = coverageOf(glyph.outline, size, glyph.x - column)
    const x = column + coverage.x
    const y = glyph.y + coverage.y
    const left = Math.max(x, rect.x)
    const length = Math.min(x + coverage.width, rect.x + rect.width) - left
    const bottom = Math.min(y + coverage.height, rect.y + rect.height)
    for (let row = Math.max(y, rect.y); row < bottom; row++) {
      const start = origin + row * stride + left
      const from = (row - y) * coverage.width + left - x
      const strength = Math.round(strengthAt(row + 0.5, fade) * opacity * 256)
      inkRow(pixels, start, start + length, coverage.alpha, from - start, ink, strength)
    }
  }
}
