// The example tables of ITU-T T.81, annex K.

/** For each place in zigzag order, its index in the 8x8 block. */
export const ZIGZAG = Uint8Array.from(
  Array.from({ length: 64 }, (_, index) => index).sort((a, b) => {
    const [diagonalA, diagonalB] = [(a >> 3) + (a & 7), (b >> 3) + (b & 7)]
    return diagonalA - diagonalB || (diagonalA % 2 ? a - b : b - a)
  }),
)

const numbers = (text: string): number[] => text.split(/\s+/).map(Number)

const LUMA_STEPS =
  numbers(`16 11 10 16 24 40 51 61  12 12 14 19 26 58 60 55  14 13 16 24 40 57 69 56  14 17 22 29 51 87 80 62
  18 22 37 56 68 109 103 77  24 35 55 64 81 104 113 92  49 64 78 87 103 121 120 101  72 92 95 98 112 100 103 99`)
const CHROMA_STEPS = numbers(
  '17 18 24 47 99 99 99 99  18 21 26 66 99 99 99 99  24 26 56 99 99 99 99 99  47 66',
)

/** The example steps are for photographs, and leave ripples around letters. These lie nearer to each other. */
const evened = (step: number): number => 24 * (step / 24) ** 0.7

/** Quantisation steps for luma and chroma, in block order, scaled as libjpeg scales them. */
export function quantisationSteps(quality: number): [luma: number[], chroma: number[]] {
  const percent = quality < 50 ? 5000 / quality : 200 - 2 * quality
  const scale = (steps: number[]): number[] =>
    Array.from({ length: 64 }, (_, index) =>
      Math.min(255, Math.max(1, Math.round((evened(steps[index] ?? 99) * percent) / 100))),
    )
  return [scale(LUMA_STEPS), scale(CHROMA_STEPS)]
}

/** What the kernels' transform leaves each frequency multiplied by. */
const GAINS = [1, 1.387039845, 1.306562965, 1.175875602, 1, 0.785694958, 0.5411961, 0.275899379]

/** The factors that both undo those gains and quantise. */
export const quantisers = (steps: readonly number[]): number[] =>
  steps.map((step, index) => 1 / (step * GAINS[index >> 3]! * GAINS[index & 7]! * 8))
