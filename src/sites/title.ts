import { sameWords } from './same-words.ts'

const SEPARATOR = /\s+(?:[-–—‐|·•»«›‹:/~]|::|\/\/|--)\s+|\s*[|｜]\s*|:\s+/g
/** Nobody writes these in a sentence, so what follows the last is a site's name even if nothing else says so. */
const SURE_SEPARATOR = /^(?:\s+(?:[|·•]|::)\s+|\s*｜\s*)$/
const MOST_SEPARATORS = 10

interface Split {
  title: string
  site?: string
}

/**
 * A title less the site's name before or after it. That name is known if it is among `sites`, or if the rest is
 * among `bare`: the page's heading and its other titles.
 */
export function splitTitle(text: string, sites: readonly string[], bare: readonly string[]): Split {
  const isAmong = (known: readonly string[], part: string): boolean =>
    known.some((each) => sameWords(part, each))
  const cuts = [...text.matchAll(SEPARATOR)]
    .slice(-MOST_SEPARATORS)
    .map(({ 0: mark, index }) => ({
      mark,
      title: text.slice(0, index),
      site: text.slice(index + mark.length),
    }))
    .filter(({ title, site }) => title && site)
  // "Acme: a history" is a title with the name in it.
  const parted = cuts.filter(({ mark }) => !mark.startsWith(':') || mark.startsWith('::'))
  const either = [...parted, ...parted.map(({ title, site }) => ({ title: site, site: title }))]
  const named = either.find(({ site }) => isAmong(sites, site))
  if (named) return named
  if (isAmong(bare, text)) return { title: text }
  const headed = [...either, ...cuts.map(({ title, site }) => ({ title: site, site: title }))].find(
    ({ title }) => isAmong(bare, title),
  )
  if (headed) return { title: headed.title, site: headed.site.split(SEPARATOR).at(-1) }
  return cuts.findLast(({ mark }) => SURE_SEPARATOR.test(mark)) ?? { title: text }
}
