import type { Design } from '../cards/design.ts'
import { PICTURE_PARAMETERS } from '../cards/parameter-names.ts'
import { fieldsOf } from '../cards/template.ts'
import type { CardSources, Values } from './guesses.ts'
import type { Page } from './page.ts'

/** The names, in lower case, under which some template takes a picture. */
export function pictureNames({ templates }: Design): string[] {
  const fields = [...templates.values()].flatMap(fieldsOf).filter(([, { kind }]) => kind === 'picture')
  return [...PICTURE_PARAMETERS, ...fields.map(([name]) => name.toLowerCase())]
}

/** What a link in the page at `url` points to. */
export function absolute(link: string | undefined, page: Page, url: string): string | undefined {
  const base = page.base && URL.canParse(page.base, url) ? new URL(page.base, url).href : url
  if (link && /^data:/i.test(link)) return link
  return link && URL.canParse(link, base) ? new URL(link, base).href : undefined
}

/**
 * A page's card: its `gasfire:` tags, then the rest of what it says, then the defaults. But a site's name and logo
 * that its owner has given us win over those that we would only infer.
 */
export function sourcesOfPage(page: Page, url: string, defaults: Values, design: Design): CardSources {
  const pictures = pictureNames(design)
  const meant = [...page.parameters].map(([name, value]) => [
    name,
    pictures.includes(name) ? (absolute(value, page, url) ?? '') : value,
  ])
  const isGiven = (name: 'site' | 'logo'): boolean => Boolean(defaults[name] ?? design.brand[name])
  const host = new URL(url).hostname.replace(/^www\./, '')
  const said: Record<string, (string | undefined)[]> = {
    title: [page.title],
    description: [page.description],
    author: [page.author],
    date: [page.date],
    tags: [page.tags.join(', ')],
    lang: [page.lang],
    site: isGiven('site') ? [] : [page.site === page.title ? undefined : page.site, host],
    logo: isGiven('logo') ? [] : page.icons.map((icon) => absolute(icon, page, url)),
  }
  return {
    meant: Object.fromEntries(meant),
    guess: (name) => (Object.hasOwn(said, name) ? said[name]!.flatMap((text) => text || []) : []),
    defaults,
  }
}
