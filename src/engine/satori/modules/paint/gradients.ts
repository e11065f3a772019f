// https://drafts.csswg.org/css-images/#gradients
import { buildConicGradient } from 'satori-source/builder/gradient/conic.ts'
import { extractInterpolationMethod } from 'satori-source/builder/gradient/utils.ts'
import { isColor } from 'satori-source/parser/color.ts'
import { calcDegree, buildXMLString as tag } from 'satori-source/utils.ts'
import { partsOf } from '../../../../css/value-parts.ts'
import type { ComputedStyle } from '../boxes.ts'
import { clipped, rectangle } from './box-shapes.ts'
import { type Mixing, mixedStops, placedStops, type Stop, stopsUpTo } from './gradient-stops.ts'
import { pixelsOf, positionIn, type Size } from './lengths.ts'

/** Where a gradient's stops lie. `attributes` places the part of its line from `start` to `end`. */
interface Line {
  tag: 'linearGradient' | 'radialGradient'
  length: number
  attributes(start: number, end: number): Record<string, unknown>
}

function directionOf(words: string[], { width, height }: Size): [x: number, y: number] {
  if (words[0] !== 'to') {
    const degrees = words[0] === '0' ? 0 : calcDegree(words[0] ?? '180deg')
    if (degrees === undefined || words.length > 1) throw new Error(`Invalid direction: "${words.join(' ')}".`)
    return [Math.sin((degrees * Math.PI) / 180), -Math.cos((degrees * Math.PI) / 180)]
  }
  // Towards a corner, the middle colour runs through the two corners beside it.
  const x = (Number(words.includes('right')) - Number(words.includes('left'))) * height
  const y = (Number(words.includes('bottom')) - Number(words.includes('top'))) * width
  return [x / Math.hypot(x, y), y / Math.hypot(x, y)]
}

function linearLine(words: string[], size: Size): Line {
  // The sine of 180 degrees is not quite 0, and a gradient that runs straight down is painted faster.
  const [x, y] = directionOf(words, size).map((part) => Number(part.toFixed(12))) as [number, number]
  const length = Math.abs(size.width * x) + Math.abs(size.height * y)
  const across = (at: number): number => size.width / 2 + x * (at - length / 2)
  const down = (at: number): number => size.height / 2 + y * (at - length / 2)
  return {
    tag: 'linearGradient',
    length,
    attributes: (start, end) => ({ x1: across(start), y1: down(start), x2: across(end), y2: down(end) }),
  }
}

function radiiOf(words: string[], [x, y]: number[], size: Size, style: ComputedStyle): [number, number] {
  const [extent = 'farthest-corner', second] = words.filter((word) => word !== 'circle' && word !== 'ellipse')
  if (!/^(?:closest|farthest)-(?:side|corner)$/.test(extent)) {
    const across = pixelsOf(extent, size.width, style)
    const down = second ? pixelsOf(second, size.height, style) : across
    if (across < 0 || down < 0) throw new Error(`A gradient's size cannot be negative: "${words.join(' ')}".`)
    return [across, down]
  }
  const pick = extent.startsWith('closest') ? Math.min : Math.max
  const across = pick(Math.abs(x!), Math.abs(size.width - x!))
  const down = pick(Math.abs(y!), Math.abs(size.height - y!))
  const toCorner = extent.endsWith('corner')
  if (!words.includes('circle')) return toCorner ? [across * Math.SQRT2, down * Math.SQRT2] : [across, down]
  const radius = toCorner ? Math.hypot(across, down) : pick(across, down)
  return [radius, radius]
}

function radialLine(words: string[], size: Size, style: ComputedStyle): Line {
  const at = words.includes('at') ? words.indexOf('at') : words.length
  const [x, y] = positionIn(size, words.slice(at + 1).join(' '), style)
  const [across, down] = radiiOf(words.slice(0, at), [x, y], size, style)
  const gradientTransform = `matrix(1 0 0 ${down / across} ${x} ${y})`
  return {
    tag: 'radialGradient',
    length: down > 0 ? across : 0,
    attributes: (_, end) => ({ cx: 0, cy: 0, r: end, gradientTransform }),
  }
}

/** SVG's radial gradients start at their centre, and so must the stops. */
function fromCentre(stops: Stop[], repeats: boolean): Stop[] {
  const [start, end] = [stops[0]!.at, stops.at(-1)!.at]
  if (start === 0) return stops
  if (!repeats) return stopsUpTo(stops, end)
  const period = end - start
  const shift = -Math.ceil(start / period) * period
  const twice = [shift, shift + period].flatMap((by) => stops.map((stop) => ({ ...stop, at: stop.at + by })))
  return stopsUpTo(twice, period)
}

/** Satori draws a conic gradient as wedges, in a pattern. It reads only the simplest positions, so it is given pixels. */
function conicSvg(id: string, written: string, size: Size, style: ComputedStyle, use: Mixing['use']): string {
  const [head = ''] = partsOf(written.slice(written.indexOf('(') + 1, -1), ',')
  const position = /(?<=\bat ).*?(?= in |$)/.exec(head)?.[0]
  const centre = position && positionIn(size, position, style).map((offset) => `${offset}px`)
  const gradient = centre ? written.replace(`at ${position}`, `at ${centre.join(' ')}`) : written
  const sides = [size.width, size.height]
  const [, pattern] = buildConicGradient({ id, ...size, tiles: sides }, gradient, sides, [0, 0], style, use)
  const wedges = pattern.slice(pattern.indexOf('>') + 1, pattern.lastIndexOf('<'))
  // The clip keeps a tile that lies off the card from resvg, which would trap at it.
  return clipped(`${id}-clip`, rectangle({ ...size, left: 0, top: 0 }), wedges)
}

/** The SVG of a gradient that fills a rectangle of this size at the origin. It throws if the gradient is invalid. */
export function gradientSvg(
  id: string,
  written: string,
  size: Size,
  style: ComputedStyle,
  use: Mixing['use'],
): string {
  const { width, height } = size
  if (/^[\w-]*conic/.test(written)) return conicSvg(id, written, size, style, use)
  const [gradient, method] = extractInterpolationMethod(written)
  const list = partsOf(gradient.slice(gradient.indexOf('(') + 1, -1), ',')
  const words = partsOf(list[0]!, ' ').some(isColor) ? [] : partsOf(list.shift()!, ' ')
  const line = /^[\w-]*radial/.test(gradient) ? radialLine(words, size, style) : linearLine(words, size)
  const placed = placedStops(list, line.length, style)
  const [first, last] = [placed[0]!, placed.at(-1)!]
  const repeats = gradient.startsWith('repeating')
  const [start, end] = repeats ? [first.at, last.at] : [Math.min(0, first.at), Math.max(line.length, last.at)]
  const mixing = { style, method, use }
  if (!(line.length > 0 && end > start))
    return tag('rect', { width, height, fill: mixedStops([{ ...last, at: 0 }], 0, 1, mixing)[0]!.color })

  const mixed = mixedStops(placed, start, end, mixing)
  const stops = line.tag === 'radialGradient' ? fromCentre(mixed, repeats) : mixed
  const [from, to] = [stops[0]!.at, stops.at(-1)!.at]
  const attributes = { id, gradientUnits: 'userSpaceOnUse', spreadMethod: repeats ? 'repeat' : undefined }
  const content = stops.map(({ color, at }) =>
    tag('stop', { offset: (at - from) / (to - from), 'stop-color': color }),
  )
  return (
    tag(line.tag, { ...attributes, ...line.attributes(from, to) }, content.join('')) +
    tag('rect', { width, height, fill: `url(#${id})` })
  )
}
