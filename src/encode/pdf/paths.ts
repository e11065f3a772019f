import type { Rect } from '../../raster/bitmap.ts'
import type { Outline } from '../../raster/outline.ts'
import type { Path } from '../../raster/path.ts'
import type { Layer, Stroke } from '../../raster/scene.ts'
import { cubicSteps } from './cubics.ts'
import { number, numbers } from './objects.ts'
import { type Resources, rgb } from './resources.ts'

const CAPS = ['butt', 'round', 'square']
const JOINS = ['miter', 'round', 'bevel']
/** SVG's own. */
const MITRE_LIMIT = 4

export const box = ({ x, y, width, height }: Rect): string => `${x} ${y} ${width} ${height} re`

export function pathOf(path: Outline | Path, closing = ''): string {
  const steps = Array.from(
    cubicSteps(path),
    ([step, points], index) =>
      `${step === 'M' && index > 0 ? closing : ''} ${numbers(points, 2)} ${step.toLowerCase()}`,
  )
  return `${steps.join(' ')} ${closing}`
}

export const clipOf = ({ outline, evenOdd }: Layer & { kind: 'shape' }): string =>
  `${pathOf(outline)} W${evenOdd ? '*' : ''} n`

export function stroked(
  { path, closed, matrix, width, cap, join, dashes, dashOffset, colour, opacity }: Stroke,
  faded: number,
  resources: Resources,
): string {
  const pen = `${number(width)} w ${Math.max(0, CAPS.indexOf(cap ?? ''))} J ${Math.max(0, JOINS.indexOf(join ?? ''))} j ${MITRE_LIMIT} M`
  const ink = `${resources.state(`/CA ${number(opacity * faded)}`)} gs ${rgb(colour)} RG`
  return `q ${numbers(matrix, 5)} cm ${pen} [${numbers(dashes)}] ${number(dashOffset)} d ${ink} ${pathOf(path, closed ? 'h' : '')} S Q`
}
