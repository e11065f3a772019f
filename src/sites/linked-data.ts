import { decodeHTMLStrict } from 'entities/decode'

/** What a page's JSON-LD says of it. */
export interface LinkedData {
  isArticle: boolean
  title?: string
  description?: string
  date?: string
  authors: string[]
  tags: string[]
  lang?: string
  site?: string
}

type Thing = Partial<Record<string, unknown>>

const ARTICLE = /(?:Article|Posting|Report)$/
/** Kinds whose name is the page's title. A person, a breadcrumb or a site is only mentioned by the page. */
const SUBJECT = /(?:Page|Recipe|Product|Event|HowTo|Course|Review|Episode)$/

const isThing = (value: unknown): value is Thing => typeof value === 'object' && value !== null
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value])
const isA = (kind: RegExp) => (thing: Thing) =>
  listOf(thing['@type']).some((type) => typeof type === 'string' && kind.test(type))

function thingsIn(script: string): Thing[] {
  try {
    // Templates leave CDATA marks around it, and line breaks in its strings.
    const bare = script.replace(/<!\[CDATA\[|\]\]>/g, '')
    const json = bare.slice(bare.search(/[{[]/), Math.max(bare.lastIndexOf('}'), bare.lastIndexOf(']')) + 1)
    const tops = listOf(JSON.parse(json.replace(/[\t\n\r]/g, ' '))).filter(isThing)
    return tops.flatMap((top) => [top, ...listOf(top['@graph']), top.mainEntity]).filter(isThing)
  } catch {
    return []
  }
}

/** A CMS leaves character references in these, though JSON needs none. */
function texts(value: unknown): string[] {
  return listOf(value)
    .map((item) => (isThing(item) ? item['@value'] : item))
    .flatMap((item) => (typeof item === 'string' && item.trim() ? decodeHTMLStrict(item).trim() : []))
}

export function linkedDataOf(scripts: readonly string[]): LinkedData {
  const things = scripts.flatMap(thingsIn)
  const byId = new Map<unknown, Thing>(
    things.filter(({ name }) => name).map((thing) => [thing['@id'] ?? thing, thing]),
  )
  const names = (value: unknown): string[] =>
    listOf(value).flatMap((item) => texts(isThing(item) ? (item.name ?? byId.get(item['@id'])?.name) : item))
  // A page with several articles lists them, and is none of them.
  const articles = things.filter(isA(ARTICLE))
  const own = new Set(articles.map(({ headline }) => `${texts(headline)}`)).size > 1 ? [] : articles
  const subjects = [...own, ...things.filter(isA(SUBJECT))]
  const first = (read: (thing: Thing) => string[]): string[] =>
    subjects.map(read).find(({ length }) => length > 0) ?? []
  return {
    isArticle: own.length > 0,
    title: first(({ headline, name }) => texts(headline ?? name))[0],
    description: first(({ description }) => texts(description))[0],
    date: first(({ datePublished, dateCreated }) => texts(datePublished ?? dateCreated))[0],
    authors: first(({ author }) => names(author)),
    tags: first(({ keywords }) => names(keywords)),
    lang: first(({ inLanguage }) => texts(inLanguage))[0],
    site: [...names(things.filter(isA(/WebSite$/))), ...first(({ publisher }) => names(publisher))][0],
  }
}
