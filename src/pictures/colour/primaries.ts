/** The x and y of white, red, green and blue, in the order of PNG's `cHRM`. */
export type Chromaticities = readonly number[]

/** 3x3, row by row. */
type Matrix = number[]

export const D65: Chromaticities = [0.3127, 0.329]
export const SRGB_PRIMARIES: Chromaticities = [...D65, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06]

/** From XYZ to the eye's cones. ICC profiles and browsers move a colour from one white to another in that space. */
const BRADFORD = [0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296]

const matrixOf = (entry: (row: number, column: number) => number): Matrix =>
  Array.from({ length: 9 }, (_, at) => entry(Math.floor(at / 3), at % 3))

const times = (matrix: Matrix, vector: readonly number[]): number[] =>
  [0, 3, 6].map((row) => vector.reduce((sum, value, column) => sum + matrix[row + column]! * value, 0))

const product = (left: Matrix, right: Matrix): Matrix =>
  matrixOf((row, column) => times(left, [right[column]!, right[3 + column]!, right[6 + column]!])[row]!)

function inverse(matrix: Matrix): Matrix {
  const at = (row: number, column: number): number => matrix[(row % 3) * 3 + (column % 3)]!
  const cofactor = (row: number, column: number): number =>
    at(row + 1, column + 1) * at(row + 2, column + 2) - at(row + 1, column + 2) * at(row + 2, column + 1)
  const determinant = [0, 1, 2].reduce((sum, column) => sum + at(0, column) * cofactor(0, column), 0)
  return matrixOf((row, column) => cofactor(column, row) / determinant)
}

/** From a space's light to the cones' response, scaled so that its white gives 1 in each. */
function toCones(chromaticities: Chromaticities): Matrix {
  const [white, ...primaries] = [0, 2, 4, 6].map((at) => {
    const [x, y] = [chromaticities[at]!, chromaticities[at + 1]!]
    return times(BRADFORD, [x, y, 1 - x - y])
  })
  const relative = matrixOf((row, column) => primaries[column]![row]! / white![row]!)
  const strengths = times(inverse(relative), [1, 1, 1])
  return matrixOf((row, column) => relative[row * 3 + column]! * strengths[column]!)
}

/** From the light of these primaries to sRGB's, unless they span no space. */
export function matrixToSrgb(chromaticities: Chromaticities): Matrix | undefined {
  const matrix = product(inverse(toCones(SRGB_PRIMARIES)), toCones(chromaticities))
  return matrix.every(Number.isFinite) ? matrix : undefined
}
