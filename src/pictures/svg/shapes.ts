import svgpath from 'svgpath'
import type { Rect } from '../../raster/bitmap.ts'
import { boundsUnder, IDENTITY, type Matrix } from '../../raster/matrix.ts'
import { enclosing } from '../../raster/rect.ts'
import { childrenOf, type Element, numberOf, numbersIn } from '../../svg/element.ts'
import { tooComplex } from './limits.ts'

export const SHAPES = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'])

/** A shape by the polygon of its points and control points, as resvg measures it. */
export interface Hull {
  box: Rect
  points: number
  length: number
}

const NUMBERS_A_STEP = { m: 2, l: 2, t: 2, h: 1, v: 1, s: 4, q: 4, c: 6 }
/** svgpath holds some 500 bytes for each. */
const MOST_STEPS = 50_000
const LONGEST_RUN = 20_000

/** svgpath takes the square of the time for steps that share one letter, so in a long run each gets its own. */
function withShortRuns(data: string): string {
  if (data.length < LONGEST_RUN) return data
  const short = data.replace(/[a-df-z][^a-df-z]*/gi, (run) => {
    if (run.length < LONGEST_RUN) return run
    const [letter, numbers] = [run[0]!, numbersIn(run)]
    const count = NUMBERS_A_STEP[letter.toLowerCase() as 'm']
    if (!count) throw tooComplex('thousands of arcs in a row')
    const next = letter.replace('m', 'l').replace('M', 'L')
    return numbers.map((number, at) => (at % count ? ' ' : at ? next : letter) + number).join('')
  })
  if (short.replace(/[^a-df-z]+/gi, '').length > MOST_STEPS) throw tooComplex('a path of over 50,000 steps')
  return short
}

/** Each segment's points in turn, from where it starts. A move has only its end. */
export function forEachSegment(data: string, visit: (points: number[], isMove: boolean) => void): void {
  let start = [0, 0]
  svgpath(withShortRuns(data))
    .abs()
    .unarc()
    .unshort()
    .iterate(([step, ...values], _, x, y) => {
      if (step === 'M') start = values
      const to =
        step === 'H' ? [values[0]!, y] : step === 'V' ? [x, values[0]!] : values.length ? values : start
      visit(step === 'M' ? to : [x, y, ...to], step === 'M')
    })
}

function pathHull(data: string): Hull | undefined {
  let [left, top, right, bottom, points, length] = [Infinity, Infinity, -Infinity, -Infinity, 0, 0]
  forEachSegment(data, (values) => {
    for (let at = 0; at < values.length; at += 2) {
      const [x, y] = [values[at]!, values[at + 1]!]
      left = Math.min(left, x)
      right = Math.max(right, x)
      top = Math.min(top, y)
      bottom = Math.max(bottom, y)
      if (at > 0) length += Math.abs(x - values[at - 2]!) + Math.abs(y - values[at - 1]!)
    }
    points++
  })
  return points > 1
    ? { box: { x: left, y: top, width: right - left, height: bottom - top }, points, length }
    : undefined
}

export function hullOf(shape: Element): Hull | undefined {
  const { name, attributes } = shape
  const at = (key: string, fallback = 0): number => numberOf(shape, key, fallback)
  const around = (x: number, y: number, width: number, height: number): Hull | undefined =>
    width > 0 && height > 0
      ? { box: { x, y, width, height }, points: 8, length: 2 * (width + height) }
      : undefined
  if (name === 'path') return pathHull(attributes.get('d') ?? '')
  if (name === 'line') return pathHull(`M${at('x1')} ${at('y1')} ${at('x2')} ${at('y2')}`)
  if (name === 'rect' || name === 'image') return around(at('x'), at('y'), at('width'), at('height'))
  if (name.startsWith('poly')) {
    const numbers = numbersIn(attributes.get('points'))
    return pathHull(`M${numbers.slice(0, numbers.length & ~1).join(' ')}${name === 'polygon' ? 'z' : ''}`)
  }
  const [rx, ry] = name === 'circle' ? [at('r'), at('r')] : [at('rx', at('ry')), at('ry', at('rx'))]
  return around(at('cx') - rx, at('cy') - ry, 2 * rx, 2 * ry)
}

/** An element's transform, once that has been made a matrix. */
export function matrixOf({ attributes }: Element, name = 'transform'): Matrix {
  const numbers = numbersIn(attributes.get(name))
  return numbers.length === 6 ? (numbers as unknown as Matrix) : IDENTITY
}

export const isDrawn = ({ name, attributes }: Element): boolean =>
  (name === 'g' || name === 'image' || SHAPES.has(name)) && attributes.get('display') !== 'none'

/** Measures each shape once. */
export class Boxes {
  readonly #hulls = new Map<Element['attributes'], Hull | undefined>()
  readonly #boxes = new Map<Element, Rect | undefined>()

  hull(shape: Element): Hull | undefined {
    if (!this.#hulls.has(shape.attributes)) this.#hulls.set(shape.attributes, hullOf(shape))
    return this.#hulls.get(shape.attributes)
  }

  /** The bounding box, without strokes, inside the element's own transform. */
  of(element: Element): Rect | undefined {
    if (element.name !== 'g') return this.hull(element)?.box
    if (!this.#boxes.has(element)) {
      const boxes = childrenOf(element)
        .filter(isDrawn)
        .map((child) => {
          const box = this.of(child)
          return box && boundsUnder(matrixOf(child), box)
        })
      this.#boxes.set(element, boxes.reduce(enclosing, undefined))
    }
    return this.#boxes.get(element)
  }
}
