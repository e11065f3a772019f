// Engines may round the built-in sine and root differently, so these are made of + - * / alone.
import { mix, type Point } from '../curve.ts'

export const blend = (from: number, to: number, share: number): number => from + (to - from) * share

export const clamp = (share: number): number => Math.max(0, Math.min(1, share))

/** From 0 to 1 as `share` goes from 0 to 1, starting and ending at rest. */
export function ease(share: number): number {
  const x = clamp(share)
  return x * x * (3 - 2 * x)
}

/** The sine of so many whole turns, to about a thousandth. */
export function wave(turns: number): number {
  const x = 2 * (Math.round(turns) - turns)
  const parabola = 4 * x * (Math.abs(x) - 1)
  return parabola * (0.775 + 0.225 * Math.abs(parabola))
}

/** Two steps of Heron's method, from a guess that is within 4%. */
export function lengthOf(x: number, y: number): number {
  const guess = 0.96 * Math.max(Math.abs(x), Math.abs(y)) + 0.4 * Math.min(Math.abs(x), Math.abs(y))
  if (guess === 0) return 0
  const better = (guess + (x * x + y * y) / guess) / 2
  return (better + (x * x + y * y) / better) / 2
}

export const distance = (from: Point, to: Point): number => lengthOf(to[0] - from[0], to[1] - from[1])

/** The point that lies `share` of the way through a list. */
export function pointAt(points: readonly Point[], share: number): Point {
  const place = clamp(share) * (points.length - 1)
  const index = Math.min(points.length - 2, Math.floor(place))
  return mix(points[index]!, points[index + 1]!, place - index)
}
