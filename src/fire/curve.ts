// The whole fire uses only + - * /, comparisons and rounding to integers, which every engine does alike.

export type Point = readonly [x: number, y: number]
export type Cubic = readonly [Point, Point, Point, Point]
/** One side of a flame, from its base to its tip. It only ever rises. */
export type Flank = readonly Cubic[]

const BISECTIONS = 14

export function mix(from: Point, to: Point, share: number): Point {
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share]
}

export function mapCurves(curves: readonly Cubic[], move: (point: Point) => Point): Cubic[] {
  return curves.map(([a, b, c, d]) => [move(a), move(b), move(c), move(d)])
}

export function reversed(curves: readonly Cubic[]): Cubic[] {
  return curves.map(([a, b, c, d]): Cubic => [d, c, b, a]).reverse()
}

function along(cubic: Cubic, axis: 0 | 1, t: number): number {
  const s = 1 - t
  return (
    s * s * (s * cubic[0][axis] + 3 * t * cubic[1][axis]) +
    t * t * (3 * s * cubic[2][axis] + t * cubic[3][axis])
  )
}

/** Points along the curves, `steps` to each. */
export function trace(curves: readonly Cubic[], steps: number): Point[] {
  const points: Point[] = []
  for (const cubic of curves) {
    for (let step = 1; step <= steps; step++)
      points.push([along(cubic, 0, step / steps), along(cubic, 1, step / steps)])
  }
  return points
}

function locate(flank: Flank, y: number): { index: number; t: number } {
  let index = 0
  while (index < flank.length - 1 && flank[index]![3][1] < y) index++
  let t = 0.5
  for (let step = 0, reach = 0.25; step < BISECTIONS; step++, reach /= 2) {
    t += along(flank[index]!, 1, t) < y ? reach : -reach
  }
  return { index, t }
}

export function xAt(flank: Flank, y: number): number {
  const { index, t } = locate(flank, y)
  return along(flank[index]!, 0, t)
}

/** The part of a flank from height `y` up. */
export function above(flank: Flank, y: number): Flank {
  const { index, t } = locate(flank, y)
  const [a, b, c, d] = flank[index]!
  const [ab, bc, cd] = [mix(a, b, t), mix(b, c, t), mix(c, d, t)]
  const bcd = mix(bc, cd, t)
  return [[mix(mix(ab, bc, t), bcd, t), bcd, cd, d], ...flank.slice(index + 1)]
}

/** How far a flank moves sideways for each unit that it rises, where it starts. */
export function startSlope(flank: Flank): number {
  const [start, handle] = flank[0]!
  return (handle[0] - start[0]) / (handle[1] - start[1])
}

export function tipOf(flank: Flank): Point {
  return flank.at(-1)![3]
}
