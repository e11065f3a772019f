import { decodeHTML, decodeHTMLAttribute } from 'entities/decode'
import { dayOf } from './day.ts'
import { textOf } from './encoding.ts'
import type { Attributes } from './findings.ts'
import { linkedDataOf } from './linked-data.ts'
import { sameWords } from './same-words.ts'
import { PageScan } from './scan.ts'
import { titleAndSite } from './title.ts'

/** What a page says about itself, as plain text. Its URLs are as it wrote them. */
export interface Page {
  title?: string
  description?: string
  site?: string
  author?: string
  /** As 2024-03-05. */
  date?: string
  tags: string[]
  lang?: string
  /** The best for a logo first. */
  icons: string[]
  canonical?: string
  base?: string
  /** Its own `og:image`. */
  image?: string
  /** Its `gasfire:NAME` tags, by name. */
  parameters: Map<string, string>
  optsOut: boolean
  redirects: boolean
  asksForPassword: boolean
}

const DATE_TAGS = ['datepublished', 'date', 'dc.date', 'dcterms.date', 'dcterms.created', 'pubdate']
const HOME = /^\/(?:[a-z]{2}(?:-\w{2,4})?\/)?(?:index\.html?)?$/i
const MOST_ICONS = 3
/** An icon that says that it is smaller would be a blur. */
const SMALLEST_ICON = 32
/** More than any card shows, and few enough to compare cheaply. */
const LONGEST_TEXT = 4000

/** How sharp an icon will be, in pixels: at least about this. */
function sharpness({ rel = '', type = '', href = '', sizes = '' }: Attributes): number {
  if (
    !/(?:^|\s)(?:apple-touch-)?icon(?:-precomposed)?(?:$|\s)/i.test(rel) ||
    /^(?:data:;?\w*,?=?)?$/.test(href)
  )
    return 0
  if (/svg/i.test(type) || /\.svg(?:$|[?#])|^data:image\/svg/i.test(href)) return 1000
  const stated = Math.max(0, ...(sizes.slice(0, 200).match(/\d+/g) ?? []).map(Number))
  return Math.min(stated, 512) || (/apple/i.test(rel) ? 180 : SMALLEST_ICON)
}

const tidy = (text: string): string =>
  text
    .slice(0, LONGEST_TEXT)
    .replace(/[\t\n\f\r \u200b]+/g, ' ')
    .trim()

const isName = (author: string): boolean => !/^(?:https?:)?\/\/|^\/|^@|^map\[/.test(author)

/** `path` is that of the page's URL. */
export function pageOf({ findings, encoding }: PageScan, path = ''): Page {
  const attribute = (units = ''): string => decodeHTMLAttribute(textOf(units, encoding)).trim()
  const text = (units = ''): string => tidy(decodeHTML(textOf(units, encoding)))
  const metas = findings.metas.filter(({ isOurs }) => !isOurs)
  const all = (...names: string[]): string[] =>
    names
      .flatMap((name) =>
        metas.filter((meta) => meta.name === name).map(({ content }) => tidy(attribute(content))),
      )
      .filter(Boolean)
  const present = (...texts: (string | undefined)[]): string[] =>
    texts.flatMap((each) => (each && tidy(each)) || [])
  const link = (rel: RegExp): Attributes | undefined =>
    findings.links.find((each) => rel.test(each.rel ?? ''))
  const data = linkedDataOf(findings.linkedData.map((script) => textOf(script, encoding)))

  const titles = present(...all('og:title'), data.title, ...all('twitter:title'), text(findings.title))
  const { title, site } = titleAndSite({
    titles,
    heading: text(findings.heading),
    headline: data.isArticle ? data.title : undefined,
    sites: present(...all('og:site_name'), data.site, ...all('application-name'), text(findings.masthead)),
    hints: present(text(findings.homeLink), attribute(link(/alternate/i)?.title)),
    isHome: HOME.test(path),
  })
  const descriptions = present(
    ...all('og:description'),
    data.description,
    ...all('description', 'twitter:description'),
  )
  const authors = [all('article:author'), data.authors, all('author', 'dc.creator')].map((names) => [
    ...new Set(names.filter(isName)),
  ])
  const dates = present(
    ...all('article:published_time'),
    data.date,
    ...all(...DATE_TAGS),
    attribute(findings.time),
  )
  const own = metas.filter(({ name }) => name.startsWith('gasfire:')).reverse()
  return {
    title,
    site,
    description: descriptions.find(
      (description) => ![title, ...titles].some((each) => sameWords(description, each)),
    ),
    author: authors.find(({ length }) => length > 0)?.join(', '),
    date: dates.map(dayOf).find(Boolean),
    tags: [all('article:tag'), data.tags].find(({ length }) => length > 0) ?? [],
    lang: present(attribute(findings.lang), ...all('og:locale', 'http:content-language'), data.lang)[0],
    icons: findings.links
      .filter((icon) => sharpness(icon) >= SMALLEST_ICON)
      .sort((one, other) => sharpness(other) - sharpness(one))
      .slice(0, MOST_ICONS)
      .map(({ href }) => attribute(href)),
    canonical: attribute(link(/canonical/i)?.href) || all('og:url')[0],
    base: attribute(findings.base) || undefined,
    image: all('og:image', 'og:image:url', 'og:image:secure_url')[0],
    parameters: new Map(own.map(({ name, content }) => [name.slice('gasfire:'.length), attribute(content)])),
    optsOut: all('gasfire').some((content) => /^(?:off|false|no|none|skip|0)$/i.test(content)),
    redirects: all('http:refresh').some((content) => /^[\d.]*\s*[;,]\s*\S/.test(content)),
    asksForPassword: findings.asksForPassword,
  }
}

/** Whether the rest of a page could add nothing that matters. */
function saysEnough(scan: PageScan): boolean {
  const { title, site, date, author, optsOut, redirects } = pageOf(scan)
  const { heading, linkedData } = scan.findings
  return optsOut || redirects || Boolean(title && (site ?? heading) && date && (author ?? linkedData[0]))
}

/** A scan that stops once it knows all that a card needs. */
export const startScan = (contentType?: string | null): PageScan => new PageScan(contentType, saysEnough)
