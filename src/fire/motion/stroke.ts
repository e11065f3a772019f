import { BLENDS, type Canvas, OUTLINE_INDEX, type Polygon, RIM_INDEX } from './canvas.ts'
import { lengthOf } from './maths.ts'

/** The sine of the turn at the end of the line that ends at `at`, or 1 for a right angle or more. */
function turnAfter(polygon: Polygon, at: number): number {
  if (at + 2 >= polygon.length) return 1
  const dx = polygon[at]! - polygon[at - 2]!
  const dy = polygon[at + 1]! - polygon[at - 1]!
  const nextX = polygon[at + 2]! - polygon[at]!
  const nextY = polygon[at + 3]! - polygon[at + 1]!
  if (dx * nextX + dy * nextY <= 0) return 1
  return Math.abs(dx * nextY - dy * nextX) / (lengthOf(dx, dy) * lengthOf(nextX, nextY))
}

/**
 * Paints the rim and the outline, which reach so many pixels from the polygon, by each pixel's distance from it.
 * The rim's outer edge is hard: a GIF's pixel is clear or not, and a blend with any one page is a fringe on another.
 */
export function stroke({ size, pixels }: Canvas, polygon: Polygon, rim: number, outline: number): void {
  // Near the outline's edge, the square of the distance is as good as the distance.
  const steepness = BLENDS / (2 * Math.max(outline, 0.5))
  const darkest = RIM_INDEX + 0.5 + (BLENDS / 2) * Math.min(1, 2 * outline) + outline * outline * steepness
  for (let at = 2; at < polygon.length; at += 2) {
    const x0 = polygon[at - 2]! - 0.5
    const y0 = polygon[at - 1]! - 0.5
    const dx = polygon[at]! - 0.5 - x0
    const dy = polygon[at + 1]! - 0.5 - y0
    const square = dx * dx + dy * dy
    if (square === 0) continue
    // A line paints only the band square to it, and past its end as far as the next line's band begins.
    const band = square + (rim * turnAfter(polygon, at) + 0.01) * lengthOf(dx, dy)
    const bottom = y0 + Math.max(0, dy) + rim
    for (let y = Math.floor(y0 + Math.min(0, dy) - rim) + 1; y <= bottom; y++) {
      const down = (y - y0) * dy
      const start = -down / (dx || 1e-9)
      const end = (band - down) / (dx || 1e-9)
      const left = x0 + Math.max(Math.min(0, dx) - rim, Math.min(start, end) - 1)
      const right = x0 + Math.min(Math.max(0, dx) + rim, Math.max(start, end) + 1)
      if (left > right) continue
      for (let x = Math.floor(left) + 1, pixel = y * size + x; x <= right; x++, pixel++) {
        if (pixels[pixel]! >= OUTLINE_INDEX) continue
        const share = Math.max(0, Math.min(1, ((x - x0) * dx + down) / square))
        const awayX = x - x0 - dx * share
        const awayY = y - y0 - dy * share
        const away = awayX * awayX + awayY * awayY
        if (away > rim * rim) continue
        const index = Math.max(RIM_INDEX, Math.min(OUTLINE_INDEX, (darkest - away * steepness) | 0))
        if (index > pixels[pixel]!) pixels[pixel] = index
      }
    }
  }
}
