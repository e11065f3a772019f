import { sameWords } from './same-words.ts'

const SEPARATOR = /\s+(?:[-–—‐|·•»«›‹:/~]|::|\/\/|--)\s+|\s*[|｜]\s*|:\s+/g
/** Nobody writes these in a sentence, so what follows the last is a site's name even if nothing else says so. */
const SURE_SEPARATOR = /^(?:\s+(?:[|·•]|::)\s+|\s*｜\s*)$/
const MOST_SEPARATORS = 10
/** The words of a link to the root that are not the site's name. */
const HOME = /^\W*(?:home(?: ?page)?|start(?:seite)?|accueil|inicio|首页|ホーム)\W*$/i

interface Split {
  title: string
  site?: string
}

const cutsIn = (text: string): (Required<Split> & { mark: string })[] =>
  [...text.matchAll(SEPARATOR)]
    .slice(-MOST_SEPARATORS)
    .map(({ 0: mark, index }) => ({
      mark,
      title: text.slice(0, index),
      site: text.slice(index + mark.length),
    }))
    .filter(({ title, site }) => title && site)

/** A title, and all that stands before, or after, each of its separators. */
export const endsOf = (text: string, side: 'start' | 'end'): string[] => [
  text,
  ...cutsIn(text).map(({ title, site }) => (side === 'start' ? title : site)),
]

/**
 * A title less the site's name before or after it. That name is known if it is among `shared` or `sites`, or if
 * the rest is among `bare`: the page's headings and its headline, the likeliest first.
 */
function splitTitle(
  text: string,
  { shared, sites, bare }: Record<'shared' | 'sites' | 'bare', readonly string[]>,
): Split {
  const isAmong = (known: readonly string[], part: string): boolean =>
    known.some((each) => sameWords(part, each))
  const cuts = cutsIn(text)
  const turned = cuts.map(({ title, site }) => ({ title: site, site: title }))
  if (text === shared[0]) return { title: text }
  const common = [...cuts, ...turned.toReversed()].find(({ site }) => shared.includes(site))
  if (common) return { title: common.title, site: shared[0] }
  // "Acme: a history" is a title with the name in it.
  const parted = cuts.filter(({ mark }) => !mark.startsWith(':') || mark.startsWith('::'))
  const either = [...parted, ...parted.map(({ title, site }) => ({ title: site, site: title }))]
  const named = either.find(({ site }) => isAmong(sites, site))
  if (named) return named
  if (isAmong(bare, text)) return { title: text }
  const headed = bare
    .map((heading) => [...either, ...turned].find(({ title }) => sameWords(title, heading)))
    .find(Boolean)
  if (headed) return { title: headed.title, site: headed.site.split(SEPARATOR).at(-1) }
  return cuts.findLast(({ mark }) => SURE_SEPARATOR.test(mark)) ?? { title: text }
}

export interface Names {
  /** The likeliest first. */
  titles: string[]
  heading: string
  /** The one after a heading that may be the site's own. */
  nextHeading: string
  /** An article's, which never has the site's name in it. */
  headline: string | undefined
  /** What the page says that its site is called. */
  sites: string[]
  /** The heading that looks like the site's name. */
  masthead: string
  /** What may be the site's name, and is if a title has it. */
  hints: string[]
  /** What the titles of most of the site's pages start or end with. */
  shared: string[]
  isHome: boolean
}

export function titleAndSite(names: Names): Partial<Split> {
  const { titles, heading, nextHeading, headline, sites, masthead, hints, shared, isHome } = names
  const known = [...sites, ...(masthead ? [masthead] : []), ...hints.filter((hint) => !HOME.test(hint))]
  const bare = [headline ?? '', nextHeading, heading].filter(Boolean)
  const splits = titles.map((title) => splitTitle(title, { shared, sites: known, bare }))
  const site =
    sites[0] ??
    splits.find((split) => split.site)?.site ??
    titles.find((title) => known.some((name) => sameWords(title, name))) ??
    shared[0] ??
    (masthead || undefined)
  const own = [...splits.map(({ title }) => title), heading, nextHeading].filter(Boolean)
  // Themes fall back on the site's name, which is the right title only at home.
  return { title: (isHome ? undefined : own.find((title) => !sameWords(title, site))) ?? own[0], site }
}
