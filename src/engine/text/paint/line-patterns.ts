// The shapes of a decoration's line, with Chromium's proportions.
import { boundsOf, type Path, rectPath } from '../../../raster/path.ts'
import { between } from '../../../raster/rect.ts'
import { strokeOutline } from '../../../raster/stroke.ts'
import type { Interval } from './skip-ink.ts'

export interface Rule {
  pattern: string
  span: Interval
  top: number
  thickness: number
  /** Where a second line or a wave stands: 1 is below the first line's place, -1 above it, and 0 through the text. */
  side: number
}

/** Thinner dots are square. */
const THINNEST_ROUND_DOT = 4
/** Past this many, dashes and waves are too fine to see or lie far outside the card, and the line is solid. */
const MOST_REPEATS = 5000

const joined = (paths: readonly Path[]): Path => ({
  steps: paths.map(({ steps }) => steps).join(''),
  points: paths.flatMap(({ points }) => points),
})

function bar([from, to]: Interval, top: number, thickness: number): Path {
  const row = Math.floor(top + 0.5)
  return rectPath(between(from, row, to, row + Math.max(1, Math.floor(thickness))))
}

/** The gap nearest to `wanted` with which whole dashes start and end the line. */
function evenGap(length: number, dash: number, wanted: number): number {
  const fewer = Math.floor((length + wanted) / (dash + wanted))
  const [wide, narrow] = [(length - fewer * dash) / (fewer - 1), (length - (fewer + 1) * dash) / fewer]
  return narrow <= 0 || Math.abs(wide - wanted) < Math.abs(narrow - wanted) ? wide : narrow
}

function dashes({ pattern, span, top, thickness }: Rule): Path {
  const [from, to] = [Math.trunc(span[0]), Math.trunc(span[1])]
  const width = Math.max(1, Math.round(thickness))
  const row = Math.floor(top + Math.max(thickness / 2, 0.5)) - Math.floor(width / 2)
  const isDotted = pattern === 'dotted'
  const dash = isDotted ? width : width * (width >= 3 ? 2 : 3)
  const wanted = isDotted || width >= 3 ? width : width * 2
  const isRound = isDotted && width >= THINNEST_ROUND_DOT
  if (to - from <= dash * 2) return rectPath(between(from, row, to, row + width))
  const gap = isDotted && !isRound ? wanted : evenGap(to - from, dash, wanted)
  const paths: Path[] = []
  for (let x = from; x < to - 0.01; x += dash + gap)
    paths.push(rectPath(between(x, row, Math.min(x + dash, to), row + width), isRound ? width / 2 : 0))
  return joined(paths)
}

function wave({ span: [from, to], top, thickness, side }: Rule, density: number): Path {
  const length = 1 + 2 * Math.round(2 * thickness + 0.5)
  const pull = 0.5 + Math.round(3 * thickness + 0.5)
  const y = top + side * (thickness + 1) + 0.5
  const path: Path = { steps: 'M', points: [from - length, y], open: new Set([0]) }
  for (let x = from - length; x < to + length; x += length) {
    path.steps += 'C'
    path.points.push(x + length / 2, y + pull, x + length / 2, y - pull, x + length, y)
  }
  return strokeOutline(path, { width: thickness, mitreLimit: 4, dashes: [], dashOffset: 0 }, density)
}

/** A rule's shape, in the parts of its span that `partsOf` leaves. A pattern comes whole, with `clips` to cut it to. */
export function shapeOf(
  rule: Rule,
  density: number,
  partsOf: (rows: Interval) => Interval[],
): { path: Path; clips?: Path } {
  const { pattern, span, top, thickness, side } = rule
  const isPlain =
    pattern === 'solid' || pattern === 'double' || (span[1] - span[0]) / thickness > MOST_REPEATS
  if (isPlain) {
    const tops =
      pattern === 'double' ? [top, top + (side ? side * (thickness + 1) : Math.floor(thickness + 1))] : [top]
    const parts = partsOf([Math.min(...tops), Math.max(...tops) + thickness])
    return { path: joined(parts.flatMap((part) => tops.map((each) => bar(part, each, thickness)))) }
  }
  const path = pattern === 'wavy' ? wave(rule, density) : dashes(rule)
  const { y, height } = boundsOf(path)
  const parts = partsOf([y, y + height])
  return {
    path,
    clips: joined(parts.map(([from, to]) => rectPath(between(from, y - 1, to, y + height + 1)))),
  }
}
