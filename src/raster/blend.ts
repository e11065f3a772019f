import { kernels, withCopy } from '../../wasm/kernels.ts'
import type { Bitmap } from './bitmap.ts'
import { type Colour, channelsOf } from './colour.ts'

const OPAQUE = 0xff << 24
const EVEN_BYTES = 0x00ff00ff

export function pixelOf(colour: Colour): number {
  const [red, green, blue] = channelsOf(colour)
  return OPAQUE | (blue << 16) | (green << 8) | red
}

/** All four channels times `factor`/255, rounded, two at a time. */
export function scaled(pixel: number, factor: number): number {
  const even = (Math.imul(pixel & EVEN_BYTES, factor) + 0x00800080) | 0
  const odd = (Math.imul((pixel >>> 8) & EVEN_BYTES, factor) + 0x00800080) | 0
  return (
    (((even + ((even >>> 8) & EVEN_BYTES)) >>> 8) & EVEN_BYTES) |
    ((odd + ((odd >>> 8) & EVEN_BYTES)) & ~EVEN_BYTES)
  )
}

const PIECE_BYTES = 2 ** 17
const opacities = new WeakMap<Bitmap, boolean>()

export function isOpaque(bitmap: Bitmap): boolean {
  let opaque = opacities.get(bitmap)
  if (opaque === undefined) {
    opaque = true
    for (let start = 0; opaque && start < bitmap.data.length; start += PIECE_BYTES) {
      const piece = bitmap.data.subarray(start, start + PIECE_BYTES)
      opaque = withCopy(piece, (at) => kernels().isOpaque(at, piece.length / 4) === 1)
    }
    opacities.set(bitmap, opaque)
  }
  return opaque
}
