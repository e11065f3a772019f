import { covers } from './coverage.ts'
import type { Family, HanForms, Manifest, Slice } from './manifest.ts'

const HAN_FORMS: readonly HanForms[] = ['sc', 'tc', 'jp', 'kr']
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u

/** The Han forms that a language tag asks for, if any. */
export function hanFormsOf(lang: string | undefined): HanForms | undefined {
  const [language, ...subtags] = (lang ?? '').toLowerCase().split(/[-_]/)
  if (language === 'ja' || language === 'jp') return 'jp'
  if (language === 'ko' || language === 'kr') return 'kr'
  if (language === 'yue') return 'tc'
  if (language !== 'zh') return undefined
  return !subtags.includes('hans') && subtags.some((tag) => /^(?:hant|tw|hk|mo)$/.test(tag)) ? 'tc' : 'sc'
}

/** Kana means Japanese and Hangul Korean. Otherwise: whose everyday characters leave the fewest of these out. */
function inferHanForms(text: string, { families }: Manifest): HanForms {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return 'jp'
  if (/\p{sc=Hangul}/u.test(text)) return 'kr'
  const han = text.match(/\p{sc=Han}/gu) ?? []
  const uncommon = (forms: HanForms): number => {
    const everyday = families.find(({ role }) => role === forms)!.slices[0]!.covers
    return han.filter((character) => !covers(everyday, character.codePointAt(0)!)).length
  }
  return (['sc', 'tc', 'jp'] as const).reduce((best, forms) =>
    uncommon(forms) < uncommon(best) ? forms : best,
  )
}

/** Every slice, in the order in which they are tried for a card with this text. */
export function fallbackOrder(text: string, manifest: Manifest, asked: HanForms | undefined): Slice[] {
  const eastAsian = EAST_ASIAN.test(text)
  const first = asked ?? (eastAsian ? inferHanForms(text, manifest) : 'sc')
  const han = [first, ...HAN_FORMS.filter((forms) => forms !== first)]
  // Han fonts have many symbols, but are too large to load for a symbol alone.
  const roles: Family['role'][] = eastAsian
    ? ['primary', 'script', ...han, 'symbols']
    : ['primary', 'script', 'symbols', ...han]
  return roles
    .flatMap((role) => manifest.families.filter((family) => family.role === role))
    .flatMap(({ slices }) => slices)
}
