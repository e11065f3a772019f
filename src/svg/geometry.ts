import type { Rect } from '../raster/bitmap.ts'
import type { Matrix } from '../raster/matrix.ts'
import { numbersIn } from './element.ts'

export const transformOf = (matrix: Matrix): string => `matrix(${matrix.join(' ')})`

export function viewBoxIn(text: string | undefined): Rect | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = numbersIn(text)
  return width > 0 && height > 0 && Number.isFinite(width * height) ? { x, y, width, height } : undefined
}

/** Puts a view box in a viewport, as `preserveAspectRatio` says. */
export function fitting(box: Rect, viewport: Rect, aspect = ''): Matrix {
  let [across, down] = [viewport.width / box.width, viewport.height / box.height]
  if (!aspect.includes('none')) across = down = (aspect.includes('slice') ? Math.max : Math.min)(across, down)
  const share = (axis: string): number =>
    aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5
  const x = viewport.x + (viewport.width - box.width * across) * share('x')
  const y = viewport.y + (viewport.height - box.height * down) * share('Y')
  return [across, 0, 0, down, x - box.x * across, y - box.y * down]
}
