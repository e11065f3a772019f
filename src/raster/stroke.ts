import type { Path } from './path.ts'
import { dashesOf, distance, flattened, lengthOf, type Point, type Polyline } from './polyline.ts'

// Not through resvg: most designs have a border, and starting it costs a first card more than all its painting.

/** As SVG's `stroke-` properties. */
export interface Pen {
  width: number
  cap?: string
  join?: string
  mitreLimit: number
  dashes: number[]
  dashOffset: number
}

/** How far, in pixels, the outline may stray from the true one. */
const TOLERANCE = 0.04
/** Dashes that need more points than this are too fine to see, or lie far outside the card. */
const MOST_DASH_POINTS = 50_000

/** Writes one side of a line after the other. Overlaps all wind the same way, so the non-zero rule fills them. */
class Outliner {
  readonly path: Path = { steps: '', points: [] }
  readonly #pen: Pen
  readonly #radius: number
  /** The widest angle that one straight piece of an arc may span. */
  readonly #arcStep: number
  #step = 'M'

  constructor(pen: Pen, tolerance: number) {
    this.#pen = pen
    this.#radius = pen.width / 2
    this.#arcStep = Math.max(0.01, 2 * Math.acos(Math.max(0.7, 1 - tolerance / this.#radius)))
  }

  get pointsADash(): number {
    return 4 + (this.#pen.cap === 'round' ? (2 * Math.PI) / this.#arcStep : 0)
  }

  add({ points, closed }: Polyline): void {
    this.#step = 'M'
    if (points.length === 1) for (const heading of [0, Math.PI]) this.#cap(points[0]!, heading)
    else
      for (const side of [points, points.toReversed()]) {
        if (closed) this.#step = 'M'
        for (let at = closed ? 0 : 1; at < side.length - (closed ? 0 : 1); at++)
          this.#join(side.at(at - 1)!, side[at]!, side[(at + 1) % side.length]!)
        if (!closed) this.#cap(side.at(-1)!, headingOf(side.at(-2)!, side.at(-1)!))
      }
  }

  /** The point that lies `reach` to the left of one who stands at `centre` with that heading. */
  #beside({ x, y }: Point, heading: number, reach = this.#radius): void {
    this.path.steps += this.#step
    this.path.points.push(x + Math.sin(heading) * reach, y - Math.cos(heading) * reach)
    this.#step = 'L'
  }

  #arc(centre: Point, heading: number, turn: number, pieces = Math.ceil(turn / this.#arcStep)): void {
    for (let piece = 0; piece <= pieces; piece++) this.#beside(centre, heading + (turn * piece) / pieces)
  }

  #cap(end: Point, heading: number): void {
    const { cap } = this.#pen
    if (cap === 'square')
      for (const eighths of [1, 3])
        this.#beside(end, heading + (eighths * Math.PI) / 4, this.#radius * Math.SQRT2)
    else this.#arc(end, heading, Math.PI, cap === 'round' ? undefined : 1)
  }

  #join(before: Point, corner: Point, after: Point): void {
    const heading = headingOf(before, corner)
    const change = headingOf(corner, after) - heading
    const turn = Math.atan2(Math.sin(change), Math.cos(change))
    const join = corner.smooth ? 'round' : this.#pen.join
    const mitre = 1 / Math.cos(turn / 2)
    const isMitred =
      turn <= 0
        ? this.#radius * Math.tan(-turn / 2) * 2 <=
          Math.min(distance(before, corner), distance(corner, after))
        : turn < this.#arcStep / 2 || (join !== 'round' && join !== 'bevel' && mitre <= this.#pen.mitreLimit)
    if (isMitred) this.#beside(corner, heading + turn / 2, this.#radius * mitre)
    else if (turn > 0) this.#arc(corner, heading, turn, join === 'round' ? undefined : 1)
    else {
      // On the inside of a turn whose lines are too short to meet, the outline goes by way of the corner itself.
      this.#beside(corner, heading)
      this.#beside(corner, heading, 0)
      this.#beside(corner, heading + turn)
    }
  }
}

const headingOf = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x)

/** The outline of a stroke along a path, which will be drawn with up to `scale` pixels to each of its units. */
export function strokeOutline(path: Path, pen: Pen, scale: number): Path {
  // A wide stroke magnifies each bend of a curve.
  const lines = flattened(path, TOLERANCE / scale, Math.sqrt(pen.width * scale) * 2)
  const pattern = pen.dashes.length % 2 === 1 ? [...pen.dashes, ...pen.dashes] : pen.dashes
  const period = pattern.reduce((sum, length) => sum + length, 0)
  const outliner = new Outliner(pen, TOLERANCE / scale)
  const dashCount = (): number =>
    (lines.reduce((sum, line) => sum + lengthOf(line), 0) / period) * (pattern.length / 2)
  const isDashed =
    period > 0 &&
    pattern.every((length) => length >= 0) &&
    dashCount() * outliner.pointsADash <= MOST_DASH_POINTS
  for (const line of isDashed ? lines.flatMap((line) => dashesOf(line, pattern, pen.dashOffset)) : lines)
    outliner.add(line)
  return outliner.path
}
