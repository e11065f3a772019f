import type { Size } from '../../../../raster/bitmap.ts'
import type { Style } from '../../../tree/markup.ts'

export const ROOT_FONT_SIZE = 16

const USUAL = /^(?:undefined|medium|inherit|initial|unset|revert)$/
/** In the `font` shorthand it is the first number that has a unit. */
export const SIZE_IN_FONT: RegExp = /(?<![\w.])[\d.]+[a-z%]+/

/** The pixels in a `rem`, from the root element's style. `NaN` if only the layout could say, as with a `calc()`. */
export function remOf(style: Style, { width, height }: Size): number {
  const last = Object.keys(style).findLast((name) => name === 'font' || name === 'fontSize')
  const value = String(style[last ?? ''])
  if (USUAL.test(value)) return ROOT_FONT_SIZE
  const size = last === 'font' && !value.includes('(') ? SIZE_IN_FONT.exec(value)?.[0] : value
  const [, count, unit] = /^([\d.]+)([a-z%]*)$/.exec(size ?? '') ?? []
  const pixels: Record<string, number> = {
    ...{ px: 1, pt: 4 / 3, em: ROOT_FONT_SIZE, rem: ROOT_FONT_SIZE, '%': ROOT_FONT_SIZE / 100 },
    ...{ vw: width / 100, vh: height / 100 },
    ...{ vmin: Math.min(width, height) / 100, vmax: Math.max(width, height) / 100 },
  }
  return Number(count) * Number(pixels[unit || 'px'])
}
