import { bytesAt, kernels, withMemory } from '../../../wasm/kernels.ts'
import { pixelOf } from '../blend.ts'
import { type Layer, strengthAt } from '../scene.ts'
import { coverageOf } from './coverage.ts'
import type { Surface } from './surface.ts'

export function drawGlyphs(
  { origin, stride, rect }: Surface,
  { glyphs, size, colour, opacity = 1, fade }: Layer & { kind: 'glyphs' },
): void {
  const [ink, { inkRect }] = [pixelOf(colour), kernels()]
  for (const glyph of glyphs) {
    if (
      glyph.y + glyph.outline.bottom * size <= rect.y ||
      glyph.y + glyph.outline.top * size >= rect.y + rect.height
    )
      continue
    const column = Math.floor(glyph.x)
    const { alpha, width, height, x: dx, y: dy } = coverageOf(glyph.outline, size, glyph.x - column)
    const x = column + dx
    const y = glyph.y + dy
    const left = Math.max(x, rect.x)
    const top = Math.max(y, rect.y)
    const length = Math.min(x + width, rect.x + rect.width) - left
    const bottom = Math.min(y + height, rect.y + rect.height)
    if (length <= 0) continue
    withMemory(alpha.length, (at) => {
      bytesAt(at, alpha.length).set(alpha)
      // Fading text has a strength for each row.
      for (let row = top, rows = fade ? 1 : bottom - top; row < bottom; row += rows) {
        const strength = Math.round(strengthAt(row + 0.5, fade) * opacity * 256)
        inkRect(
          origin + row * stride + left * 4,
          stride,
          at + (row - y) * width + left - x,
          width,
          length,
          rows,
          ink,
          strength,
        )
      }
    })
  }
}
