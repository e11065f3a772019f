// What the pinned Satori asks of its font loader outside paragraphs. None of it is public: read its src/font.ts before upgrading.
import type { ComputedStyle } from './boxes.ts'

/** The part of an element's computed style that chooses a font. */
export type FontStyle = ComputedStyle & {
  fontFamily?: string | string[]
  fontWeight?: number | string
  fontStyle?: string
  fontSize?: number
  fontStretch?: string
  fontOpticalSizing?: string
  fontVariationSettings?: string
}

/** Lengths are in pixels. */
export interface RunStyle {
  fontSize: number
  letterSpacing?: number
}

/** One font at one size. */
export interface FontEngine {
  ascent(): number
  descent(): number
  xHeight(): number
  measure(text: string, style: RunStyle): number
  /** The data of two SVG paths, of which Satori strokes the second to make up a bold. `top` is the baseline. */
  getSVG(text: string, style: RunStyle & { left: number; top: number }): { path: string; boldPath: string }
}

export interface FontLoader {
  getEngine(size: number, lineHeight: number | string, style: FontStyle, locale?: string): FontEngine
  getExRatio(style: FontStyle): number
  getChRatio(style: FontStyle): number
  getAverageCharRatio(style: FontStyle): number
}
