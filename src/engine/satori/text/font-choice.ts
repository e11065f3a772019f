import { type FontChoice, parseStretch, parseVariations } from '../../fonts/descriptors.ts'
import type { FontStyle } from '../modules/fonts.ts'
import { isBrowsers } from '../workarounds/defaults/dialects.ts'

/** The font that an element's computed style asks for. */
export function choiceOf(style: FontStyle, lang: string | undefined): FontChoice {
  const { fontFamily = [], fontWeight, fontStyle = '', fontStretch, fontVariationSettings } = style
  return {
    families: [fontFamily].flat(),
    weight: fontWeight === 'bold' ? 700 : Number(fontWeight) || 400,
    italic: /^(?:italic|oblique)/.test(fontStyle),
    lang,
    browser: isBrowsers(style),
    stretch: fontStretch ? parseStretch(fontStretch) : undefined,
    size: style.fontOpticalSizing === 'none' ? undefined : style.fontSize,
    variations: fontVariationSettings ? parseVariations(fontVariationSettings) : undefined,
  }
}

/** Text that differs when two styles of one family, weight and slant may come to different faces. */
export const axesKeyOf = (style: FontStyle): string =>
  `${isBrowsers(style)} ${style.fontStretch} ${style.fontOpticalSizing === 'none' || style.fontSize} ${style.fontVariationSettings}`
