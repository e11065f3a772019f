import { withPixels } from '../../wasm/resvg.ts'
import type { Bitmap } from './bitmap.ts'

/** Draws an SVG at its own width and height. */
export function rasterise(svg: string): Bitmap {
  return withPixels(svg, ({ width, height, data }) => ({ width, height, data: data.slice() }))
}
