// Lines add their signed area to each pixel that they cross, as the change in coverage from the pixel before. A sum
// along a row then gives each pixel's coverage.
import { paintSpan } from './paint'

/** As many shades as resvg's edges have. They keep a card within one palette. */
const SHADES = 15

/** An f32 for each pixel of a strip, and two more in each row. They are zero between strips. */
let changes: usize = 0
let width = 0

export function useChanges(at: usize, columns: i32, rows: i32): void {
  changes = at
  width = columns
  memory.fill(at, 0, (columns + 2) * rows * 4)
}

function addLine(x0: f64, y0: f64, x1: f64, y1: f64): void {
  if (y0 === y1) return
  const sign: f64 = y0 < y1 ? 1 : -1
  const slope = (x1 - x0) / (y1 - y0)
  const bottom = max(y0, y1)
  let x = y0 < y1 ? x0 : x1
  for (let y = min(y0, y1); y < bottom; ) {
    const row = floor(y)
    const drop = min(row + 1, bottom) - y
    const left = max(0, min(x, x + slope * drop))
    const right = min(f64(width), max(left, max(x, x + slope * drop)))
    let at = changes + (i32(row) * (width + 2) + i32(left)) * 4
    for (let column = floor(left); column <= right; column++, at += 4) {
      const from = max(left, column)
      const to = min(right, column + 1)
      const height = sign * drop * (right > left ? (to - from) / (right - left) : 1)
      const share = (from + to) / 2 - column
      store<f32>(at, f32(load<f32>(at) + height * (1 - share)))
      store<f32>(at, f32(load<f32>(at, 4) + height * share), 4)
    }
    x += slope * drop
    y = row + 1
  }
}

/** @inline */
function clamp(value: f64, most: i32): f64 {
  return max(0, min(f64(most), value))
}

/** What lies left of the strip covers all of its row, so it moves to the edge and is not dropped. */
export function addCutLine(rows: i32, x0: f64, y0: f64, x1: f64, y1: f64): void {
  const from = clamp(y0, rows)
  const to = clamp(y1, rows)
  const slope = (x1 - x0) / (y1 - y0)
  if (from === to || !(abs(slope) < Infinity)) return
  let y = from
  // Up to where it crosses the nearer side, then the further one, then to its end.
  for (let part = min(x0, x1) < 0 || max(x0, x1) > width ? 0 : 2; part < 3; part++) {
    const side: f64 = (part === 0) === x0 < x1 ? 0 : width
    const next = part === 2 ? to : y0 + (side - x0) / slope
    if (part < 2 && !((next - from) * (next - to) < 0)) continue
    addLine(clamp(x0 + (y - y0) * slope, width), y, clamp(x0 + (next - y0) * slope, width), next)
    y = next
  }
}

/** Paints what a row of the strip covers, and clears its changes. */
export function paintRow(row: i32, target: usize, x: i32, y: i32, evenOdd: bool): void {
  const first = changes + row * (width + 2) * 4
  const end = first + width * 4
  let covered: f64 = 0
  let shade = 0
  let from = 0
  for (let at = first; at < end; at += 4) {
    while (at + 32 < end && !v128.any_true(v128.or(v128.load(at), v128.load(at, 16)))) at += 32
    if (load<i32>(at) === 0) continue
    covered += load<f32>(at)
    store<i32>(at, 0)
    const inside = evenOdd ? covered - 2 * nearest(covered / 2) : covered
    const next = i32(min(1, abs(inside)) * SHADES + 0.5) * (255 / SHADES)
    if (next === shade) continue
    const column = i32(at - first) >> 2
    if (shade) paintSpan(target, from, column, shade, x, y)
    from = column
    shade = next
  }
  store<i64>(end, 0)
  if (shade) paintSpan(target, from, width, shade, x, y)
}
