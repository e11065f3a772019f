import type { Feature } from '../../../wasm/harfbuzz.ts'

const SETTING = /^\s*["']?([\w ]{4})["']?(?:\s+(on|off|\d+))?\s*$/

/** Reads CSS's `font-feature-settings`. What is not a setting, as `normal` is not, is passed over. */
export function parseFeatures(settings: string | undefined): Feature[] {
  if (!settings) return []
  return settings.split(',').flatMap((setting) => {
    const [, tag, value = 'on'] = SETTING.exec(setting) ?? []
    return tag && tag !== 'none' ? { tag, value: value === 'on' ? 1 : Number(value) || 0 } : []
  })
}
