import type { CardRequest } from '../cards/request.ts'
import { metaTags } from '../links/meta-tags.ts'
import { bytesFor } from './encoding.ts'
import { type Meta, OUR_MARK } from './findings.ts'
import type { Page } from './page.ts'
import { absolute } from './page-sources.ts'
import type { PageScan } from './scan.ts'
import { META_DESCRIPTION_CHARACTERS, shortened } from './shortened.ts'

export interface TagOptions {
  /** The page's absolute URL, and its card's. */
  url: string
  image: string
  request: CardRequest
  /** Whether the page's own image gives way to the card. */
  replace: boolean
}

/** Whether a tag goes when a card is added: it is ours from before, it is an empty image, or it is being replaced. */
export function givesWay({ name, content, isOurs }: Meta, replace: boolean): boolean {
  if (isOurs || (/^(?:og|twitter):image$/.test(name) && !content.trim())) return true
  const isSmallCard = name === 'twitter:card' && content.trim() === 'summary'
  return replace && (isSmallCard || /^(?:og|twitter):image(?:$|:)/.test(name))
}

/** The `og:` and `twitter:` tags that a page lacks, in its own encoding and with nothing between them. */
export function missingTags(
  scan: PageScan,
  page: Page,
  { url, image, request, replace }: TagOptions,
): Uint8Array {
  const kept = new Set(scan.findings.metas.filter((meta) => !givesWay(meta, replace)).map(({ name }) => name))
  if (kept.has('twitter:image') || kept.has('twitter:image:src'))
    kept.add('twitter:image').add('twitter:image:alt')
  const { card, size } = request
  const description = page.description ?? card.description
  const tags = metaTags({
    title: page.title ?? card.title,
    description: description && shortened(description, META_DESCRIPTION_CHARACTERS),
    site: page.site ?? card.site,
    url: absolute(page.canonical, page, url) ?? url,
    type: page.date ? 'article' : 'website',
    alt: card.title,
    image,
    size,
  })
  const missing = tags.split('\n').filter((tag) => !kept.has(tag.split('"')[1]!))
  return bytesFor(missing.map((tag) => tag.replace(/>$/, ` ${OUR_MARK}="">`)).join(''), scan.encoding)
}
