import type { Bitmap, Size } from '../../raster/bitmap.ts'
import type { ColourSpace } from '../colour/space.ts'
import { tooManyPixels } from '../failure.ts'

/** A picture that is never whole in memory. */
export interface Rows extends Size {
  /** Fills `row` with the next row's pixels, from the top. */
  next(row: Int32Array): void
}

/** One way to decode a file, and what it takes. A test holds its `bytes` against the decoder's real peak. */
export interface Decoding extends Size {
  /** The most that the decoder holds, its copy of the file included. */
  bytes: number
  /** Whether those bytes are in the WASM engines' memory, which stays as large as it has been. */
  inWasm: boolean
  /** Set if a WASM decoder gives `Rows`, as the others all do. Resizing then holds a window of them. */
  inRows?: boolean
  nanoseconds: number
  /** Lends `read` the pixels, not premultiplied. */
  run<T>(read: (pixels: Bitmap | Rows) => T): T
}

/** What a raster file says of itself, read without decoding it. Its size is the stored one. */
export interface Raster extends Size {
  kind: 'jpeg' | 'png' | 'webp' | 'avif' | 'gif' | 'bmp' | 'ico'
  /** EXIF's 1 to 8. */
  orientation?: number
  /** Nothing stands for sRGB. */
  space?(): ColourSpace | undefined
  /**
   * How to get the pixels at about `scale` or more of the size.
   * A WASM decoder is stopped at `mostBytes`, whatever the file's header has claimed.
   */
  plan(scale: number, mostBytes: number): Decoding
}

/** For a format that is always decoded at its full size. A phone's 4032x3024 fits. */
const MOST_PIXELS = 12.5 * 2 ** 20
/** Decoders and resizing hold several whole rows. */
const LONGEST_SIDE = 2 ** 15

export function checkSize(size: Size, mostPixels: number = MOST_PIXELS): void {
  if (size.width * size.height > mostPixels || Math.max(size.width, size.height) > LONGEST_SIDE)
    throw tooManyPixels(size)
}

export function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++)
    if (bytes[at + index] !== text.charCodeAt(index)) return false
  return true
}
