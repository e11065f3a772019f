import { type Cubic, mix, type Point, trace } from '../curve.ts'
import type { Figure } from '../merge.ts'

import { evenly, spaced } from './spline.ts'

/** The part of a flame that stands free of its neighbours. Both sides go from its root to its tip, in equal steps. */
export interface Tongue {
  left: Point[]
  right: Point[]
  root: Point
  tip: Point
}

/** A figure on the canvas, taken apart. */
export interface Anatomy {
  tongues: Tongue[]
  /** The points before, between and after the tongues: an outer flank, the valleys, the other flank. */
  links: Point[][]
  foot: Figure
}

const FOOT_CURVES = 2
const TRACE_STEPS = 12
const SIDE_STEPS = 24
const LINK_SPACING = 30
/** A tongue is at most this share of its flame's height, so that a lone flame keeps a belly. */
const LONGEST_TONGUE = 0.8

const rises = ([from, handle]: Cubic): boolean => handle[1] < from[1]

/** Whether a tongue's tip turns to the right of the line on which it started. */
export function curlsRight({ left, right, root, tip }: Tongue): boolean {
  const waist = mix(left[(SIDE_STEPS * 2) / 3]!, right[(SIDE_STEPS * 2) / 3]!, 0.5)
  return waist[0] < mix(root, tip, 2 / 3)[0]
}

/** A line that only rises, cut in two at height `y`. */
function cutAt(line: readonly Point[], y: number): [below: Point[], above: Point[]] {
  const at = Math.max(
    1,
    line.findIndex((point) => point[1] < y),
  )
  const [from, to] = [line[at - 1]!, line[at]!]
  const cut = mix(from, to, (from[1] - y) / (from[1] - to[1]))
  return [
    [...line.slice(0, at), cut],
    [cut, ...line.slice(at)],
  ]
}

const lineOf = (curves: Figure): Point[] => [curves[0]![0], ...trace(curves, TRACE_STEPS)]

export function anatomyOf(figure: Figure): Anatomy {
  const curves = figure.slice(0, -FOOT_CURVES)
  const tongues: Tongue[] = []
  const links: Point[][] = []
  let link: Point[] = []
  for (let at = 0; at < curves.length; ) {
    const start = at
    while (rises(curves[at]!)) at++
    const top = at
    while (at < curves.length && !rises(curves[at]!)) at++
    // The last curve before the next rise is a valley's floor.
    const end = at < curves.length ? at - 1 : at
    const [rising, falling] = [lineOf(curves.slice(start, top)), lineOf(curves.slice(top, end)).reverse()]
    const tip = rising.at(-1)!
    const y =
      Math.min(rising[0]![1], falling[0]![1], tip[1] + (figure[0]![0][1] - tip[1]) * LONGEST_TONGUE) - 0.5
    const [[beforeLeft, left], [afterRight, right]] = [cutAt(rising, y), cutAt(falling, y)]
    const root = mix(left[0]!, right[0]!, 0.5)
    tongues.push({
      left: evenly(left, SIDE_STEPS),
      right: evenly(right, SIDE_STEPS),
      root,
      tip,
    })
    links.push([...link.slice(0, -1), ...beforeLeft])
    link = [...afterRight.reverse(), ...trace(curves.slice(end, at), TRACE_STEPS)]
  }
  links.push(link)
  return { tongues, links: links.map((line) => spaced(line, LINK_SPACING)), foot: figure.slice(-FOOT_CURVES) }
}
