import type { Rect } from '../../raster/bitmap.ts'
import { parseColour, parseTint } from '../../raster/colour.ts'
import { IDENTITY } from '../../raster/matrix.ts'
import { rectPath } from '../../raster/path.ts'
import { scaledRect } from '../../raster/rect.ts'
import type { Gradient, Layer } from '../../raster/scene.ts'
import { shapeLayers } from '../shape-layers.ts'

const GRADIENT = /^linear-gradient\((-?[\d.]+)deg((?:, ?#[\da-f]+ [\d.]+%){2,})\)$/i

function gradientIn(css: string, { x, y, width, height }: Rect): Gradient | undefined {
  const [, degrees, list] = GRADIENT.exec(css) ?? []
  const stops = Array.from(list?.matchAll(/(#\w+) ([\d.]+)/g) ?? [], ([, colour, share]) => ({
    colour: parseColour(colour!)!,
    opacity: 1,
    offset: Number(share) / 100,
  }))
  if (
    !list ||
    stops.some(
      ({ colour, offset }, index) => !colour || offset > 1 || offset < (stops[index - 1]?.offset ?? 0),
    )
  )
    return undefined
  const [across, down] = [
    Math.sin((Number(degrees) * Math.PI) / 180),
    -Math.cos((Number(degrees) * Math.PI) / 180),
  ]
  // As in CSS, it is just long enough to reach two corners.
  const length = Math.abs(width * across) + Math.abs(height * down)
  const [dx, dy] = [across * length, down * length]
  return {
    kind: 'linear',
    stops,
    repeats: false,
    matrix: [dx, dy, -dy, dx, x + (width - dx) / 2, y + (height - dy) / 2],
  }
}

/** A box of one colour or one simple gradient, perhaps rounded. Most are, and their cards never wait for Satori to start. */
export function plainBoxLayers(
  paint: Record<string, unknown>,
  box: Rect,
  canvas: Rect,
  scale: number,
): Layer[] | undefined {
  const [rect, window] = [scaledRect(box, scale), scaledRect(canvas, scale)]
  const { borderRadius = 0, ...rest } = paint
  const [[name, value] = [], other] = Object.entries(rest)
  if (!name) return []
  if (
    other ||
    typeof borderRadius !== 'number' ||
    typeof value !== 'string' ||
    !/^background(?:Color|Image)?$/.test(name)
  )
    return undefined
  const path = rectPath(rect, Math.min(borderRadius * scale, rect.width / 2, rect.height / 2))
  const colour = parseColour(value)
  const tint = colour ? { colour, opacity: 1 } : parseTint(value)
  const fill = tint ? ({ kind: 'solid', colour: tint.colour } as const) : gradientIn(value, rect)
  return fill && shapeLayers(path, fill, tint?.opacity ?? 1, { matrix: IDENTITY, window })
}
