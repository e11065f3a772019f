import { parseChoice } from '../choice.ts'
import { FORMATS, type Format } from '../encode/image.ts'
import type { FontData } from '../engine/fonts/font-set.ts'
import type { Size } from '../raster/bitmap.ts'

export interface RenderOptions {
  /** Default 1200. */
  width?: number
  /** Default 630. */
  height?: number
  /** Default `png`. */
  format?: Exclude<Format, 'gif'> | 'jpg'
  /** Tried before the bundled fonts. */
  fonts?: readonly FontData[]
  /** Emoji are always Twemoji: another set gives a warning. */
  emoji?: 'twemoji' | 'blobmoji' | 'noto' | 'openmoji' | 'fluent' | 'fluentFlat'
  /** Outlines every box. */
  debug?: boolean
  /** The only hosts that pictures may come from: `cdn.example.com`, `*.example.com` or `localhost:3000`. */
  imageHosts?: string | readonly string[]
  /** Where a path such as `/logo.png` leads: on a Worker a binding (default `ASSETS`), in Node a folder (default `public`). */
  assets?: string | { fetch(url: string, init?: { method: string }): Promise<unknown> }
}

const LONGEST_SIDE = 8192
/** As many as 4096x2048, or a 4K screen. They and their rows for the encoder take half of a Worker's memory. */
const MOST_PIXELS = 2 ** 23

export function sizeOf({ width = 1200, height = 630 }: RenderOptions): Size {
  const size = { width: Math.round(width), height: Math.round(height) }
  for (const [name, given] of Object.entries({ width, height })) {
    if (!(given >= 1 && given <= LONGEST_SIDE))
      throw new RangeError(`The ${name} is ${given}, and must be from 1 to ${LONGEST_SIDE}.`)
  }
  if (size.width * size.height > MOST_PIXELS)
    throw new RangeError(
      `${size.width}x${size.height} is over the limit of ${MOST_PIXELS} pixels, as in 4096x2048.`,
    )
  return size
}

export function formatOf({ format = 'png' }: RenderOptions): Format {
  return parseChoice('format', format.replace(/^jpg$/i, 'jpeg'), FORMATS)
}
