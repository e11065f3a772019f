import { kernels, pixelsAt } from '../../../wasm/kernels.ts'
import { straightened } from '../../raster/bitmap.ts'
import type { Chunk } from './file.ts'

// The kernels hold one palette, of up to 256 exact colours.

export function addColours(colours: readonly number[]): void {
  for (const colour of colours) kernels().paletteIndex(colour)
}

/** The background gets index 0, as "no filter" is, so that its runs carry on from row to row. */
export function startPalette(background: number): void {
  kernels().clearPalette()
  addColours([background])
}

/** In the order of their indices. */
export const paletteColours = (): number[] => [
  ...pixelsAt(kernels().paletteColours(), kernels().paletteSize()),
]

export function paletteChunks(): Chunk[] {
  const colours = paletteColours().map(straightened)
  const rgb: Chunk = [
    'PLTE',
    Uint8Array.from(colours.flatMap((colour) => [colour, colour >> 8, colour >> 16])),
  ]
  const alphas = Uint8Array.from(colours, (colour) => colour >>> 24)
  return alphas.every((alpha) => alpha === 255) ? [rgb] : [rgb, ['tRNS', alphas]]
}
