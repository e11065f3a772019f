import type { Size } from '../raster/bitmap.ts'

export interface SizeOptions {
  /** Default 1200. */
  width?: number
  /** Default 630. `auto` is as tall as the content. */
  height?: number | 'auto'
  /** How many of the image's pixels make one of the layout's. Default 1. */
  scale?: number
}

/** In the layout's pixels. */
export interface CanvasSize extends Size {
  scale?: number
  /** Set if it is as tall as its content. `height` is then only what `100vh` is. */
  grows?: boolean
  /** Whether a forced break starts another page, as it does in a PDF. */
  paged?: boolean
}

const USUAL = { width: 1200, height: 630 }
const LONGEST_SIDE = 8192
/** As many as 4096x2048, or a 4K screen. They and their rows for the encoder take half of a Worker's memory. */
const MOST_PIXELS = 2 ** 23

export const inPixels = ({ width, height, scale = 1 }: CanvasSize): Size => ({
  width: Math.round(width * scale),
  height: Math.round(height * scale),
})

export function canvasSize({
  width = USUAL.width,
  height = USUAL.height,
  scale = 1,
}: SizeOptions): CanvasSize {
  if (!(scale > 0 && scale <= LONGEST_SIDE))
    throw new RangeError(`The scale is ${scale}, and must be above 0.`)
  const grows = height === 'auto'
  const scaled = scale === 1 ? '' : ` at a scale of ${scale}`
  for (const [name, given] of Object.entries({ width, height: grows ? 1 / Math.min(1, scale) : height })) {
    if (!(given >= 1 && given * scale >= 0.5 && given * scale <= LONGEST_SIDE))
      throw new RangeError(`The ${name} is ${given}${scaled}, and must be from 1 to ${LONGEST_SIDE}.`)
  }
  const size = {
    width: Math.round(width),
    height: Math.round(grows ? USUAL.height : height),
    scale: Number(scale),
  }
  const pixels = inPixels(size)
  if (!grows && pixels.width * pixels.height > MOST_PIXELS)
    throw new RangeError(
      `${size.width}x${size.height}${scaled} is over the limit of ${MOST_PIXELS} pixels, as in 4096x2048.`,
    )
  return { ...size, grows }
}

export function checkQuality(quality: number | undefined): void {
  if (quality !== undefined && !(quality >= 1 && quality <= 100))
    throw new RangeError(`The quality is ${quality}, and must be from 1 to 100.`)
}
