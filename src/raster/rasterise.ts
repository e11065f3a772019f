import { withPixels } from '../../wasm/resvg.ts'
import { encodePng } from '../encode/png/encode.ts'
import type { Bitmap } from './bitmap.ts'

/** Draws an SVG at its own width and height.  */
export function rasterise(svg: string): Bitmap {
  return withPixels(svg, ({ width, height, data }) => ({ width, height, data: data.slice() }))
}

export function svgToPng(svg: string): Uint8Array {
  return withPixels(svg, encodePng)
}
