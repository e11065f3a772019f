// What the pinned Satori asks of its font loader. None of it is public: read its src/font.ts before upgrading.

/** The part of an element's computed style that chooses a font. */
export interface FontStyle {
  fontFamily?: string | string[]
  fontWeight?: number | string
  fontStyle?: string
  fontSize?: number
  fontStretch?: string
  fontOpticalSizing?: string
  fontVariationSettings?: string
  fontSynthesis?: string
  fontSynthesisWeight?: string
  fontSynthesisStyle?: string
}

/** Lengths are in pixels. */
export interface RunStyle {
  fontSize: number
  letterSpacing?: number
  wordSpacing?: number | string
  fontFeatureSettings?: string
  direction?: 'ltr' | 'rtl'
}

/** Where an underline lies, which is to break for the ink that crosses it. */
export interface SkipInkBand {
  underlineY: number
  strokeWidth: number
}

export interface RunPaths {
  path: string
  /** Satori strokes this one, to make up a bold. */
  boldPath: string
  boxes: Record<'x1' | 'x2' | 'y1' | 'y2', number>[]
}

/** One font at one size. Each metric is that of the font which draws the start of `text`. */
export interface FontEngine {
  baseline(text?: string): number
  height(text?: string): number
  ascent(text?: string): number
  descent(text?: string): number
  xHeight(): number
  measure(text: string, style: RunStyle): number
  /** `top` is the baseline. */
  getSVG(text: string, style: RunStyle & { left: number; top: number }, band?: SkipInkBand): RunPaths
}

export interface FontLoader {
  getEngine(size: number, lineHeight: number | string, style: FontStyle, locale?: string): FontEngine
  getChRatio(style: FontStyle): number
  getAverageCharRatio(style: FontStyle): number
}
