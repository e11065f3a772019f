import { covers } from './coverage.ts'
import type { Family, HanForms, Manifest, Slice } from './manifest.ts'
import { HAN, HANGUL, KANA } from './scripts.ts'

const HAN_FORMS: readonly HanForms[] = ['sc', 'tc', 'jp', 'kr']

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
  if (KANA.test(text)) return 'jp'
  if (HANGUL.test(text)) return 'kr'
  const han = [...text].filter((character) => HAN.test(character))
  let best: { forms: HanForms; uncommon: number } = { forms: 'sc', uncommon: Infinity }
  for (const forms of ['sc', 'tc', 'jp'] as const) {
    const everyday = families.find(({ role }) => role === forms)!.slices[0]!.covers
    const uncommon = han.filter((character) => !covers(everyday, character.codePointAt(0)!)).length
    if (uncommon < best.uncommon) best = { forms, uncommon }
    if (uncommon === 0) break
  }
  return best.forms
}

/** Every slice, in the order in which they are tried for a card with this text. */
export function fallbackOrder(text: string, manifest: Manifest, asked: HanForms | undefined): Slice[] {
  const eastAsian = HAN.test(text) || KANA.test(text) || HANGUL.test(text)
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
