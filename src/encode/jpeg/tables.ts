// The example tables of ITU-T T.81, annex K.

/** For each place in zigzag order, its index in the 8x8 block. */
export const ZIGZAG = Uint8Array.from(
  Array.from({ length: 64 }, (_, index) => index).sort((a, b) => {
    const [diagonalA, diagonalB] = [(a >> 3) + (a & 7), (b >> 3) + (b & 7)]
    return diagonalA - diagonalB || (diagonalA % 2 ? a - b : b - a)
  }),
)

const numbers = (text: string, radix = 10): number[] =>
  text.split(/\s+/).map((number) => Number.parseInt(number, radix))

const LUMA_STEPS =
  numbers(`16 11 10 16 24 40 51 61  12 12 14 19 26 58 60 55  14 13 16 24 40 57 69 56  14 17 22 29 51 87 80 62
  18 22 37 56 68 109 103 77  24 35 55 64 81 104 113 92  49 64 78 87 103 121 120 101  72 92 95 98 112 100 103 99`)
const CHROMA_STEPS = numbers(
  '17 18 24 47 99 99 99 99  18 21 26 66 99 99 99 99  24 26 56 99 99 99 99 99  47 66',
)

/** Quantisation steps for luma and chroma, in block order, scaled as libjpeg scales them. */
export function quantisationSteps(quality: number): [luma: number[], chroma: number[]] {
  const percent = quality < 50 ? 5000 / quality : 200 - 2 * quality
  const scale = (steps: number[]): number[] =>
    Array.from({ length: 64 }, (_, index) =>
      Math.min(255, Math.max(1, Math.round(((steps[index] ?? 99) * percent) / 100))),
    )
  return [scale(LUMA_STEPS), scale(CHROMA_STEPS)]
}

export interface HuffmanTable {
  /** How many codes have each length from 1 to 16, then the symbols in code order. */
  definition: number[]
  /** By symbol: its code times 32, plus the code's length. */
  codes: Int32Array
}

function huffmanTable(lengthCounts: string, symbols: number[]): HuffmanTable {
  const counts = numbers(lengthCounts)
  const codes = new Int32Array(256)
  let code = 0
  let next = 0
  counts.forEach((count, index) => {
    for (let nth = 0; nth < count; nth++) codes[symbols[next++]!] = (code++ << 5) | (index + 1)
    code <<= 1
  })
  return { definition: [...counts, ...symbols], codes }
}

/** The commonest run-and-size symbols, then all the others in order. */
function acSymbols(commonest: string): number[] {
  const all = Array.from({ length: 256 }, (_, symbol) => symbol).filter(
    (symbol) => (symbol & 15) >= 1 && (symbol & 15) <= 10,
  )
  return [...new Set([...numbers(commonest, 16), ...all])]
}

const DC_SYMBOLS = numbers('0 1 2 3 4 5 6 7 8 9 10 11')

export const LUMA_CODES = {
  dc: huffmanTable('0 1 5 1 1 1 1 1 1 0 0 0 0 0 0 0', DC_SYMBOLS),
  ac: huffmanTable(
    '0 2 1 3 3 2 4 3 5 5 4 4 0 0 1 125',
    acSymbols(
      '1 2 3 0 4 11 5 12 21 31 41 6 13 51 61 7 22 71 14 32 81 91 a1 8 23 42 b1 c1 15 52 d1 f0 24 33 62 72 82',
    ),
  ),
}

export const CHROMA_CODES = {
  dc: huffmanTable('0 3 1 1 1 1 1 1 1 1 1 0 0 0 0 0', DC_SYMBOLS),
  ac: huffmanTable(
    '0 2 1 2 4 4 3 4 7 5 4 4 0 1 2 119',
    acSymbols(
      '0 1 2 3 11 4 5 21 31 6 12 41 51 7 61 71 13 22 32 81 8 14 42 91 a1 b1 c1 9 23 33 52 f0 15 62 72 d1 a 16 24 34 e1 25 f1',
    ),
  ),
}
