import type { Rect } from '../bitmap.ts'
import { forEachLine, type Outline } from '../outline.ts'
import { scratch } from '../scratch.ts'
import { addLine, shadeOf } from './area.ts'

/** Takes the pixels of a row from `from` up to `to`, all covered by `shade` of 255. */
export type Span = (row: number, from: number, to: number, shade: number) => void

const STRIP_ROWS = 32

const changeMemory = scratch()
const flattened = new WeakMap<Outline, number[]>()

/** The ends of each straight piece: x0, y0, x1, y1. */
function linesOf(outline: Outline): number[] {
  let lines = flattened.get(outline)
  if (!lines) {
    const found: number[] = []
    forEachLine(outline, 1, (x0, y0, x1, y1) => void ((x0 !== x1 || y0 !== y1) && found.push(x0, y0, x1, y1)))
    lines = found
    flattened.set(outline, lines)
  }
  return lines
}

const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, value))

/** What lies left of the strip covers all of its row, so it moves to the edge and is not dropped. */
function addCutLine(
  changes: Float32Array,
  marks: Uint8Array,
  width: number,
  rows: number,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): void {
  const [from, to] = [clamp(y0, rows), clamp(y1, rows)]
  if (from === to) return
  const slope = (x1 - x0) / (y1 - y0)
  const crossings =
    slope === 0 ? [] : [y0 - x0 / slope, y0 + (width - x0) / slope].filter((y) => (y - from) * (y - to) < 0)
  let y = from
  for (const next of [...crossings.sort((a, b) => (a - b) * (to - from)), to]) {
    const [start, end] = [clamp(x0 + (y - y0) * slope, width), clamp(x0 + (next - y0) * slope, width)]
    addLine(changes, width + 2, start, y, end, next)
    marks.fill(1, Math.max(0, Math.min(start, end) - 1), Math.max(start, end) + 3)
    y = next
  }
}

/** `crossed` lists the columns that an edge may cross: no other holds a change. It leaves the row's changes at zero. */
function spansOfRow(
  changes: Float32Array,
  start: number,
  crossed: readonly number[],
  { x, width }: Rect,
  row: number,
  evenOdd: boolean,
  span: Span,
): void {
  let covered = 0
  let shade = 0
  let from = 0
  for (const column of crossed) {
    if (changes[start + column] === 0) continue
    covered += changes[start + column]!
    changes[start + column] = 0
    const next = shadeOf(evenOdd ? covered - 2 * Math.round(covered / 2) : covered)
    if (next === shade || column >= width) continue
    if (shade) span(row, x + from, x + column, shade)
    from = column
    shade = next
  }
  if (shade) span(row, x + from, x + width, shade)
}

/** Walks what an outline covers of a rectangle. */
export function forEachSpan(outline: Outline, evenOdd: boolean, rect: Rect, span: Span): void {
  const lines = linesOf(outline)
  const { x, width } = rect
  const length = (width + 2) * STRIP_ROWS
  const changes = new Float32Array(changeMemory(length * 4).buffer, 0, length).fill(0)
  const marks = new Uint8Array(width + 2)
  for (let top = rect.y; top < rect.y + rect.height; top += STRIP_ROWS) {
    const rows = Math.min(STRIP_ROWS, rect.y + rect.height - top)
    for (let at = 0; at < lines.length; at += 4) {
      const y0 = lines[at + 1]! - top
      const y1 = lines[at + 3]! - top
      if ((y0 > 0 || y1 > 0) && (y0 < rows || y1 < rows))
        addCutLine(changes, marks, width, rows, lines[at]! - x, y0, lines[at + 2]! - x, y1)
    }
    const crossed: number[] = []
    for (let column = marks.indexOf(1); column >= 0; column = marks.indexOf(1, column + 1))
      crossed.push(column)
    marks.fill(0)
    for (let row = 0; row < rows; row++)
      spansOfRow(changes, row * (width + 2), crossed, rect, top + row, evenOdd, span)
  }
}

/** Whether an outline surely covers all of a rectangle: no edge comes near it, and one edge, net, lies to its left. */
export function holds(outline: Outline, { x, y, width, height }: Rect): boolean {
  const lines = linesOf(outline)
  const middle = y + height / 2
  let winding = 0
  for (let at = 0; at < lines.length; at += 4) {
    const [x0, y0, x1, y1] = lines.slice(at, at + 4) as [number, number, number, number]
    if (Math.max(y0, y1) <= y || Math.min(y0, y1) >= y + height || Math.min(x0, x1) >= x + width) continue
    if (Math.max(x0, x1) > x) return false
    winding += Number(y1 > middle) - Number(y0 > middle)
  }
  return Math.abs(winding) === 1
}
