import { bytesAt, kernels, withCopy, withMemory } from '../../../wasm/kernels.ts'
import type { Rect } from '../bitmap.ts'
import { grown, intersection } from '../rect.ts'
import { addressOf, inStrips, type Surface } from './surface.ts'

// A wide blur has no fine detail, so it is worked out on a grid of cells: the cost hardly depends on its width. The
// grid passes through row by row, so its memory does not depend on its height.

/** What is blurred: it has nothing outside `rect`. */
export interface Source {
  rect: Rect
  paint(surface: Surface): void
}

/** How far a blur carries. */
export const reachOf = (sigma: number): number => Math.ceil(sigma * 3)

/** A cell's side, in pixels. Two parts of one blur match if their corners lie a whole number of cells apart. */
export const cellOf = (sigma: number): number => Math.max(1, Math.floor(Math.sqrt(sigma)))

/** How far around a rectangle its blur reads. */
export const marginOf = (sigma: number): number => reachOf(sigma) + cellOf(sigma) * 2

/** `convolve` works on this many bytes at once. */
const RUN_BYTES = 64

function weightsOf(sigma: number): number[] {
  const radius = reachOf(sigma)
  const weights = Array.from({ length: radius * 2 + 1 }, (_, at) =>
    radius ? Math.exp(-((at - radius) ** 2) / (2 * sigma * sigma)) : 1,
  )
  const total = weights.reduce((sum, weight) => sum + weight)
  return weights.map((weight) => weight / total)
}

interface Grid {
  /** A cell's side, in pixels. */
  step: number
  channels: 1 | 4
  area: Rect
  rowBytes: number
}

/** Gives the sums of the source's pixels for each row of cells, with `padding` bytes of zeros on both sides. */
function forEachRowOfSums(
  source: Source,
  { step, channels, area, rowBytes }: Grid,
  padding: number,
  rows: number,
  take: (sums: number, isRepeat: boolean) => void,
): void {
  const padded = rowBytes + padding * 2
  withMemory(padded * 2, (at) => {
    bytesAt(at, padded * 2).fill(0)
    const sumsOf = (row: number): number => at + (row & 1) * padded + padding
    let row = 0
    const finishBefore = (next: number): void => {
      for (; row < next; row++) {
        take(sumsOf(row), kernels().isSame(sumsOf(row), sumsOf(row + 1), rowBytes) === 1)
        bytesAt(sumsOf(row + 1), rowBytes).fill(0)
      }
    }
    inStrips(intersection(area, source.rect), (strip) => {
      source.paint(strip)
      const { x, y, width, height } = strip.rect
      const first = Math.floor((x - area.x) / step) * channels * 4
      for (let top = y, end = y; top < y + height; top = end) {
        finishBefore(Math.floor((top - area.y) / step))
        end = Math.min(y + height, area.y + (row + 1) * step)
        kernels().sumCells(
          sumsOf(row) + first,
          addressOf(strip, { x, y: top }),
          width,
          end - top,
          step,
          (x - area.x) % step,
          channels,
        )
      }
    })
    finishBefore(rows)
  })
}

/** Gives each blurred row of cells from the row `first` on, and the one above it. `isFlat` says that neither has changed. */
function forEachBlurredRow(
  source: Source,
  grid: Grid,
  sigma: number,
  first: number,
  take: (upper: number, lower: number, row: number, isFlat: boolean) => void,
): void {
  const { step, channels, area, rowBytes } = grid
  const weights = weightsOf(sigma)
  const [taps, radius, cellBytes] = [weights.length, weights.length >> 1, channels * 4]
  const ringBytes = taps * rowBytes
  const { convolve } = kernels()
  withCopy(new Float32Array([...weights.map((weight) => weight / step ** 2), ...weights]), (across) =>
    withMemory(ringBytes + rowBytes * 2, (ring) => {
      bytesAt(ring, ringBytes).fill(0)
      const slotOf = (row: number): number => ring + ((row + taps) % taps) * rowBytes
      const resultOf = (row: number): number => ring + ringBytes + (row & 1) * rowBytes
      const copy = (to: number, from: number): void => bytesAt(to, rowBytes).set(bytesAt(from, rowBytes))
      // Most of a shape is one row over and over, and there is then nothing to add up.
      let [row, run] = [0, taps]
      forEachRowOfSums(
        source,
        grid,
        radius * cellBytes,
        Math.ceil(area.height / step) + radius,
        (sums, isRepeat) => {
          run = isRepeat ? run + 1 : 1
          if (!isRepeat)
            convolve(slotOf(row), rowBytes, sums - radius * cellBytes, cellBytes, across, taps, -1, 0)
          else if (run <= taps) copy(slotOf(row), slotOf(row - 1))
          const middle = row++ - radius
          if (middle < first) return
          if (run >= taps) copy(resultOf(middle), slotOf(row))
          else
            convolve(
              resultOf(middle),
              rowBytes,
              slotOf(row),
              rowBytes,
              across + taps * 4,
              taps,
              ring + ringBytes,
              ringBytes,
            )
          if (middle > first) take(resultOf(middle - 1), resultOf(middle), middle, run > taps + 1)
        },
      )
    }),
  )
}

/** Writes the pixels of `rect` to `target`. With `shades`, only alpha is blurred, and picks one of those 256 pixels. */
export function blur(
  source: Source,
  sigma: number,
  rect: Rect,
  target: Uint8Array,
  shades?: Int32Array,
): void {
  const [step, margin] = [cellOf(sigma), marginOf(sigma)]
  const [area, channels] = [grown(rect, margin), shades ? (1 as const) : (4 as const)]
  const rowBytes = Math.ceil((Math.ceil(area.width / step) * channels * 4) / RUN_BYTES) * RUN_BYTES
  // From the middle of the first cell to the first pixel, both across and down.
  const inset = margin - (step - 1) / 2
  const [first, stride] = [Math.floor(inset / step), rect.width * 4]
  const spread = shades ? kernels().spreadShades : kernels().spreadCells
  const skipped = first * channels * 4
  // Averaging into cells and spreading them out again blur a little by themselves.
  const inCells = step === 1 ? sigma : Math.sqrt((sigma / step) ** 2 - 1 / 4)

  withCopy(shades ?? new Int32Array(), (table) =>
    withMemory(stride, (pixels) => {
      let y = 0
      forEachBlurredRow(
        source,
        { step, channels, area, rowBytes },
        inCells,
        first,
        (upper, lower, row, isFlat) => {
          for (; y < rect.height && inset + y < row * step; y++) {
            const down = ((inset + y) / step) % 1
            if (!isFlat || row <= first + 2)
              spread(pixels, rect.width, upper + skipped, lower + skipped, down, step, inset % step, table)
            target.set(bytesAt(pixels, stride), y * stride)
          }
        },
      )
    }),
  )
}
