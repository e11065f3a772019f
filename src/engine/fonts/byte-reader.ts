import { FontFault, partOf } from './sfnt.ts'

/** Reads big-endian numbers one after another, and WOFF2's two kinds of varying length. */
export class ByteReader {
  readonly #bytes: Uint8Array
  #at = 0

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes
  }

  bytes(length: number): Uint8Array {
    this.#at += length
    return partOf(this.#bytes, this.#at - length, length)
  }

  uint8(): number {
    if (this.#at >= this.#bytes.length) throw new FontFault('is cut short or damaged')
    return this.#bytes[this.#at++]!
  }

  uint16(): number {
    return (this.uint8() << 8) | this.uint8()
  }

  uint32(): number {
    return this.uint16() * 0x10000 + this.uint16()
  }

  /** UIntBase128 */
  base128(): number {
    for (let value = 0; ; ) {
      const byte = this.uint8()
      value = value * 128 + (byte & 127)
      if (byte < 128) return value
    }
  }

  /** 255UInt16 */
  short(): number {
    const code = this.uint8()
    if (code < 253) return code
    return code === 253 ? this.uint16() : this.uint8() + (code === 255 ? 253 : 506)
  }
}
