/** What the Arai-Agui-Nakajima transform leaves each frequency multiplied by. */
const GAINS = [1, 1.387039845, 1.306562965, 1.175875602, 1, 0.785694958, 0.5411961, 0.275899379]

/** The factors that both undo the transform's gains and quantise. */
export function quantisers(steps: readonly number[]): Float64Array {
  return Float64Array.from(steps, (step, index) => 1 / (step * GAINS[index >> 3]! * GAINS[index & 7]! * 8))
}

/** Transforms eight lines: reads rows of `source` and writes columns of `target`, so two passes do a block. */
function transformLines(source: Float64Array, start: number, stride: number, target: Float64Array): void {
  for (let line = 0, at = start; line < 8; line++, at += stride) {
    const sum07 = source[at]! + source[at + 7]!
    const gap07 = source[at]! - source[at + 7]!
    const sum16 = source[at + 1]! + source[at + 6]!
    const gap16 = source[at + 1]! - source[at + 6]!
    const sum25 = source[at + 2]! + source[at + 5]!
    const gap25 = source[at + 2]! - source[at + 5]!
    const sum34 = source[at + 3]! + source[at + 4]!
    const gap34 = source[at + 3]! - source[at + 4]!

    const outerGap = sum07 - sum34
    const evenTurn = (sum16 - sum25 + outerGap) * Math.SQRT1_2
    target[line] = sum07 + sum34 + sum16 + sum25
    target[line + 32] = sum07 + sum34 - sum16 - sum25
    target[line + 16] = outerGap + evenTurn
    target[line + 48] = outerGap - evenTurn

    const inner = gap34 + gap25
    const outer = gap16 + gap07
    const shared = (inner - outer) * 0.382683433
    const innerTurn = inner * 0.5411961 + shared
    const outerTurn = outer * 1.306562965 + shared
    const middleTurn = (gap25 + gap16) * Math.SQRT1_2
    target[line + 8] = gap07 + middleTurn + outerTurn
    target[line + 56] = gap07 + middleTurn - outerTurn
    target[line + 40] = gap07 - middleTurn + innerTurn
    target[line + 24] = gap07 - middleTurn - innerTurn
  }
}

const halfway = new Float64Array(64)

/** The discrete cosine transform of the 8x8 samples at `start`, whose rows are `stride` apart. */
export function transform(
  samples: Float64Array,
  start: number,
  stride: number,
  frequencies: Float64Array,
): void {
  transformLines(samples, start, stride, halfway)
  transformLines(halfway, 0, 8, frequencies)
}
