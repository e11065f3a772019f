import type { Design } from '../../cards/design.ts'
import { sizes } from '../../cards/sizes.ts'
import { SITE_THEME, themes } from '../../cards/themes.ts'
import { parseChoice } from '../../choice.ts'
import { PICTURE_FORMATS } from '../../encode/image.ts'
import { AllowedHosts } from '../../pictures/hosts.ts'
import { Problem, quoted } from '../../problem.ts'
import type { Values } from '../../sites/guesses.ts'
import type { AppContext } from '../env.ts'
import { type Parameters, queryOf } from '../query.ts'
import { textSetting } from '../settings.ts'
import { pageCard } from '../site-cards/card.ts'
import { hostNotAllowed } from '../site-cards/site.ts'

const LONGEST_URL = 2048

function pageUrl(typed: string | undefined): URL {
  if (!typed)
    throw new Problem(
      400,
      'missing_url',
      'The url is missing. Give a page, as in url=https://example.com/post.',
    )
  const text = /^[\w-]+(?:\.[\w-]+)+(?:$|\/)/.test(typed) ? `https://${typed}` : typed
  if (text.length <= LONGEST_URL && /^https?:/i.test(text) && URL.canParse(text)) return new URL(text)
  const wanted = `a page's whole URL, of up to ${LONGEST_URL} characters`
  throw new Problem(400, 'invalid_url', `url must be ${wanted}, not ${quoted(typed)}.`)
}

/** One spelling for each page. Its query goes: anyone can vary that without end, and a page may echo it as words. */
function pageAddress({ origin, pathname }: URL): URL {
  const path = pathname.replace(/\/{2,}/g, '/').replace(/%[\da-f]{2}/gi, (escaped) => {
    const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16))
    return /[\w.~-]/.test(character) ? character : escaped.toUpperCase()
  })
  return new URL(origin + path)
}

/** All that a stranger may choose. Each is one of a few, and none puts words on the card. */
function looksIn(parameters: Parameters, { templates }: Design): Values {
  const choices = {
    template: [...templates.keys()],
    theme: [...Object.keys(themes), SITE_THEME],
    size: Object.keys(sizes),
    format: PICTURE_FORMATS,
  }
  const looks = Object.entries(choices).flatMap(([name, names]) => {
    const typed = parameters.get(name)?.trim().replace(/^jpg$/i, 'jpeg')
    return typed ? [[name, parseChoice(name, typed, names)]] : []
  })
  return Object.fromEntries(looks)
}

export function cardOfPage(c: AppContext, design: Design): Promise<Response> {
  const parameters = queryOf(c.req.url)
  const url = pageUrl(parameters.get('url')?.trim())
  const hosts = new AllowedHosts(textSetting(c.env.PAGE_HOSTS))
  if (!hosts.allows(url)) throw hostNotAllowed(url, 'is on')
  // The path tells apart two apps that are mounted in one Worker.
  const name = pageAddress(new URL(c.req.url)).pathname.replace(/\/$/, '')
  const site = { name, hosts, fetch: (request: Request) => fetch(request), isOwn: false }
  return pageCard(c, { site, design, address: pageAddress(url), looks: looksIn(parameters, design) })
}
