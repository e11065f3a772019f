import type { PageTexts } from './page-texts.ts'
import { endsOf } from './title.ts'

/** What most of a site's pages say, and which is therefore not said of any one of them. */
export interface SharedWords {
  /** The ends of titles that name the site, the most common first. */
  names: string[]
  /** Descriptions and paragraphs. */
  stock: string[]
}

/** By language, since each has its own; under `*` for the site as a whole. */
export type SiteWords = Partial<Record<string, SharedWords>>

/** Fewer pages than this in a language show no habit of their own. */
const FEWEST_IN_A_LANGUAGE = 3
const NONE: SharedWords = { names: [], stock: [] }

/** The texts that over `share` of the pages have, and at least two. The most common come first, then the longest. */
function common(pages: readonly string[][], share: number): { text: string; count: number }[] {
  const counts = new Map<string, number>()
  for (const text of pages.flatMap((texts) => [...new Set(texts)]))
    counts.set(text, (counts.get(text) ?? 0) + 1)
  return [...counts]
    .map(([text, count]) => ({ text, count }))
    .filter(({ count }) => count > Math.max(1, pages.length * share))
    .sort((one, other) => other.count - one.count || other.text.length - one.text.length)
}

function sharedAmong(pages: readonly PageTexts[], home: PageTexts | undefined): SharedWords {
  const ends = (side: 'start' | 'end') =>
    common(
      pages.map(({ titles }) => titles.flatMap((title) => endsOf(title, side))),
      1 / 2,
    )
  const [starts, finishes] = [ends('start'), ends('end')]
  const names = (starts[0]?.count ?? 0) > (finishes[0]?.count ?? 0) ? starts : finishes
  const said = pages.map(({ descriptions, paragraphs }) => [...descriptions, ...paragraphs])
  // Themes fall back on the site's own description, however few pages lack one.
  const fallbacks = common(said, 0).filter(({ text }) => home?.descriptions.includes(text))
  return {
    names: names.map(({ text }) => text),
    stock: [...new Set([...common(said, 1 / 2), ...fallbacks].map(({ text }) => text))],
  }
}

/** `home`, if there is one, is among the pages. */
export function siteWordsOf(all: readonly PageTexts[], home?: PageTexts): SiteWords {
  // Copies of one page, such as a book's first chapter and its index.html, are no sign of a habit.
  const pages = [...new Map(all.map((page) => [JSON.stringify(page), page])).values()]
  const groups = [...new Set(pages.map(({ lang }) => lang))]
    .map((lang) => [lang, pages.filter((page) => page.lang === lang)] as const)
    .filter(([lang, group]) => lang && group.length >= FEWEST_IN_A_LANGUAGE)
  return Object.fromEntries(
    [['*', pages] as const, ...groups].map(([lang, group]) => [lang, sharedAmong(group, home)]),
  )
}

export const sharedIn = (words: SiteWords, lang = '*'): SharedWords =>
  (Object.hasOwn(words, lang) ? words[lang] : words['*']) ?? NONE
