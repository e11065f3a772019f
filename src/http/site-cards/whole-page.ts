import { isHtml, isPrivate } from './site.ts'

function mayBeChanged(response: Response): boolean {
  const { headers } = response
  const isFinal =
    /no-transform/i.test(headers.get('Cache-Control') ?? '') ||
    /attachment/i.test(headers.get('Content-Disposition') ?? '')
  return !isFinal && !isPrivate(response)
}

export const isPublicPage = (response: Response): boolean =>
  response.status === 200 && response.body !== null && isHtml(response) && mayBeChanged(response)

/** Several ranges come in a wrapper that hides their type. */
const mayBePartOfPage = (response: Response): boolean =>
  response.status === 206 &&
  (isHtml(response) || /^multipart\/byteranges/i.test(response.headers.get('Content-Type') ?? '')) &&
  mayBeChanged(response)

/**
 * The site's answer to a GET. Facebook and Slack ask for a range of a page, which could not be given tags, so such a
 * page is asked for again, whole: HTTP lets a server ignore `Range`. A range of any other file stays a range.
 */
export async function wholeIfPage(
  request: Request,
  ask: (request: Request) => Response | Promise<Response>,
): Promise<Response> {
  const response = await ask(request)
  if (!request.headers.has('Range') || !mayBePartOfPage(response)) return response
  const unranged = new Request(request)
  for (const name of ['Range', 'If-Range']) unranged.headers.delete(name)
  const whole = await Promise.resolve(ask(unranged)).catch(() => undefined)
  const [kept, dropped] = whole && isPublicPage(whole) ? [whole, response] : [response, whole]
  dropped?.body?.cancel().catch(() => {})
  return kept
}
