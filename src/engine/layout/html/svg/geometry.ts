import svgpath from 'svgpath'
import type { Rect } from '../../../../raster/bitmap.ts'
import { IDENTITY, type Matrix, product } from '../../../../raster/matrix.ts'
import { type Path, rectPath } from '../../../../raster/path.ts'
import { numberIn, numbersIn, type SvgElement } from './xml.ts'

const TRANSFORMS: Record<string, (values: number[]) => Matrix> = {
  matrix: (values) => values as unknown as Matrix,
  translate: ([x = 0, y = 0]) => [1, 0, 0, 1, x, y],
  scale: ([x = 1, y = x]) => [x, 0, 0, y, 0, 0],
}

/** Satori writes turns and slants as matrices. One that is not all numbers counts for nothing, as in resvg. */
export function matrixIn(transform: string | undefined): Matrix {
  let matrix = IDENTITY
  for (const [, name, values] of transform?.matchAll(/(\w+)\(([^)]*)\)/g) ?? [])
    matrix = product(matrix, TRANSFORMS[name!]?.(numbersIn(values)) ?? IDENTITY)
  return matrix.every(Number.isFinite) ? matrix : IDENTITY
}

export function rectIn({ attributes: { x, y, width, height } }: SvgElement): Rect {
  return { x: numberIn(x), y: numberIn(y), width: numberIn(width), height: numberIn(height) }
}

function pathOfData(data: string): Path {
  const path: Path = { steps: '', points: [] }
  let closed = false
  svgpath(data)
    .abs()
    .unshort()
    .unarc()
    .iterate(([step, ...values], _, x, y) => {
      if (closed && step !== 'M') {
        path.steps += 'M'
        path.points.push(x, y)
      }
      closed = step === 'Z'
      if (closed) return
      path.steps += step === 'H' || step === 'V' ? 'L' : step
      path.points.push(...(step === 'H' ? [values[0]!, y] : step === 'V' ? [x, values[0]!] : values))
    })
  return path
}

export function pathOf(element: SvgElement): Path {
  const { tag, attributes } = element
  const number = (name: string): number => numberIn(attributes[name])
  if (tag === 'path') return pathOfData(attributes.d ?? '')
  if (tag === 'line') return { steps: 'ML', points: ['x1', 'y1', 'x2', 'y2'].map(number) }
  if (tag === 'polygon') {
    const points = numbersIn(attributes.points)
    return { steps: 'M'.padEnd(points.length >> 1, 'L'), points }
  }
  const [rx, ry] = [number('r') || number('rx'), number('r') || number('ry') || number('rx')]
  if (tag !== 'rect')
    return rectPath({ x: number('cx') - rx, y: number('cy') - ry, width: rx * 2, height: ry * 2 }, rx, ry)
  const rect = rectIn(element)
  if (!(rect.width > 0 && rect.height > 0)) return { steps: '', points: [] }
  return rectPath(rect, Math.min(rx, rect.width / 2), Math.min(ry, rect.height / 2))
}
