import { straightened } from '../bitmap.ts'
import type { Chunk } from './file.ts'

const SLOT_BITS = 11

const slotOf = (colour: number): number => Math.imul(colour, 0x1e3779b1) >>> (32 - SLOT_BITS)

/** Up to 256 exact colours: none is ever approximated. */
export class Palette {
  /** Index 0, as "no filter" is, so that its runs carry on from row to row. */
  readonly background: number
  readonly #indices = new Map<number, number>()
  /** The last colour seen in each slot, and its index. They start as the background. */
  readonly #slotColours = new Int32Array(2 ** SLOT_BITS)
  readonly #slotIndices = new Uint8Array(2 ** SLOT_BITS)

  constructor(background: number) {
    this.background = background
    this.#indices.set(background, 0)
    this.#slotColours.fill(background)
  }

  /** The colour's index, adding it if it is new; -1 when there is no room. */
  indexOf(colour: number): number {
    const slot = slotOf(colour)
    return this.#slotColours[slot] === colour ? this.#slotIndices[slot]! : this.#lookUp(colour, slot)
  }

  /** In the order of their indices. */
  colours(): number[] {
    return [...this.#indices.keys()]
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

  #lookUp(colour: number, slot: number): number {
    const index = this.#indices.get(colour) ?? this.#indices.size
    if (index === 256) return -1
    this.#indices.set(colour, index)
    this.#slotColours[slot] = colour
    this.#slotIndices[slot] = index
    return index
  }
}
