import type { Heap, WasmFunction } from './decoders/heap.ts'
import type { BorrowedPixels } from './engine.ts'

/** An even number, since colour is kept for each two rows. */
const STRIP_ROWS = 32
const PICTURE_BYTES = 256
/** The words at the start of a `WebPPicture`. */
const [COLOURSPACE, WIDTH, Y, U, V, ALPHA, WORDS] = [1, 2, 4, 5, 6, 9, 11]
const WITH_ALPHA = 4

/**
 * Lends a `WebPPicture` of the pixels. libwebp converts them a strip at a time, which gives the same planes as all at
 * once, and spares its memory a copy of the whole.
 */
export function withPlanes(
  { memory, malloc, free }: Heap,
  importRgba: WasmFunction,
  { width, height, data }: BorrowedPixels,
  use: (picture: number) => void,
): void {
  const half = (length: number): number => (length + 1) >> 1
  const bytes = (): Uint8Array => new Uint8Array(memory.buffer)
  const sizes = [PICTURE_BYTES, width * 4 * STRIP_ROWS, width * height, half(width) * half(height)]
  const lent = [...sizes, sizes[3]!].map((size) => malloc(size))
  const [picture, rgba, y, u, v] = lent as [number, number, number, number, number]
  const words = (): Int32Array => new Int32Array(memory.buffer, picture, WORDS)
  const copy = (plane: number, to: number, length: number): void =>
    void bytes().copyWithin(to, words()[plane]!, words()[plane]! + length)
  let alpha = 0

  for (let top = 0; top < height; top += STRIP_ROWS) {
    const rows = Math.min(STRIP_ROWS, height - top)
    bytes().fill(0, picture, picture + PICTURE_BYTES)
    words().set([width, rows], WIDTH)
    bytes().set(data.subarray(top * width * 4, (top + rows) * width * 4), rgba)
    if (!importRgba(rgba, rgba + 1, rgba + 2, rgba + 3, width * 4, 0, 0, picture))
      throw new Error('The WebP encoder failed.')
    copy(Y, y + top * width, rows * width)
    copy(U, u + half(top) * half(width), half(rows) * half(width))
    copy(V, v + half(top) * half(width), half(rows) * half(width))
    if (words()[ALPHA] && !alpha) {
      alpha = malloc(width * height)
      bytes().fill(255, alpha, alpha + width * height)
    }
    if (words()[ALPHA]) copy(ALPHA, alpha + top * width, rows * width)
    // One block holds all of the strip's planes.
    free(words()[Y]!)
  }

  const planes = [y, u, v, width, half(width), alpha, alpha && width]
  words().set([alpha && WITH_ALPHA, width, height, ...planes], COLOURSPACE)
  use(picture)
  for (const at of [...lent, alpha]) free(at)
}
