// The cards' kernel does the same. This one stays as it is, because a released fire never changes.

/** Adds a line's signed area to each pixel that it crosses, as the change in coverage from the pixel before. */
export function addLine(
  changes: Float32Array,
  stride: number,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): void {
  if (y0 === y1) return
  const sign = y0 < y1 ? 1 : -1
  const slope = (x1 - x0) / (y1 - y0)
  const bottom = Math.max(y0, y1)
  let x = y0 < y1 ? x0 : x1
  for (let y = Math.min(y0, y1); y < bottom; ) {
    const row = Math.floor(y)
    const drop = Math.min(row + 1, bottom) - y
    const left = Math.max(0, Math.min(x, x + slope * drop))
    const right = Math.max(left, x, x + slope * drop)
    for (let column = Math.floor(left); column <= right; column++) {
      const from = Math.max(left, column)
      const to = Math.min(right, column + 1)
      const height = sign * drop * (right > left ? (to - from) / (right - left) : 1)
      const share = (from + to) / 2 - column
      changes[row * stride + column]! += height * (1 - share)
      changes[row * stride + column + 1]! += height * share
    }
    x += slope * drop
    y = row + 1
  }
}
