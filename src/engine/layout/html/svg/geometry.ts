import svgpath from 'svgpath'
import type { Rect } from '../../../../raster/bitmap.ts'
import { type Path, rectPath } from '../../../../raster/path.ts'
import { type Element, numbersIn, shareIn } from '../../../../svg/element.ts'

export function rectIn({ attributes }: Element): Rect {
  const side = (name: string): number => shareIn(attributes.get(name))
  return { x: side('x'), y: side('y'), width: side('width'), height: side('height') }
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

export function pathOf(element: Element): Path {
  const { name: tag, attributes } = element
  const number = (name: string): number => shareIn(attributes.get(name))
  if (tag === 'path') return pathOfData(attributes.get('d') ?? '')
  if (tag === 'line') return { steps: 'ML', points: ['x1', 'y1', 'x2', 'y2'].map(number) }
  if (tag === 'polygon') {
    const points = numbersIn(attributes.get('points'))
    return { steps: 'M'.padEnd(points.length >> 1, 'L'), points }
  }
  const [rx, ry] = [number('r') || number('rx'), number('r') || number('ry') || number('rx')]
  if (tag !== 'rect')
    return rectPath({ x: number('cx') - rx, y: number('cy') - ry, width: rx * 2, height: ry * 2 }, rx, ry)
  const rect = rectIn(element)
  if (!(rect.width > 0 && rect.height > 0)) return { steps: '', points: [] }
  return rectPath(rect, Math.min(rx, rect.width / 2), Math.min(ry, rect.height / 2))
}
