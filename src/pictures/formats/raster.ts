import { Buffer } from 'node:buffer'
import type { Reader } from '../../../wasm/decoders/heap.ts'
import { emptyIsolateCache } from '../../isolate-cache.ts'
import type { Size } from '../../raster/bitmap.ts'
import type { ColourSpace } from '../colour/space.ts'
import { tooManyPixels } from '../failure.ts'

/** What a raster file says of itself, read without decoding it. Its size is the stored one. */
export interface Raster extends Size {
  kind: 'jpeg' | 'png' | 'webp' | 'avif' | 'gif' | 'bmp' | 'ico'
  /** EXIF's 1 to 8. */
  orientation?: number
  /** Nothing stands for sRGB. */
  space?(): ColourSpace | undefined
  /** Lends `read` the pixels, not premultiplied, at about `scale` or more of the size where memory allows. */
  decode<T>(read: Reader<T>, scale: number): T
}

/** What a decoder may hold: a 4032x3024 picture at four bytes a pixel fits. */
export const DECODING_BYTES = 50 * 2 ** 20
/** Above this, the isolate's cache makes way. */
export const HEAVY_BYTES = 20 * 2 ** 20

/** Decoders and resizing hold several whole rows besides. */
const LONGEST_SIDE = 2 ** 15

export function makeRoom(size: Size, bytesAPixel: number, mostBytes: number = DECODING_BYTES): void {
  const bytes = size.width * size.height * bytesAPixel
  if (bytes > mostBytes || Math.max(size.width, size.height) > LONGEST_SIDE) throw tooManyPixels(size)
  if (bytes > HEAVY_BYTES) emptyIsolateCache()
}

/** The same memory, with methods that read numbers and throw a `RangeError` past the end. */
export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)

export function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++)
    if (bytes[at + index] !== text.charCodeAt(index)) return false
  return true
}
