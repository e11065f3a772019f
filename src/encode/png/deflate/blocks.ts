import { Buffer } from 'node:buffer'
import { freeSoon } from '../../../raster/free.ts'
import { scratch } from '../../../raster/scratch.ts'
import { huffmanCodes, reversed } from './huffman.ts'

// The format is that of RFC 1951.

const [LITERAL_SYMBOLS, DISTANCE_SYMBOLS, END_OF_BLOCK] = [286, 30, 256]
const [SHORTEST_MATCH, LONGEST_MATCH] = [3, 258]
const TOKENS_A_BLOCK = 2 ** 16
/** Two codes and their extra bits. */
const MOST_BYTES_A_TOKEN = 6
const HEADER_BYTES = 200
/** The kinds of token, in its top bits. Below them is a pixel, or a match's length and distance. */
const [PIXEL, MATCH, ZERO] = [0, 1 << 24, 2 << 24]

const tokenMemory = scratch()
const blockMemory = scratch()

/** Past the first few, lengths and distances share a symbol with their neighbours, and this many bits tell them apart. */
const lengthBits = (excess: number): number => (excess === 255 ? 0 : Math.max(0, 29 - Math.clz32(excess)))
const distanceBits = (excess: number): number => Math.max(0, 30 - Math.clz32(excess))
const lengthSymbol = (excess: number, bits: number): number =>
  excess === LONGEST_MATCH - SHORTEST_MATCH ? 285 : 257 + bits * 4 + (excess >> bits)
const distanceSymbol = (excess: number, bits: number): number => bits * 2 + (excess >> bits)

/** Writes pixels and matches as deflate blocks, each with codes of its own. */
export class Blocks {
  readonly #tokens = new Int32Array(tokenMemory(TOKENS_A_BLOCK * 4).buffer, 0, TOKENS_A_BLOCK)
  readonly #bytes = blockMemory(TOKENS_A_BLOCK * MOST_BYTES_A_TOKEN + HEADER_BYTES)
  readonly #literalCounts = new Int32Array(LITERAL_SYMBOLS)
  readonly #distanceCounts = new Int32Array(DISTANCE_SYMBOLS)
  readonly #written: Uint8Array[] = []
  #tokenCount = 0
  #length = 0
  #bits = 0
  #bitCount = 0

  /** The byte that starts a PNG's unfiltered row. */
  zero(): void {
    this.#literalCounts[0]!++
    this.#add(ZERO)
  }

  /** Its red, green and blue. */
  pixel(pixel: number): void {
    for (let shift = 0; shift < 24; shift += 8) this.#literalCounts[(pixel >> shift) & 0xff]!++
    this.#add(PIXEL | (pixel & 0xffffff))
  }

  /** Both are in bytes. */
  match(length: number, distance: number): void {
    const more = length - SHORTEST_MATCH
    const further = distance - 1
    this.#literalCounts[lengthSymbol(more, lengthBits(more))]!++
    this.#distanceCounts[distanceSymbol(further, distanceBits(further))]!++
    this.#add(MATCH | (more << 16) | further)
  }

  /** All the blocks, and an empty stored one that brings them to a whole byte, so that any others can follow. */
  finish(): Uint8Array {
    this.#writeBlock()
    this.#write(0, 3)
    this.#write(0, -this.#bitCount & 7)
    const end = Uint8Array.of(...this.#bytes.subarray(0, this.#length), 0, 0, 0xff, 0xff)
    return Buffer.concat([...this.#written, end])
  }

  #add(token: number): void {
    this.#tokens[this.#tokenCount++] = token
    if (this.#tokenCount === TOKENS_A_BLOCK) this.#writeBlock()
  }

  #writeBlock(): void {
    // A code needs two symbols.
    this.#literalCounts[0]!++
    this.#literalCounts[END_OF_BLOCK] = 1
    for (const symbol of [0, 1]) this.#distanceCounts[symbol]!++
    const literals = huffmanCodes([...this.#literalCounts])
    const distances = huffmanCodes([...this.#distanceCounts])
    this.#writeHeader([...literals, ...distances])
    for (let at = 0; at < this.#tokenCount; at++) this.#writeToken(this.#tokens[at]!, literals, distances)
    this.#code(literals[END_OF_BLOCK]!)
    this.#written.push(freeSoon(this.#bytes.slice(0, this.#length)))
    this.#length = this.#tokenCount = 0
    this.#literalCounts.fill(0)
    this.#distanceCounts.fill(0)
  }

  /** The simplest that is valid: every symbol's length, in four bits each. */
  #writeHeader(codes: readonly number[]): void {
    this.#write(0b100, 3)
    this.#write(LITERAL_SYMBOLS - 257, 5)
    this.#write(DISTANCE_SYMBOLS - 1, 5)
    this.#write(19 - 4, 4)
    // The first three are for repeats, which are not used.
    for (let symbol = 0; symbol < 19; symbol++) this.#write(symbol < 3 ? 0 : 4, 3)
    for (const code of codes) this.#write(reversed(code & 15, 4), 4)
  }

  #writeToken(token: number, literals: Int32Array, distances: Int32Array): void {
    if (token === ZERO) this.#code(literals[0]!)
    else if (token < MATCH)
      for (let shift = 0; shift < 24; shift += 8) this.#code(literals[(token >> shift) & 0xff]!)
    else {
      const more = (token >> 16) & 0xff
      const further = token & 0xffff
      const moreBits = lengthBits(more)
      const furtherBits = distanceBits(further)
      this.#code(literals[lengthSymbol(more, moreBits)]!)
      this.#write(more & ((1 << moreBits) - 1), moreBits)
      this.#code(distances[distanceSymbol(further, furtherBits)]!)
      this.#write(further & ((1 << furtherBits) - 1), furtherBits)
    }
  }

  #code(code: number): void {
    this.#write(code >> 4, code & 15)
  }

  #write(bits: number, count: number): void {
    let waiting = this.#bits | (bits << this.#bitCount)
    let left = this.#bitCount + count
    for (; left >= 8; left -= 8, waiting >>= 8) this.#bytes[this.#length++] = waiting
    this.#bits = waiting
    this.#bitCount = left
  }
}
