import type { Design } from '../../cards/design.ts'
import { settle } from '../../sites/guesses.ts'
import { pageOf } from '../../sites/page.ts'
import { absolute, sourcesOfPage } from '../../sites/page-sources.ts'
import type { PageScan } from '../../sites/scan.ts'
import { asksForSiteTheme, withNoTheme } from '../../sites/site-theme.ts'
import { tagStream } from '../../sites/tag-stream.ts'
import { givesWay, missingTags } from '../../sites/tags.ts'
import { digestOfText } from '../../store/pointers.ts'
import { CARD_PARAMETER, VERSION_DIGITS } from './card-address.ts'

const TRACKING = /^(?:utm_.*|.*clid|ref|ref_src|source|mc_[ce]id|igshid|_ga|_gl)$/i
/** They describe the bytes as they were. */
const STALE_HEADERS = [
  'Content-Length',
  'Content-MD5',
  'Content-Digest',
  'Repr-Digest',
  'Digest',
  'Accept-Ranges',
]

function tagsFor(scan: PageScan, asked: URL, design: Design, replace: boolean): Uint8Array | undefined {
  const page = pageOf(scan, asked.pathname)
  const hasCard = scan.findings.metas.some(({ isOurs }) => isOurs) || (page.image && !replace)
  if (hasCard || page.optsOut || page.redirects) return undefined
  const url = new URL(asked)
  for (const name of [...url.searchParams.keys()]) if (TRACKING.test(name)) url.searchParams.delete(name)
  // A card is that of a path, and this page is told from others by its query.
  if (url.search && absolute(page.canonical, page, url.href)?.includes('?')) return undefined

  const sources = sourcesOfPage(page, url.href, {}, design)
  const { request } = settle(asksForSiteTheme(sources, design) ? withNoTheme(sources) : sources, design)
  // Facebook keeps an image for as long as its URL stays the same.
  const edition = request.template.file ? design.edition : ''
  const version = digestOfText(JSON.stringify([request.card, [...page.parameters], design.brand]) + edition)
  const image = `${url.origin}${url.pathname}?${CARD_PARAMETER}=${version.slice(0, VERSION_DIGITS)}`
  return missingTags(scan, page, { url: url.href, image, request, replace })
}

/** An HTML response whose head gets the tags of its card as it streams by. */
export function taggedPage(response: Response, url: URL, design: Design, replace: boolean): Response {
  const stream = tagStream(response.headers.get('Content-Type'), {
    goes: (meta) => !meta.isOurs && givesWay(meta, replace),
    tagsFor: (scan) => tagsFor(scan, url, design, replace),
  })
  const tagged = new Response(response.body!.pipeThrough(stream), response)
  for (const name of STALE_HEADERS) tagged.headers.delete(name)
  const etag = tagged.headers.get('ETag')
  if (etag?.startsWith('"')) tagged.headers.set('ETag', `W/${etag}`)
  return tagged
}
