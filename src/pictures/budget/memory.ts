import { lastPeakBytes, SMALL_MEMORY_BYTES } from '../../../wasm/shared-memory.ts'
import { emptyIsolateCache } from '../../isolate-cache.ts'
import { IS_WORKER } from '../../runtime.ts'
import { PictureFailure } from '../failure.ts'

/** Half of a Worker's isolate. Other runtimes have no such limit, and a design there may show any number of pictures. */
export const REQUEST_BYTES: number = IS_WORKER ? 64 * 2 ** 20 : Infinity
/** What one decoder may hold, on any runtime. An AVIF of 2560x1440 fits. */
const DECODER_BYTES = 58 * 2 ** 20
/** For the card's text and its encoded file. */
const UNCOUNTED_BYTES = 2 ** 20
/** The largest decoder leaves this much, for a logo that is drawn after it. */
const SPARED_BYTES = 2 ** 18
/** Above this, the isolate's cache makes way. */
const HEAVY_BYTES = 20 * 2 ** 20

/** The memory that one card adds to its isolate: its canvas, its pictures' files and pixels, and their decoders. */
export class CardMemory {
  readonly #mostBytes: number
  #heldBytes = UNCOUNTED_BYTES
  /** All WASM decoders work in one memory, which stays as large as the largest has made it. */
  #wasmBytes = 0

  constructor(canvasBytes = 0, mostBytes: number = REQUEST_BYTES) {
    this.#mostBytes = mostBytes
    // The size of a canvas is its caller's choice, and must not cost it every picture.
    this.#heldBytes += Math.min(canvasBytes, mostBytes / 4)
  }

  /** What a WASM decoder may take, while arrays take `besideBytes`. */
  wasmRoom(besideBytes: number): number {
    return Math.min(DECODER_BYTES, this.#mostBytes - this.#heldBytes - besideBytes - SPARED_BYTES)
  }

  /** Throws unless arrays of so many bytes fit. */
  check(bytes: number): void {
    if (bytes + this.#heldBytes + this.#wasmBytes > this.#mostBytes)
      throw new PictureFailure(
        `found no room: with the rest of its card, it needs more memory than a Worker has`,
      )
  }

  /** Counts what stays until the card is encoded. */
  hold(bytes: number): void {
    this.check(bytes)
    this.#heldBytes += bytes
  }

  /** Runs a WASM decoder that should take `bytes`, and counts what it did take. */
  inWasm<T>(bytes: number, decode: () => T): T {
    if (bytes > HEAVY_BYTES) emptyIsolateCache()
    try {
      return decode()
    } finally {
      if (lastPeakBytes() > SMALL_MEMORY_BYTES) this.#wasmBytes = Math.max(this.#wasmBytes, lastPeakBytes())
    }
  }
}
