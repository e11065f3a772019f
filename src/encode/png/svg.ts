import { withPixels } from '../../../wasm/resvg.ts'
import { encodePng } from './encode.ts'

/** An SVG at its own width and height. */
export const svgToPng = (svg: string): Uint8Array => withPixels(svg, encodePng)
