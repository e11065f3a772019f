/** Countries' codes, as people write them for languages. */
const MEANT: Record<string, string> = { jp: 'ja', kr: 'ko', cn: 'zh' }
const TAG = /^[a-z]{2,3}(?:-[a-z\d]{1,8}){0,8}$/

/** A language as a BCP 47 tag, from `pt-br`, `pt_BR` or `pt_BR.UTF-8`. What is no tag counts as absent. */
export function languageTag(input: string | undefined): string | undefined {
  const tag = input
    ?.toLowerCase()
    .replace(/[.@,;].*/, '')
    .replaceAll('_', '-')
  if (!tag || !TAG.test(tag)) return undefined
  const [language = '', ...subtags] = tag.split('-')
  const meant = MEANT[language] ?? language
  if (subtags.length === 0) return meant
  try {
    return Intl.getCanonicalLocales([meant, ...subtags].join('-'))[0]
  } catch {
    return meant
  }
}

/** Whether a card may have an English word of the template's. With no `lang`, its title must have only English letters. */
export const isEnglish = (lang: string | undefined, title: string): boolean =>
  lang ? /^en(?:-|$)/.test(lang) : !/(?![a-z])\p{L}/iu.test(title)
