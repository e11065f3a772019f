import { bytesAt, kernels, withCopy, withMemory } from '../../wasm/kernels.ts'
import type { Rect } from './bitmap.ts'
import type { Outline } from './outline.ts'

const STRIP_ROWS = 32

const encoder = new TextEncoder()

/** Hands the kernels an outline, at `size` pixels to the em, for the length of a call. */
function withOutline<T>({ steps, points, unitsPerEm }: Outline, size: number, use: () => T): T {
  return withCopy(points, (numbers) =>
    withMemory(steps.length, (letters) => {
      encoder.encodeInto(steps, bytesAt(letters, steps.length))
      kernels().useOutline(letters, steps.length, numbers, size / unitsPerEm)
      return use()
    }),
  )
}

/** Whether an outline surely covers all of a rectangle. */
export const holds = (outline: Outline, { x, y, width, height }: Rect): boolean =>
  withOutline(outline, 1, () => kernels().holds(x, y, width, height) === 1)

/** Fills what an outline covers of `rect`, whose first pixel is at `target`, with the paint that the kernels were last given. */
export function fillOutline(
  outline: Outline,
  size: number,
  evenOdd: boolean,
  { x, y, width, height }: Rect,
  target: number,
  stride: number,
): void {
  const rows = Math.min(STRIP_ROWS, height)
  withOutline(outline, size, () =>
    withMemory((width + 2) * rows * 4, (changes) =>
      kernels().paintOutline(target, stride, x, y, width, height, evenOdd, changes, rows),
    ),
  )
}
