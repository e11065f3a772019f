import { straightened } from '../../raster/bitmap.ts'
import type { Chunk } from './file.ts'

const SLOT_BITS = 12
const SLOTS = 2 ** SLOT_BITS

const slotOf = (colour: number): number => Math.imul(colour, 0x1e3779b1) >>> (32 - SLOT_BITS)

/** Up to 256 exact colours: none is ever approximated. */
export class Palette {
  /** Index 0, as "no filter" is, so that its runs carry on from row to row. */
  readonly background: number
  readonly #colours: number[] = []

  /** An open hash table: a colour, and its index plus one. A `Map` would box most colours. */
  readonly #slotColours = new Int32Array(SLOTS)
  readonly #slotNumbers = new Uint16Array(SLOTS)

  constructor(background: number) {
    this.background = background

    this.indexOf(background)
  }

  /** The colour's index, adding it if it is new; -1 when there is no room. */
  indexOf(colour: number): number {
    let slot = slotOf(colour)
    while (this.#slotColours[slot] !== colour && this.#slotNumbers[slot] !== 0)
      slot = (slot + 1) & (SLOTS - 1)
    if (this.#slotNumbers[slot] === 0 && this.#colours.length < 256) {
      this.#slotColours[slot] = colour
      this.#slotNumbers[slot] = this.#colours.push(colour)
    }
    return this.#slotNumbers[slot]! - 1
  }

  /** In the order of their indices. */
  colours(): number[] {
    return [...this.#colours]
  }

  chunks(): Chunk[] {
    const colours = this.colours().map(straightened)
    const rgb = Uint8Array.from(
      { length: colours.length * 3 },
      (_, at) => colours[Math.floor(at / 3)]! >> ((at % 3) * 8),
    )
    const alphas = Uint8Array.from(colours, (colour) => colour >>> 24)
    return alphas.every((alpha) => alpha === 255)
      ? [['PLTE', rgb]]
      : [
          ['PLTE', rgb],
          ['tRNS', alphas],
        ]
  }
}
