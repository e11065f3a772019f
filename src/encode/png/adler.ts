import { type Bitmap, pixelsOf } from '../../raster/bitmap.ts'

const MODULUS = 65_521
/** The sums stay within 30 bits for this many words. */
const STRETCH_WORDS = 512

/** The checksum of two pieces from the checksum of each. `length` is the second's. */
export function joinedAdler32(first: number, second: number, length: number): number {
  const carried = (first & 0xffff) - 1 + MODULUS
  const high = ((first >>> 16) + (second >>> 16) + carried * length) % MODULUS
  return (high << 16) | ((carried + (second & 0xffff)) % MODULUS)
}

/** Four bytes at a time: each multiplication sums two of them, with their weights, into its upper half. */
function adlerOfWords(words: Int32Array, start: number, end: number): number {
  let low = 1
  let high = (end - start) * 4
  for (let at = start; at < end; at++) {
    const word = words[at]!
    if (word === 0) continue
    const even = word & 0xff00ff
    const odd = (word >> 8) & 0xff00ff
    const sum = Math.imul(even + odd, 0x10001) >> 16
    low = (low + sum) | 0
    high =
      (high +
        Math.imul(sum, (end - at - 1) << 2) +
        ((Math.imul(even, 0x40002) + Math.imul(odd, 0x30001)) >> 16)) |
      0
  }
  return ((high % MODULUS) << 16) | (low % MODULUS)
}

/** The checksum that ends a zlib stream, which `node:zlib` does not offer. The bytes must start on a multiple of four. */
export function adler32(bytes: Uint8Array): number {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2)
  let sum = 1
  for (let start = 0; start < words.length; start += STRETCH_WORDS) {
    const end = Math.min(words.length, start + STRETCH_WORDS)
    sum = joinedAdler32(sum, adlerOfWords(words, start, end), (end - start) * 4)
  }
  for (const byte of bytes.subarray(words.length * 4)) sum = joinedAdler32(sum, (byte + 1) * 0x10001, 1)
  return sum
}

function adlerOfPixels(pixels: Int32Array, start: number, end: number): number {
  let low = 1
  let high = 0
  for (let at = start; at < end; at++) {
    const pixel = pixels[at]!
    const first = (low + (pixel & 0xff)) | 0
    const second = (first + ((pixel >> 8) & 0xff)) | 0
    low = (second + ((pixel >> 16) & 0xff)) | 0
    high = (high + first + second + low) | 0
  }
  return ((high % MODULUS) << 16) | (low % MODULUS)
}

/** The checksum of a bitmap's unfiltered RGB rows, without making them. */
export function adlerOfRgbRows(bitmap: Bitmap): number {
  const pixels = pixelsOf(bitmap)
  let sum = 1
  for (let row = 0; row < pixels.length; row += bitmap.width) {
    sum = joinedAdler32(sum, 0x10001, 1)
    for (let start = row; start < row + bitmap.width; start += STRETCH_WORDS) {
      const end = Math.min(row + bitmap.width, start + STRETCH_WORDS)
      sum = joinedAdler32(sum, adlerOfPixels(pixels, start, end), (end - start) * 3)
    }
  }
  return sum
}
