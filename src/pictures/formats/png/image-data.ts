import type { Buffer } from 'node:buffer'
import { Z_BLOCK, Z_BUF_ERROR, Z_OK, ZStream, zlibInflate, zlibInflateInit2 } from 'pako'
import { PictureFailure, unreadable } from '../../failure.ts'
import { hasText } from '../raster.ts'

/** zlib's quick loop needs room to run, which a short row would not give it. */
const BUFFER_BYTES = 2 ** 15
/** With zlib's window and tables. */
export const IMAGE_DATA_BYTES = BUFFER_BYTES + 2 ** 16
/** A window of 32 KB, with no header or checksum. */
const RAW_DEFLATE = -15
const ZLIB_HEADER_BYTES = 2
/** Of `data_type`. */
const BLOCK_HAS_ENDED = 128

/**
 * A PNG's `IDAT` chunks, inflated only as far as they are read. The platform's streams would leave a dead array for
 * each piece, and let other requests' pictures start meanwhile.
 */
export class ImageData {
  readonly #file: Buffer
  readonly #stream = new ZStream()
  #nextChunk = 8
  #headerLeft = ZLIB_HEADER_BYTES
  #blocksLeft: number
  /** How much of the stream's output has been read. */
  #taken = 0
  #hasEnded = false

  /** Each of `mostBlocks`, even an empty one, has its tables built. */
  constructor(file: Buffer, mostBlocks: number) {
    this.#file = file
    this.#blocksLeft = mostBlocks
    zlibInflateInit2(this.#stream, RAW_DEFLATE)
    Object.assign(this.#stream, { input: file, output: new Uint8Array(BUFFER_BYTES) })
  }

  /** Moves on by `length` bytes, and copies them if there is a `target`. */
  read(length: number, target?: Uint8Array): void {
    const stream = this.#stream
    for (let done = 0; done < length; ) {
      if (this.#taken === stream.next_out) this.#inflate()
      const count = Math.min(length - done, stream.next_out - this.#taken)
      target?.set(stream.output.subarray(this.#taken, this.#taken + count), done)
      this.#taken += count
      done += count
    }
  }

  #inflate(): void {
    if (this.#hasEnded) throw unreadable()
    const stream = this.#stream
    this.#taken = 0
    stream.next_out = 0
    stream.avail_out = BUFFER_BYTES
    while (stream.avail_out > 0 && !this.#hasEnded) {
      const status = zlibInflate(stream, Z_BLOCK)
      if (status === Z_OK && stream.data_type & BLOCK_HAS_ENDED && --this.#blocksLeft < 0)
        throw new PictureFailure('is too complex: a PNG with far more blocks of data than rows')
      if (status === Z_BUF_ERROR && stream.avail_in === 0) this.#hasEnded = !this.#findChunk()
      else this.#hasEnded = status !== Z_OK && status !== Z_BUF_ERROR
    }
  }

  #findChunk(): boolean {
    const file = this.#file
    while (this.#nextChunk + 8 <= file.length) {
      const start = this.#nextChunk + 8
      const length = Math.min(file.readUInt32BE(start - 8), file.length - start)
      this.#nextChunk = start + length + 4
      if (!hasText(file, start - 4, 'IDAT')) continue
      const header = Math.min(this.#headerLeft, length)
      this.#headerLeft -= header
      this.#stream.next_in = start + header
      this.#stream.avail_in = length - header
      if (length > header) return true
    }
    return false
  }
}
