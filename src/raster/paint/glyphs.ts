import { type Canvas, pixelOf, scaled, visible } from '../blend.ts'
import { type Layer, strengthAt } from '../scene.ts'
import { coverageOf } from './coverage.ts'

interface Ink {
  colour: number
  /** The pixel that most of the text is expected to lie on, and what each coverage makes of it. */
  ground: number
  onGround: Int32Array
}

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
  canvas: Canvas,
  { glyphs, size, colour, fade, rect }: Layer & { kind: 'glyphs' },
): void {
  const ground = canvas.pixels[rect.y * canvas.width + rect.x] ?? 0
  const ink = { colour: pixelOf(colour), ground, onGround: new Int32Array(256) }
  for (let covered = 0; covered < 256; covered++) ink.onGround[covered] = mixed(ink.colour, ground, covered)

  for (const glyph of glyphs) {
    const coverage = coverageOf(glyph.outline, size)
    const [x, y] = [glyph.x + coverage.x, glyph.y + coverage.y]
    const { left, right, top, bottom } = visible(canvas, x, y, coverage)
    for (let row = top; row < bottom; row++) {
      const start = row * canvas.width + left
      const from = (row - y) * coverage.width + left - x
      const strength = fade ? Math.round(strengthAt(row + 0.5, fade) * 256) : 256
      inkRow(canvas.pixels, start, start + right - left, coverage.alpha, from - start, ink, strength)
    }
  }
}
