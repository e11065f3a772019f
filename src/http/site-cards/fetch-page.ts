import { within } from '../../async/deadline.ts'
import { Problem } from '../../problem.ts'
import { type Page, pageOf, startScan } from '../../sites/page.ts'
import type { PageScan } from '../../sites/scan.ts'
import { digestOfText } from '../../store/pointers.ts'
import { type Answer, askSite, isHtml, isPrivate, type Site } from './site.ts'

export interface FetchedPage {
  page: Page
  /** After the redirects. */
  url: string
  /** Equal for the pages of a site that are styled alike. */
  styling: string
}

/** Crawlers give up after about ten seconds, and the icon and the card are still to come. */
const HEAD_PATIENCE_MS = 3500
/** After this, the card makes do with what has come of the body. */
const BODY_PATIENCE_MS = 1000
const RETRY = { retryAfter: 10 }

/** A 404, so that no card of the time when the page had one is served again. */
const noCard = (code: string, message: string): Problem => new Problem(404, code, message)
const notPublic = (sign: string): Problem => noCard('page_not_public', `The page is not public: ${sign}.`)

function checkAnswer({ response }: Answer, isRedirected: boolean, site: Site): void {
  const { status } = response
  // A visitor was given the page at this very URL, so a redirect is most likely to a login.
  if (site.isOwn && (isRedirected || (status >= 300 && status < 400)))
    throw notPublic('it sends a stranger elsewhere')
  if (site.isOwn && response.ok && isPrivate(response)) throw notPublic('its Cache-Control is private')
  if ([401, 402, 403].includes(status)) throw notPublic(`its host answered HTTP ${status}`)
  if ([404, 410].includes(status))
    throw noCard('page_not_found', `The page is missing: its host answered HTTP ${status}.`)
  if (status !== 200)
    throw new Problem(502, 'page_unavailable', `The page's host answered HTTP ${status}.`, RETRY)
  if (!isHtml(response) && !/xhtml/i.test(response.headers.get('Content-Type') ?? 'xhtml'))
    throw noCard('page_not_html', 'The URL is not that of an HTML page.')
}

async function readUntil(
  isReached: () => boolean,
  scan: PageScan,
  reader: ReadableStreamDefaultReader | undefined,
): Promise<void> {
  while (!scan.isDone && !isReached()) {
    const chunk = await reader?.read()
    if (chunk?.done === false) scan.write(chunk.value)
    else scan.end()
  }
}

function stylingOf({ findings: { sheets, inlineStyles, metas } }: PageScan, url: string): string {
  const links = sheets.map((href) => (URL.canParse(href, url) ? new URL(href, url).href : href))
  const colours = metas.filter(({ name }) => name === 'theme-color').map(({ content }) => content)
  return digestOfText(JSON.stringify([new URL(url).origin, links, inlineStyles, colours]))
}

/** Reads as much of a public page as its card needs. */
export async function fetchPage(site: Site, address: URL): Promise<FetchedPage> {
  const abort = new AbortController()
  let reader: ReadableStreamDefaultReader | undefined

  async function readHead(): Promise<{ scan: PageScan; url: string; isRedirected: boolean }> {
    const answer = await askSite(site, address, {
      accept: 'text/html',
      signal: abort.signal,
      follows: !site.isOwn,
    })
    reader = answer.response.body?.getReader()
    const isRedirected = answer.url !== address || answer.response.redirected
    checkAnswer(answer, isRedirected, site)
    const scan = startScan(answer.response.headers.get('Content-Type'))
    await readUntil(() => scan.headClosed !== undefined, scan, reader)
    return { scan, url: answer.url.href, isRedirected }
  }

  try {
    const head = readHead()
    await within(HEAD_PATIENCE_MS, Promise.allSettled([head])).catch(() => {
      throw new Problem(
        503,
        'page_timeout',
        `The page did not come within ${HEAD_PATIENCE_MS / 1000} s.`,
        RETRY,
      )
    })
    const { scan, url, isRedirected } = await head
    await within(
      BODY_PATIENCE_MS,
      readUntil(() => false, scan, reader),
    ).catch(() => {})
    const page = pageOf(scan, new URL(url).pathname)
    if (isRedirected && page.asksForPassword) throw notPublic('it redirects to a login')
    if (page.optsOut) throw noCard('page_opted_out', 'The page asks for no card.')
    if (page.redirects)
      throw noCard('page_redirects', 'The page only redirects. Give the URL that it leads to.')
    return { page, url, styling: stylingOf(scan, url) }
  } catch (error) {
    if (error instanceof Problem) throw error
    throw new Problem(502, 'page_unavailable', 'The page could not be fetched.', { ...RETRY, cause: error })
  } finally {
    reader?.cancel().catch(() => {})
    abort.abort()
  }
}
