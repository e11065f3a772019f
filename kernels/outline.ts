import { addCutLine, paintRow, useChanges } from './coverage'

/** How far, in pixels, a line may stray from the curve that it stands for. */
const FLATNESS = 0.04
/** Enough for a curve a hundred times the size of a card. */
const MOST_PIECES = 1000

// The steps' letters.
const MOVE = 0x4d
const LINE = 0x4c
const QUADRATIC = 0x51

let steps: usize = 0
let stepCount = 0
let points: usize = 0
let scale: f64 = 1

// The window that lines are wanted in.
let left: f64 = 0
let top: f64 = 0
let width = 0
let height = 0

// While `holds` runs, lines are counted and not drawn.
let isTesting = false
let winding = 0
let isCrossed = false

/** Its points are pairs of f32, each of which is `size` pixels. */
export function useOutline(letters: usize, count: i32, numbers: usize, size: f64): void {
  steps = letters
  stepCount = count
  points = numbers
  scale = size
}

function line(fromX: f64, fromY: f64, toX: f64, toY: f64): void {
  const x0 = fromX - left
  const y0 = fromY - top
  const x1 = toX - left
  const y1 = toY - top
  if (max(y0, y1) <= 0 || min(y0, y1) >= height || min(x0, x1) >= width) return
  if (!isTesting) addCutLine(height, x0, y0, x1, y1)
  else if (max(x0, x1) <= 0) winding += i32(y1 * 2 > height) - i32(y0 * 2 > height)
  else if (x0 !== x1 || y0 !== y1) isCrossed = true
}

function cubic(x: f64, y: f64, ax: f64, ay: f64, bx: f64, by: f64, endX: f64, endY: f64): void {
  if (max(max(y, ay), max(by, endY)) <= top || min(min(y, ay), min(by, endY)) >= top + height) return
  const bend = max(
    abs(x - 2 * ax + bx) + abs(y - 2 * ay + by),
    abs(ax - 2 * bx + endX) + abs(ay - 2 * by + endY),
  )
  const pieces = i32(min(f64(MOST_PIECES), ceil(sqrt((0.75 * bend) / FLATNESS))))
  let fromX = x
  let fromY = y
  for (let piece = 1; piece < pieces; piece++) {
    const t = f64(piece) / pieces
    const s = 1 - t
    const toX = s * s * (s * x + 3 * t * ax) + t * t * (3 * s * bx + t * endX)
    const toY = s * s * (s * y + 3 * t * ay) + t * t * (3 * s * by + t * endY)
    line(fromX, fromY, toX, toY)
    fromX = toX
    fromY = toY
  }
  line(fromX, fromY, endX, endY)
}

/** @inline */
function pixelsAt(at: usize): f64 {
  return scale * load<f32>(at)
}

/** Gives `line` each straight piece of the outline. Every contour closes. */
function walk(): void {
  let x: f64 = 0
  let y: f64 = 0
  let startX: f64 = 0
  let startY: f64 = 0
  for (let index = 0, at = points; index < stepCount; index++) {
    const step = i32(load<u8>(steps + index))
    const last = at + (step === MOVE || step === LINE ? 0 : step === QUADRATIC ? 8 : 16)
    const endX = pixelsAt(last)
    const endY = pixelsAt(last + 4)
    if (step === MOVE) {
      line(x, y, startX, startY)
      startX = endX
      startY = endY
    } else if (step === LINE) line(x, y, endX, endY)
    else {
      // A quadratic's handles lie two thirds of the way to its one control point.
      const reach = step === QUADRATIC ? 2.0 / 3 : 1
      const ax = x + (pixelsAt(at) - x) * reach
      const ay = y + (pixelsAt(at + 4) - y) * reach
      cubic(
        x,
        y,
        ax,
        ay,
        endX + (pixelsAt(last - 8) - endX) * reach,
        endY + (pixelsAt(last - 4) - endY) * reach,
        endX,
        endY,
      )
    }
    x = endX
    y = endY
    at = last + 8
  }
  line(x, y, startX, startY)
}

/** Fills the outline within a rectangle of the scene, whose first pixel is at `target`, `stripRows` at a time. */
export function paintOutline(
  target: usize,
  stride: usize,
  x: f64,
  y: i32,
  columns: i32,
  rows: i32,
  evenOdd: bool,
  changes: usize,
  stripRows: i32,
): void {
  isTesting = false
  left = x
  width = columns
  useChanges(changes, columns, stripRows)
  for (let first = 0; first < rows; first += stripRows) {
    top = y + first
    height = min(stripRows, rows - first)
    walk()
    for (let row = 0; row < height; row++, target += stride)
      paintRow(row, target, i32(x), y + first + row, evenOdd)
  }
}

/** Whether the outline surely covers all of a rectangle: no edge comes near it, and one edge, net, lies to its left. */
export function holds(x: i32, y: i32, columns: i32, rows: i32): bool {
  isTesting = true
  isCrossed = false
  winding = 0
  left = x
  top = y
  width = columns
  height = rows
  walk()
  return !isCrossed && abs(winding) === 1
}
