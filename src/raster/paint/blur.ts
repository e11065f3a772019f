import type { Rect } from '../bitmap.ts'
import { grown, intersection } from '../rect.ts'
import { scratch } from '../scratch.ts'
import { inStrips, type Surface } from './surface.ts'

/** What is blurred: it has nothing outside `rect`. */
export interface Source {
  rect: Rect
  paint(surface: Surface): void
}

/** Takes one row of the result, as values from 0 to 255: a run of `rect.width` for each channel. */
export type RowTaker = (values: Float32Array, row: number) => void

/** How far a blur carries. */
export const reachOf = (sigma: number): number => Math.ceil(sigma * 3)

const turnedMemory = scratch()
/** A source may itself be blurred, and that blur then finds none to borrow. */
const spareGrids = [scratch()]

function kernelOf(sigma: number): Float32Array {
  const radius = reachOf(sigma)
  const weights = Float32Array.from({ length: radius * 2 + 1 }, (_, at) =>
    radius ? Math.exp(-((at - radius) ** 2) / (2 * sigma * sigma)) : 1,
  )
  const total = weights.reduce((sum, weight) => sum + weight)
  return weights.map((weight) => weight / total)
}

/** Blurs one line, and writes it as a column. Inside a run of one value, which most of a shape is, there is nothing to add up. */
function blurLine(
  from: Float32Array,
  start: number,
  length: number,
  kernel: Float32Array,
  to: Float32Array,
  first: number,
  stride: number,
): void {
  const radius = kernel.length >> 1
  let last = 0
  let run = kernel.length
  for (let lead = 0; lead < length + radius; lead++) {
    const value = lead < length ? from[start + lead]! : 0
    run = value === last ? run + 1 : 1
    last = value
    const middle = lead - radius
    if (middle < 0) continue
    let sum = value
    if (run < kernel.length) {
      sum = 0
      const end = Math.min(length - 1, lead)
      for (let at = Math.max(0, middle - radius); at <= end; at++)
        sum += from[start + at]! * kernel[lead - at]!
    }
    to[first + middle * stride] = sum
  }
}

/** Adds one channel of a row of pixels to its cells. */
function addRow(
  pixels: Int32Array,
  start: number,
  end: number,
  shift: number,
  cells: Float32Array,
  first: number,
  skipped: number,
  step: number,
): void {
  for (let at = start, cell = first, stop = start + step - skipped; at < end; cell++, stop += step) {
    let sum = 0
    for (const limit = Math.min(end, stop); at < limit; at++) sum += (pixels[at]! >>> shift) & 0xff
    cells[cell]! += sum
  }
}

/** Spreads the row of cells that lies `down` of the way from `upper` to the next over `length` pixels. */
function spreadRow(
  cells: Float32Array,
  upper: number,
  columns: number,
  down: number,
  step: number,
  skipped: number,
  values: Float32Array,
  start: number,
  length: number,
): void {
  const scale = 1 / (step * step)
  const middle = (step - 1) / 2
  let cell = Math.floor((skipped - middle) / step)
  let left = (cells[upper + cell]! * (1 - down) + cells[upper + columns + cell]! * down) * scale
  for (let x = 0; x < length; cell++) {
    const right = (cells[upper + cell + 1]! * (1 - down) + cells[upper + columns + cell + 1]! * down) * scale
    const slope = (right - left) / step
    const base = cell * step + middle - skipped
    for (const end = Math.min(length, base + step); x < end; x++)
      values[start + x] = left + slope * (x - base)
    left = right
  }
}

/**
 * Blurs the channels at the bit positions `shifts`. A wide blur has no fine detail, so it is worked out on a coarse
 * grid: the cost hardly depends on `sigma`.
 */
export function blur(
  source: Source,
  sigma: number,
  shifts: readonly number[],
  rect: Rect,
  take: RowTaker,
): void {
  const step = Math.max(1, Math.floor(Math.sqrt(sigma)))
  // Averaging into cells and spreading them out again blur a little by themselves.
  const kernel = kernelOf(step === 1 ? sigma : Math.sqrt((sigma / step) ** 2 - 1 / 4))
  const margin = reachOf(sigma) + step * 2
  const area = grown(rect, margin)
  const [columns, rows] = [Math.ceil(area.width / step), Math.ceil(area.height / step)]
  const size = columns * rows
  const gridMemory = spareGrids.pop() ?? scratch()
  const cells = new Float32Array(gridMemory(size * shifts.length * 4).buffer, 0, size * shifts.length).fill(0)

  inStrips(intersection(area, source.rect), (strip) => {
    source.paint(strip)
    const { x, y, width, height } = strip.rect
    for (let row = 0; row < height; row++) {
      const first = Math.floor((y + row - area.y) / step) * columns + Math.floor((x - area.x) / step)
      for (let channel = 0; channel < shifts.length; channel++)
        addRow(
          strip.pixels,
          row * width,
          (row + 1) * width,
          shifts[channel]!,
          cells,
          channel * size + first,
          (x - area.x) % step,
          step,
        )
    }
  })
  spareGrids[0] = gridMemory
  const turned = new Float32Array(turnedMemory(size * 4).buffer, 0, size)
  for (let first = 0; first < cells.length; first += size) {
    for (let row = 0; row < rows; row++)
      blurLine(cells, first + row * columns, columns, kernel, turned, row, rows)
    for (let column = 0; column < columns; column++)
      blurLine(turned, column * rows, rows, kernel, cells, first + column, columns)
  }

  const values = new Float32Array(rect.width * shifts.length)
  for (let row = 0; row < rect.height; row++) {
    const place = (margin + row - (step - 1) / 2) / step
    for (let channel = 0; channel < shifts.length; channel++)
      spreadRow(
        cells,
        channel * size + Math.floor(place) * columns,
        columns,
        place % 1,
        step,
        margin,
        values,
        channel * rect.width,
        rect.width,
      )
    take(values, row)
  }
}
