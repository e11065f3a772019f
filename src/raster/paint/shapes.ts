import { host, kernels, pixelsAt, withCopy } from '../../../wasm/kernels.ts'
import type { Bitmap } from '../bitmap.ts'
import { pixelOf } from '../blend.ts'
import { channelsOf } from '../colour.ts'
import { fillOutline } from '../kernel-outline.ts'
import { inverse, type Matrix } from '../matrix.ts'
import type { Gradient, Layer, Tile } from '../scene.ts'
import { addressOf, type Surface } from './surface.ts'
import { tileShader } from './tiles.ts'

/** From the middle of a pixel, named by its corner, back to where `matrix` starts. */
function backward(matrix: Matrix): Matrix {
  const [a, b, c, d, e, f] = inverse(matrix)
  return [a, b, c, d, e + (a + c) / 2, f + (b + d) / 2]
}

function setGradient({ kind, matrix, stops, repeats }: Gradient, opacity: number): void {
  const numbers = stops.flatMap((stop) => [stop.offset, stop.opacity, ...channelsOf(stop.colour)])
  const isOpaque = opacity === 1 && stops.every((stop) => stop.opacity === 1)
  withCopy(new Float64Array([...backward(matrix), ...numbers]), (at) =>
    kernels().useGradient(at, stops.length, kind === 'radial', repeats, opacity, isOpaque),
  )
}

export function drawShape(
  surface: Surface,
  { outline, evenOdd, paint, opacity }: Layer & { kind: 'shape' },
  pixelsOfTile: (tile: Tile) => Bitmap,
): void {
  if (paint.kind === 'solid') kernels().useSolid(pixelOf(paint.colour), opacity)
  else if (paint.kind === 'tile') {
    const shader = tileShader(pixelsOfTile(paint), backward(paint.matrix), paint.repeats)
    host.shadeTile = (at, count, x, y) => shader(pixelsAt(at, count), x, y)
    kernels().useTile(opacity)
  } else setGradient(paint, opacity)
  fillOutline(outline, 1, evenOdd, surface.rect, addressOf(surface), surface.stride)
  // It would keep the tile from the collector.
  host.shadeTile = ignore
}

function ignore(): void {}
