import { normalizeStops } from 'satori-source/builder/gradient/utils.ts'
import { isColor, parseColor } from 'satori-source/parser/color.ts'
import { partsOf } from '../../../../css/value-parts.ts'
import type { ComputedStyle } from '../boxes.ts'
import { pixelsOf } from './lengths.ts'

/** `at` and `hint` are pixels along the gradient's line. */
export interface Stop {
  color: string
  at: number
  hint?: number
}

/** Gives every stop its place on a line of this length: https://drafts.csswg.org/css-images/#color-stop-fixup */
export function placedStops(written: string[], length: number, style: ComputedStyle): Stop[] {
  const stops: Stop[] = []
  for (const words of written.map((stop) => partsOf(stop, ' '))) {
    const color = words.find(isColor)
    const places = words.filter((word) => word !== color).map((word) => pixelsOf(word, length, style))
    if (color) stops.push(...(places.length > 0 ? places : [Number.NaN]).map((at) => ({ color, at })))
    else if (stops.length > 0 && places.length === 1) stops.at(-1)!.hint = places[0]
    else throw new Error(`Invalid colour stop: "${words.join(' ')}".`)
  }
  if (stops.length === 0) throw new Error('A gradient needs a colour.')
  if (Number.isNaN(stops[0]!.at)) stops[0]!.at = 0
  if (Number.isNaN(stops.at(-1)!.at)) stops.at(-1)!.at = length
  let placed = 0
  for (const [index, stop] of stops.entries()) {
    if (Number.isNaN(stop.at)) continue
    const from = stops[placed]!.at
    stop.at = Math.max(stop.at, from)
    for (let between = placed + 1; between < index; between++)
      stops[between]!.at = from + ((stop.at - from) * (between - placed)) / (index - placed)
    placed = index
  }
  return stops
}

export interface Mixing {
  style: ComputedStyle
  /** The colour space, as Satori read it. */
  method: object | undefined
  /** A mask's colours become white, and keep their alpha. */
  use: 'mask' | undefined
}

/** Stops from `start` to `end`, so close together that mixing them in sRGB gives the colours of CSS. */
export function mixedStops(
  stops: Stop[],
  start: number,
  end: number,
  { style, method, use }: Mixing,
): Stop[] {
  const share = (at: number) => ({ value: String(((at - start) / (end - start)) * 100), unit: '%' as const })
  const shares = stops.map(({ color, at, hint }) => ({
    color,
    offset: share(at),
    hint: hint === undefined ? undefined : share(hint),
  }))
  return normalizeStops(1, shares, style, false, use, method).map(({ color, offset }) => ({
    color,
    at: start + offset * (end - start),
  }))
}

function stopAt(stops: Stop[], at: number): Stop {
  const after = stops.find((stop) => stop.at > at) ?? stops.at(-1)!
  const before = stops.findLast((stop) => stop.at <= at) ?? after
  const share = (at - before.at) / (after.at - before.at || 1)
  const [from, to] = [before, after].map(({ color }) => parseColor(color) ?? [0, 0, 0, 0])
  const levels = from!.map((level, channel) => level + (to![channel]! - level) * share)
  return { color: `rgba(${levels.slice(0, 3).map(Math.round)},${levels[3]})`, at }
}

/** The part of some mixed stops that lies between 0 and `end`. */
export const stopsUpTo = (stops: Stop[], end: number): Stop[] => [
  stopAt(stops, 0),
  ...stops.filter(({ at }) => at > 0 && at <= end),
  stopAt(stops, end),
]
