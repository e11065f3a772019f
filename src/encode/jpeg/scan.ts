import { transform } from './dct.ts'
import { type HuffmanTable, ZIGZAG } from './tables.ts'

export interface Channel {
  quantisers: Float64Array
  dc: HuffmanTable
  ac: HuffmanTable
  lastMean: number
}

const [END_OF_BLOCK, SIXTEEN_ZEROS] = [0x00, 0xf0]
/** Lets `| 0` round to the nearest, on both sides of zero. */
const BIAS = 16_384
/** With seven waiting, these stay a small integer to V8. */
const MOST_BITS_AT_ONCE = 23

const frequencies = new Float64Array(64)
/** Each value that is not zero, with its place in the low six bits. */
const gathered = new Int32Array(64)
const zigzag = Uint8Array.from(ZIGZAG)

/** With no branch on a value, because in a photograph the processor would guess half of them wrong. */
function gatherValues(quantisers: Float64Array): number {
  let count = 0
  for (let place = 1; place < 64; place++) {
    const index = zigzag[place]!
    const value = ((frequencies[index]! * quantisers[index]! + (BIAS + 0.5)) | 0) - BIAS
    gathered[count] = (value << 6) | place
    count += (value | (0 - value)) >>> 31
  }
  return count
}

/** Writes blocks as a baseline JPEG's entropy-coded bytes. */
export class Scan {
  readonly #bytes: Uint8Array
  #length = 0
  #bits = 0
  #bitCount = 0

  constructor(memory: Uint8Array) {
    this.#bytes = memory
  }

  block(samples: Float64Array, start: number, stride: number, channel: Channel): void {
    transform(samples, start, stride, frequencies)
    const { quantisers } = channel
    const mean = ((frequencies[0]! * quantisers[0]! + BIAS + 0.5) | 0) - BIAS
    this.#value(channel.dc.codes, 0, mean - channel.lastMean)
    channel.lastMean = mean

    const { codes } = channel.ac
    const count = gatherValues(quantisers)
    let last = 0
    for (let at = 0; at < count; at++) {
      const place = gathered[at]! & 63
      let zeros = place - last - 1
      for (; zeros > 15; zeros -= 16) this.#value(codes, SIXTEEN_ZEROS, 0)
      this.#value(codes, zeros << 4, gathered[at]! >> 6)
      last = place
    }
    if (last < 63) this.#value(codes, END_OF_BLOCK, 0)
  }

  finish(): Uint8Array {
    this.#write(0x7f, 7)
    return this.#bytes.subarray(0, this.#length)
  }

  #value(codes: Int32Array, run: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value))
    const code = codes[run | size]!
    const extra = (value + (value >> 31)) & ((1 << size) - 1)
    const length = code & 31
    if (length + size <= MOST_BITS_AT_ONCE) this.#write(((code >> 5) << size) | extra, length + size)
    else {
      this.#write(code >> 5, length)
      this.#write(extra, size)
    }
  }

  #write(bits: number, count: number): void {
    this.#bits = ((this.#bits & 0x7f) << count) | bits
    this.#bitCount += count
    while (this.#bitCount >= 8) {
      this.#bitCount -= 8
      const byte = (this.#bits >> this.#bitCount) & 0xff
      this.#bytes[this.#length++] = byte
      // A zero after 0xff tells it from a marker.
      if (byte === 0xff) this.#bytes[this.#length++] = 0
    }
  }
}
