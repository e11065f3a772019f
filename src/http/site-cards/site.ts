import type { AllowedHosts } from '../../pictures/hosts.ts'
import { Problem, quoted } from '../../problem.ts'

/** Where pages and their pictures come from. */
export interface Site {
  /** Tells apart the sites of one Worker, and what each may be asked for. */
  name: string
  hosts: Pick<AllowedHosts, 'allows'>
  fetch(request: Request): Promise<Response>
  /** Whether it is the site that the middleware stands before, which may have pages that need a login. */
  isOwn: boolean
}

export interface Answer {
  response: Response
  /** After the redirects. */
  url: URL
}

const MOST_REDIRECTS = 5
/**
 * Next.js streams a page's tags into the body, as late as they come, unless the agent names a crawler on its list.
 * Telegram's crawler names itself in the same way.
 */
const USER_AGENT = 'GasFire (like Twitterbot)'

export function hostNotAllowed(url: URL, verb: string): Problem {
  const mend = 'Use https, with a host listed in PAGE_HOSTS.'
  return new Problem(
    400,
    'page_host_not_allowed',
    `url ${verb} ${quoted(url.origin)}, which is not allowed. ${mend}`,
  )
}

/** Asks as a stranger would, with nothing of any visitor's request, and checks the host of every redirect. */
export async function askSite(
  site: Site,
  start: URL,
  { accept, signal, follows }: { accept: string; signal: AbortSignal; follows: boolean },
): Promise<Answer> {
  const headers = { Accept: accept, 'User-Agent': USER_AGENT }
  let url = start
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    if (!site.hosts.allows(url)) throw hostNotAllowed(url, 'redirects to')
    const response = await site.fetch(new Request(url.href, { headers, signal, redirect: 'manual' }))
    const location = response.status >= 300 && response.status < 400 && response.headers.get('Location')
    if (!follows || !location || !URL.canParse(location, url.href)) return { response, url }
    await response.body?.cancel()
    url = new URL(location, url)
  }
  throw new Problem(502, 'page_unavailable', `The page redirects more than ${MOST_REDIRECTS} times.`)
}

export const isHtml = ({ headers }: Response): boolean =>
  /^\s*text\/html\b/i.test(headers.get('Content-Type') ?? '')

/** `private="Set-Cookie"` keeps back only that header. */
export const isPrivate = ({ headers }: Response): boolean =>
  /\bprivate\b(?!\s*=)/i.test(headers.get('Cache-Control') ?? '')
