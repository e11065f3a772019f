import type { Feature } from '../../../wasm/harfbuzz.ts'

const SETTING = /^\s*["']?([\w ]{4})["']?(?:\s+(on|off|\d+))?\s*$/
/** The features that only the larger of our two files of Inter has. */
const RARE_IN_INTER = /^(?:aalt|calt|cpsp|cv\d\d|dlig|dnom|frac|numr|ordn|pnum|salt|sinf|ss\d\d|subs|sups)$/
/** Shaping turns `calt` on unasked, and Inter's redraws "->" and "2x2". So that file has it under this tag. */
export const CALT_IF_ASKED = 'calu'

/** Reads CSS's `font-feature-settings`. What is not a setting, as `normal` is not, is passed over. */
export function parseFeatures(settings: string | undefined): Feature[] {
  if (!settings) return []
  return settings.split(',').flatMap((setting) => {
    const [, tag, value = 'on'] = SETTING.exec(setting) ?? []
    if (!tag || tag === 'none') return []
    const tags = tag === 'calt' ? [tag, CALT_IF_ASKED] : [tag]
    return tags.map((each) => ({ tag: each, value: value === 'on' ? 1 : Number(value) || 0 }))
  })
}

export const needsAllFeatures = (features: readonly Feature[]): boolean =>
  features.some(({ tag, value }) => value > 0 && RARE_IN_INTER.test(tag))
