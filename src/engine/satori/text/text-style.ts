// Makes the engine's style of an element's text from what Satori computed.
import type { Feature } from '../../../../wasm/harfbuzz.ts'
import { parseTint } from '../../../raster/colour.ts'
import type { FontChoice } from '../../fonts/font-set.ts'
import { needsAllFeatures, parseFeatures } from '../../text/features.ts'
import type { Habits } from '../../text/habits.ts'
import { SPACES_A_TAB } from '../../text/plain-style.ts'
import { type Decoration, pixelsOf, type TextStyle, type WhiteSpace } from '../../text/style.ts'
import type { Style } from '../../tree/markup.ts'
import type { ComputedStyle } from '../modules/boxes.ts'
import { featureSettingsOf } from '../run.ts'
import { keywordOf, lengthOf, stringIn, tintOf } from './css-values.ts'
import { axesKeyOf, choiceOf } from './font-choice.ts'

/** An element, as far as its text's style depends on it. */
export interface Styled {
  style: ComputedStyle
  declared: Style
  habits: Habits
  lang: string | undefined
  /** Decorations do not reach into an inline block, a float or an absolute element. */
  isSetApart: boolean
}

const IN_EMS = /\d(?:em|ch|ex)\b/
const NO_DECORATIONS: readonly Decoration[] = []
const SYNTHESIS = {
  weight: 'fontSynthesisWeight',
  style: 'fontSynthesisStyle',
  'small-caps': 'fontSynthesisSmallCaps',
}

export function synthesisOf(style: ComputedStyle, habits: Habits): string {
  const all = String(style.fontSynthesis ?? habits.fontSynthesis)
  if (!style.fontSynthesisWeight && !style.fontSynthesisStyle && !style.fontSynthesisSmallCaps) return all
  return Object.entries(SYNTHESIS)
    .flatMap(([kind, name]) => ((style[name] ? style[name] !== 'none' : all.includes(kind)) ? kind : []))
    .join(' ')
}

/** Satori makes a shadow with no colour black, and fixes `currentColor` where it is written, so both are found here. */
function shadowsOf({ style, declared }: Styled, outer: TextStyle | undefined): TextStyle['shadows'] {
  const offsets = style.textShadowOffset as { width: number; height: number }[] | undefined
  if (!offsets) return undefined
  if (declared.textShadow === undefined || /^(?:inherit|unset)$/.test(String(declared.textShadow)))
    return outer?.shadows
  const written = String(declared.textShadow)
  const hasColour = written
    .replace(/currentcolor|(?:calc|min|max|clamp)\(/gi, '0')
    .replace(/\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g, '')
    .split(',')
    .map((shadow) => /(?:^|\s)[#a-z]/i.test(shadow))
  const [colours, blurs] = [style.textShadowColor as string[], style.textShadowRadius as number[]]
  const list = offsets.map(({ width, height }, at) => ({
    x: width || 0,
    y: height || 0,
    blur: blurs[at] || 0,
    tint: hasColour[at] ? parseTint(colours[at]!) : undefined,
  }))
  return { list, isInEms: IN_EMS.test(written) }
}

function strokeOf({ style, declared }: Styled, outer: TextStyle | undefined): TextStyle['stroke'] {
  const width = style.WebkitTextStrokeWidth
  if (typeof width !== 'number' || width <= 0) return undefined
  const written = declared.WebkitTextStrokeWidth ?? declared.WebkitTextStroke
  return {
    width,
    tint: tintOf(style.WebkitTextStrokeColor ?? style.color),
    isUnderFill: /^(?:markers )?stroke/.test(String(style.paintOrder)),
    isInEms: written === undefined ? Boolean(outer?.stroke?.isInEms) : IN_EMS.test(String(written)),
  }
}

function decorationsOf(
  { style, habits, isSetApart }: Styled,
  outer: TextStyle | undefined,
): readonly Decoration[] {
  const line = style.textDecorationLine as string | undefined
  // In @vercel/og a decoration is inherited like a colour, so a child can change it or take it away.
  const isKept = habits.name === 'vercel' ? line === undefined : !isSetApart
  const inherited = (isKept && outer?.decorations) || NO_DECORATIONS
  if (line === undefined || line === 'none') return inherited
  const [thickness = 'auto', offset = 'auto'] = [style.textDecorationThickness, style.textUnderlineOffset]
  const own: Decoration = {
    lines: line.split(' '),
    pattern: String(style.textDecorationStyle ?? 'solid'),
    tint: tintOf(style.textDecorationColor ?? style.WebkitTextFillColor ?? style.color),
    thickness: thickness === 'auto' || thickness === 'from-font' ? thickness : lengthOf(thickness, style),
    offset: offset === 'auto' ? offset : lengthOf(offset, style),
    position: String(style.textUnderlinePosition ?? 'auto'),
  }
  return [...inherited, own]
}

function uprightIn({ writingMode, textOrientation }: ComputedStyle): TextStyle['upright'] {
  if (!String(writingMode).startsWith('vertical') || textOrientation === 'sideways') return undefined
  return textOrientation === 'upright' ? 'all' : 'square'
}

function tabSizeOf({ tabSize = SPACES_A_TAB }: ComputedStyle): TextStyle['tabSize'] {
  return typeof tabSize === 'number' ? (space) => space * tabSize : Number.parseFloat(String(tabSize))
}

/** The styles of one layout's text. Equal fonts and features are the same objects, so shaping can go on across spans. */
export class TextStyles {
  readonly #fonts = new Map<string, FontChoice>()
  readonly #features = new Map<string | undefined, Feature[]>()

  fontOf(style: ComputedStyle, lang?: string, allFeatures = false): FontChoice {
    const { fontFamily, fontWeight, fontStyle } = style
    const key = `${fontFamily} ${fontWeight} ${fontStyle} ${lang} ${allFeatures} ${axesKeyOf(style)}`
    let font = this.#fonts.get(key)
    if (!font) {
      font = { ...choiceOf(style, lang), allFeatures }
      this.#fonts.set(key, font)
    }
    return font
  }

  of(element: Styled, outer: TextStyle | undefined): TextStyle {
    const { style, habits, lang } = element
    const size = style.fontSize as number
    const letterSpacing = pixelsOf(lengthOf(style.letterSpacing, style), size)
    // Spaced letters form no ligatures, but for a title's, whose spacing is slight.
    const spacing = habits.name === 'title' ? 0 : letterSpacing
    const settings = featureSettingsOf(
      spacing === (style.letterSpacing ?? 0) ? style : { ...style, letterSpacing: spacing },
    )
    if (!this.#features.has(settings)) this.#features.set(settings, parseFeatures(settings))
    const color = tintOf(style.color)
    const caps = String(style.fontVariantCaps)
    return {
      habits,
      font: this.fontOf(style, lang, needsAllFeatures(this.#features.get(settings)!)),
      size,
      lineHeight: typeof style.lineHeight === 'number' ? style.lineHeight : undefined,
      features: this.#features.get(settings)!,
      smallCaps: /^(?:small|petite)-caps$/.test(caps)
        ? 'lower case'
        : caps.startsWith('all-')
          ? 'all'
          : undefined,
      synthesis: synthesisOf(style, habits),
      letterSpacing,
      wordSpacing: pixelsOf(lengthOf(style.wordSpacing, style), size),
      transform: keywordOf(style.textTransform),
      whiteSpace: (style.whiteSpace ?? 'normal') as WhiteSpace,
      tabSize: tabSizeOf(style),
      wordBreak: keywordOf(style.wordBreak),
      overflowWrap: keywordOf(style.overflowWrap),
      lineBreak: keywordOf(style.lineBreak),
      hyphen:
        style.hyphens === 'none'
          ? undefined
          : ((style.hyphenateCharacter !== undefined ? stringIn(style.hyphenateCharacter) : undefined) ??
            '-'),
      direction: style.direction === 'rtl' ? 'rtl' : 'ltr',
      upright: uprightIn(style),
      color,
      fill: style.WebkitTextFillColor ? tintOf(style.WebkitTextFillColor) : color,
      stroke: strokeOf(element, outer),
      shadows: shadowsOf(element, outer),
      decorations: decorationsOf(element, outer),
      skipsInk: style.textDecorationSkipInk !== 'none',
    }
  }
}
