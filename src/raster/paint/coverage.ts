import { shelf } from '../../isolate-cache.ts'
import type { Rect } from '../bitmap.ts'
import { forEachLine, type Outline } from '../outline.ts'
import { scratch } from '../scratch.ts'

/** How much of each pixel a glyph covers, 0 to 255, in a rectangle relative to its origin. */
export interface Coverage extends Rect {
  alpha: Uint8Array
}

/** As many shades as resvg's edges have. They keep a card within one palette. */
const SHADES = 15

const coverages = shelf<Coverage>('coverage ', ({ alpha }) => alpha.length)
const changeMemory = scratch()

/** Adds a line's signed area to each pixel that it crosses, as the change in coverage from the pixel before. */
function addLine(
  changes: Float32Array,
  stride: number,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): void {
  if (y0 === y1) return
  const sign = y0 < y1 ? 1 : -1
  const slope = (x1 - x0) / (y1 - y0)
  const bottom = Math.max(y0, y1)
  let x = y0 < y1 ? x0 : x1
  for (let y = Math.min(y0, y1); y < bottom; ) {
    const row = Math.floor(y)
    const drop = Math.min(row + 1, bottom) - y
    const left = Math.max(0, Math.min(x, x + slope * drop))
    const right = Math.max(left, x, x + slope * drop)
    for (let column = Math.floor(left); column <= right; column++) {
      const from = Math.max(left, column)
      const to = Math.min(right, column + 1)
      const height = sign * drop * (right > left ? (to - from) / (right - left) : 1)
      const share = (from + to) / 2 - column
      changes[row * stride + column]! += height * (1 - share)
      changes[row * stride + column + 1]! += height * share
    }
    x += slope * drop
    y = row + 1
  }
}

function sumRow(changes: Float32Array, start: number, alpha: Uint8Array, from: number, to: number): void {
  let covered = 0
  let shade = 0
  for (let at = from, change = start; at < to; at++, change++) {
    if (changes[change] !== 0) {
      covered += changes[change]!
      shade = ((Math.min(1, Math.abs(covered)) * SHADES + 0.5) | 0) * (255 / SHADES)
    }
    alpha[at] = shade
  }
}

// Not through resvg: a document for each glyph costs several times the drawing, and a Han title is mostly new glyphs.
function draw(outline: Outline, size: number): Coverage {
  const [x, y] = [Math.floor(outline.left * size), Math.floor(outline.top * size)]
  const [width, height] = [Math.ceil(outline.right * size) - x, Math.ceil(outline.bottom * size) - y]
  const stride = width + 2
  const changes = new Float32Array(
    changeMemory(stride * (height + 1) * 4).buffer,
    0,
    stride * (height + 1),
  ).fill(0)
  forEachLine(outline, size, (x0, y0, x1, y1) =>
    addLine(changes, stride, x0 - x, Math.max(0, y0 - y), x1 - x, Math.max(0, y1 - y)),
  )
  const alpha = new Uint8Array(width * height)
  for (let row = 0; row < height; row++) sumRow(changes, row * stride, alpha, row * width, (row + 1) * width)
  return { x, y, width, height, alpha }
}

export function coverageOf(outline: Outline, size: number): Coverage {
  const key = `${outline.id} ${size}`
  return coverages.get(key) ?? coverages.put(key, draw(outline, size))
}
