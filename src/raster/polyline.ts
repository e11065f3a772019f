import { cubicSteps } from './cubics.ts'
import type { Path } from './path.ts'

/** `smooth` ones lie within a curve, and are no corners. */
export interface Point {
  x: number
  y: number
  smooth?: boolean
}

/** No point is the same as the one before it. */
export interface Polyline {
  points: Point[]
  closed: boolean
}

const MOST_PIECES = 200
/** Nearer points than this count as one. */
const NO_LENGTH = 1e-6
/** What a dash of no length is given, so that its caps have a direction. */
const SHORTEST_DASH = 1e-4

export const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y)

function extend(points: Point[], point: Point): void {
  if (distance(points.at(-1)!, point) > NO_LENGTH) points.push(point)
}

function extendByCubic(points: Point[], numbers: number[], tolerance: number, leastPieces: number): void {
  const [{ x, y }, [ax, ay, bx, by, endX, endY]] = [
    points.at(-1)!,
    numbers as [number, number, number, number, number, number],
  ]
  const bend = Math.max(
    Math.hypot(x - 2 * ax + bx, y - 2 * ay + by),
    Math.hypot(ax - 2 * bx + endX, ay - 2 * by + endY),
  )
  const pieces = Math.min(MOST_PIECES, Math.ceil(Math.max(leastPieces, Math.sqrt((0.75 * bend) / tolerance))))
  for (let piece = 1; piece <= pieces; piece++) {
    const t = piece / pieces
    const s = 1 - t
    extend(points, {
      x: s * s * (s * x + 3 * t * ax) + t * t * (3 * s * bx + t * endX),
      y: s * s * (s * y + 3 * t * ay) + t * t * (3 * s * by + t * endY),
      smooth: piece < pieces,
    })
  }
}

/** A path's contours as straight lines, which stray from its curves by no more than `tolerance`. */
export function flattened(path: Path, tolerance: number, leastPieces: number): Polyline[] {
  const lines: (Polyline & { isDrawn?: boolean })[] = []
  for (const [step, numbers] of cubicSteps(path)) {
    const [line, point] = [lines.at(-1), { x: numbers[0]!, y: numbers[1]! }]
    if (step === 'M' || !line) lines.push({ points: [point], closed: !path.open?.has(lines.length) })
    else {
      line.isDrawn = true
      if (step === 'L') extend(line.points, point)
      else extendByCubic(line.points, numbers, tolerance, leastPieces)
    }
  }
  for (const { points, closed } of lines)
    if (closed && points.length > 1 && distance(points[0]!, points.at(-1)!) <= NO_LENGTH) points.pop()
  return lines.filter(({ isDrawn, closed }) => isDrawn || closed)
}

const cornersOf = ({ points, closed }: Polyline): Point[] => (closed ? [...points, points[0]!] : points)

export const lengthOf = (line: Polyline): number =>
  cornersOf(line).reduce((sum, point, at, all) => sum + distance(point, all[at - 1] ?? point), 0)

/** `pattern` has the lengths of a dash and a gap in turn, an even number of them, and starts `offset` into itself. */
export function dashesOf(line: Polyline, pattern: readonly number[], offset: number): Polyline[] {
  const period = pattern.reduce((sum, length) => sum + length)
  const lengthAt = (index: number): number => Math.max(SHORTEST_DASH, pattern[index % pattern.length]!)
  let [index, left] = [0, lengthAt(0) - (((offset % period) + period) % period)]
  while (left <= 0) left += lengthAt(++index)
  const [corners, startsDrawn] = [cornersOf(line), index % 2 === 0]
  const pieces: Point[][] = [[corners[0]!]]
  for (let at = 1; at < corners.length; at++) {
    const [from, to] = [corners[at - 1]!, corners[at]!]
    const length = distance(from, to)
    for (; left < length; left += lengthAt(++index)) {
      const point = {
        x: from.x + ((to.x - from.x) * left) / length,
        y: from.y + ((to.y - from.y) * left) / length,
      }
      extend(pieces.at(-1)!, point)
      pieces.push([point])
    }
    extend(pieces.at(-1)!, to)
    left -= length
  }
  if (startsDrawn && pieces.length === 1) return [line]
  const dashes = pieces.filter((_, at) => (at % 2 === 0) === startsDrawn)
  // A dash carries on past where a closed line starts.
  if (line.closed && startsDrawn && index % 2 === 0) dashes[0] = [...dashes.pop()!, ...dashes[0]!.slice(1)]
  return dashes.map((points) => ({ points, closed: false }))
}
