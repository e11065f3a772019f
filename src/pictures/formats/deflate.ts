// RFC 1951, read only to be measured: nothing is written, so it takes no memory.

interface Code {
  /** How many symbols have a code of each length, and the symbols in the order of their codes. */
  counts: Uint16Array
  symbols: Uint16Array
  /** By the next bits: a short code's symbol times 16, plus its length. */
  short: Uint16Array
}

const LONGEST_CODE = 15
const SHORT_CODE = 9
const END_OF_BLOCK = 256
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]
const [STORED, FIXED] = [0, 1]

function codeOf(lengths: Uint8Array): Code {
  const [counts, places] = [new Uint16Array(LONGEST_CODE + 1), new Uint16Array(LONGEST_CODE + 2)]
  for (const length of lengths) counts[length]!++
  for (let length = 1; length <= LONGEST_CODE; length++)
    places[length + 1] = places[length]! + counts[length]!
  const symbols = new Uint16Array(lengths.length)
  lengths.forEach((length, symbol) => {
    if (length) symbols[places[length]!++] = symbol
  })
  const short = new Uint16Array(1 << SHORT_CODE)
  for (let length = 1, code = 0, place = 0; length <= SHORT_CODE; length++, code *= 2) {
    for (const end = place + counts[length]!; place < end; place++, code++) {
      let reversed = 0
      for (let bit = 0; bit < length; bit++) reversed = reversed * 2 + ((code >> bit) & 1)
      for (let at = reversed; at < short.length; at += 1 << length) short[at] = symbols[place]! * 16 + length
    }
  }
  return { counts, symbols, short }
}

/** The bits of several pieces as one stream. It throws a `RangeError` at their end. */
class Bits {
  readonly #pieces: Iterator<Uint8Array>
  #piece: Uint8Array = new Uint8Array()
  #at = 0
  #held = 0
  #count = 0

  constructor(pieces: Iterator<Uint8Array>) {
    this.#pieces = pieces
  }

  take(count: number): number {
    while (this.#count < count) this.#fetch()
    const value = this.#held & ((1 << count) - 1)
    this.#held >>= count
    this.#count -= count
    return value
  }

  align(): void {
    this.take(this.#count % 8)
  }

  symbol({ counts, symbols, short }: Code): number {
    // A checksum follows the last code, so there are always this many more.
    while (this.#count < SHORT_CODE) this.#fetch()
    const entry = short[this.#held & (short.length - 1)]!
    this.#held >>= entry & 15
    this.#count -= entry & 15
    if (entry) return entry >> 4
    for (let length = 1, offset = 0, first = 0; length <= LONGEST_CODE; length++) {
      if (this.#count === 0) this.#fetch()
      offset = offset * 2 + (this.#held & 1)
      this.#held >>= 1
      this.#count--
      const count = counts[length]!
      if (offset < count) return symbols[first + offset]!
      offset -= count
      first += count
    }
    throw new RangeError('No such code.')
  }

  #fetch(): void {
    while (this.#at === this.#piece.length) {
      const { done, value } = this.#pieces.next()
      if (done) throw new RangeError('The stream is cut short.')
      this.#piece = value
      this.#at = 0
    }
    this.#held |= this.#piece[this.#at++]! << this.#count
    this.#count += 8
  }
}

function codesOf(bits: Bits, type: number): [Code, Code] {
  if (type === FIXED)
    return [
      codeOf(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
      codeOf(new Uint8Array(30).fill(5)),
    ]
  const [literals, distances, given] = [bits.take(5) + 257, bits.take(5) + 1, bits.take(4) + 4]
  const ofLengths = new Uint8Array(LENGTH_ORDER.length)
  for (const symbol of LENGTH_ORDER.slice(0, given)) ofLengths[symbol] = bits.take(3)
  const [code, lengths] = [codeOf(ofLengths), new Uint8Array(literals + distances)]
  for (let at = 0; at < lengths.length; ) {
    const symbol = bits.symbol(code)
    const times = symbol < 16 ? 1 : symbol === 18 ? 11 + bits.take(7) : 3 + bits.take(symbol - 14)
    lengths.fill(symbol < 16 ? symbol : symbol === 16 ? lengths[at - 1]! : 0, at, at + times)
    at += times
  }
  return [codeOf(lengths.subarray(0, literals)), codeOf(lengths.subarray(literals))]
}

function blockBytes(bits: Bits, type: number): number {
  if (type === STORED) {
    bits.align()
    const length = bits.take(16)
    for (let left = length + 2; left > 0; left--) bits.take(8)
    return length
  }
  const [literals, distances] = codesOf(bits, type)
  for (let bytes = 0; ; ) {
    const symbol = bits.symbol(literals) - END_OF_BLOCK - 1
    if (symbol === -1) return bytes
    if (symbol < 0) bytes++
    else {
      const extra = symbol < 8 || symbol === 28 ? 0 : (symbol >> 2) - 1
      bytes += symbol === 28 ? 258 : 3 + (extra ? (4 + (symbol & 3)) << extra : symbol) + bits.take(extra)
      bits.take(Math.max(0, (bits.symbol(distances) >> 1) - 1))
    }
  }
}

/** Whether a zlib stream, given in pieces, ends within so many bytes of output and so many blocks. */
export function inflatesWithin(
  pieces: Iterator<Uint8Array>,
  most: { bytes: number; blocks: number },
): boolean {
  const bits = new Bits(pieces)
  bits.take(16)
  for (let [bytes, blocks] = [0, 0]; blocks < most.blocks; blocks++) {
    const isLast = bits.take(1)
    bytes += blockBytes(bits, bits.take(2))
    if (isLast || bytes > most.bytes) return bytes <= most.bytes
  }
  return false
}
