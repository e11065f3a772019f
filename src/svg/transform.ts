import type { Rect } from '../raster/bitmap.ts'
import { IDENTITY, type Matrix, product, rotation, translation } from '../raster/matrix.ts'
import { shareIn } from './element.ts'
import { type Measures, pixelsIn, ROOT_FONT_SIZE } from './units.ts'

const STEP = /(?<![a-z\d])([a-z\d]+)\s*\(([^()]*)\)/gi
const ARGUMENT = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:[a-z]+|%)?/gi
const RADIANS_IN = { grad: Math.PI / 200, rad: 1, turn: 2 * Math.PI }
const PLACES = new Map(
  Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }),
)

export function radians(angle = '0'): number {
  const size = Object.entries(RADIANS_IN).find(([unit]) => angle.endsWith(unit))?.[1]
  return Number.parseFloat(angle) * (size ?? Math.PI / 180)
}

function stepOf(name: string, values: string[], measures: Measures, box: Rect): Matrix {
  const [first, second, third] = values
  const x = (length = '0'): number => pixelsIn(length, measures, box.width) ?? 0
  const y = (length = '0'): number => pixelsIn(length, measures, box.height) ?? 0
  const factor = (value?: string): number => shareIn(value, 1)
  const slant = (angle?: string): number => Math.tan(radians(angle))
  const matrix = (...places: number[]): Matrix => places.map((at) => Number(values[at])) as unknown as Matrix
  const steps: Record<string, () => Matrix> = {
    matrix: () => matrix(0, 1, 2, 3, 4, 5),
    matrix3d: () => matrix(0, 1, 4, 5, 12, 13),
    translate: () => translation(x(first), y(second)),
    translatex: () => translation(x(first), 0),
    translatey: () => translation(0, y(first)),
    scale: () => [factor(first), 0, 0, factor(second ?? first), 0, 0],
    scalex: () => [factor(first), 0, 0, 1, 0, 0],
    scaley: () => [1, 0, 0, factor(first), 0, 0],
    rotate: () =>
      product(translation(x(second), y(third)), rotation(radians(first)), translation(-x(second), -y(third))),
    rotatex: () => [1, 0, 0, Math.cos(radians(first)), 0, 0],
    rotatey: () => [Math.cos(radians(first)), 0, 0, 1, 0, 0],
    skew: () => [1, slant(second), slant(first), 1, 0, 0],
    skewx: () => [1, 0, slant(first), 1, 0, 0],
    skewy: () => [1, slant(first), 0, 1, 0, 0],
  }
  const known = name.replace(/(?<=translate|scale)3d|(?<=rotate)z/, '')
  return Object.hasOwn(steps, known) ? steps[known]!() : IDENTITY
}

function originIn(text: string, measures: Measures, box: Rect): [number, number] {
  const [first = '', second = 'center'] = text.trim().split(/\s+/)
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second)
  const along = (place: string, whole: number): number =>
    pixelsIn(PLACES.get(place) ?? place, measures, whole) ?? 0
  return [
    box.x + along(isSwapped ? second : first, box.width),
    box.y + along(isSwapped ? first : second, box.height),
  ]
}

const NO_BOX: Rect = { x: 0, y: 0, width: 0, height: 0 }
const NO_MEASURES: Measures = { fontSize: ROOT_FONT_SIZE, viewport: NO_BOX, page: NO_BOX }

/** A list of transforms in SVG's or CSS's syntax. Percentages and `origin` are measured in `box`. */
export function readTransform(
  list = '',
  measures: Measures = NO_MEASURES,
  box: Rect = NO_BOX,
  origin = '0 0',
): Matrix {
  const [x, y] = originIn(origin, measures, box)
  let matrix = translation(x, y)
  for (const [, name, values] of list.toLowerCase().matchAll(STEP))
    matrix = product(matrix, stepOf(name!, values!.match(ARGUMENT) ?? [], measures, box))
  matrix = product(matrix, translation(-x, -y))
  return matrix.every(Number.isFinite) ? matrix : IDENTITY
}
