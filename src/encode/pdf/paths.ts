import type { Rect } from '../../raster/bitmap.ts'
import { cubicSteps } from '../../raster/cubics.ts'
import type { Outline } from '../../raster/outline.ts'
import type { Layer } from '../../raster/scene.ts'
import { numbers } from './objects.ts'

export const box = ({ x, y, width, height }: Rect): string => `${x} ${y} ${width} ${height} re`

export const pathOf = (outline: Outline): string =>
  Array.from(cubicSteps(outline), ([step, points]) => `${numbers(points, 2)} ${step.toLowerCase()}`).join(' ')

export const clipOf = ({ outline, evenOdd }: Layer & { kind: 'shape' }): string =>
  `${pathOf(outline)} W${evenOdd ? '*' : ''} n`
