import { Hono } from 'hono'
import projectTemplates from '#gasfire-templates'
import { createDesign, type DesignOptions } from '../cards/design.ts'
import { endpoint } from './endpoint.ts'
import type { AppEnv } from './env.ts'
import { CARD_PARAMETER } from './site-cards/card-address.ts'
import { isPublicPage, wholeIfPage } from './site-cards/whole-page.ts'

export type SiteHandler<Env> = (
  request: Request,
  env: Env,
  ctx: ExecutionContext,
) => Response | Promise<Response>

export interface SiteCardOptions extends DesignOptions {
  /** Gives a card to pages that have an `og:image` of their own, too. */
  replace?: boolean
}

/** The handlers that a Worker may have beside `fetch`. */
const OTHER_HANDLERS = ['scheduled', 'queue', 'email', 'tail', 'trace']

/** Signs of a login that the Worker would not meet when it asks its own handler. */
const isGuarded = ({ headers }: Request): boolean =>
  headers.has('Authorization') || headers.has('Cf-Access-Jwt-Assertion')

/**
 * A Worker that answers as `site` does, but gives each public HTML page the tags of a card, and serves that card.
 *
 * @example
 * export default withCards((request, env) => env.ASSETS.fetch(request))
 */
export function withCards<Env = Cloudflare.Env>(
  site: SiteHandler<Env> | { fetch: SiteHandler<Env> },
  options: SiteCardOptions = {},
): { fetch(...call: Parameters<SiteHandler<Env>>): Promise<Response> } {
  const design = createDesign(options, projectTemplates)
  const handle: SiteHandler<Env> = async (...call) =>
    typeof site === 'function' ? site(...call) : site.fetch(...call)

  const card = endpoint('page card', async (c) => {
    const url = new URL(c.req.url)
    const own = {
      name: url.origin,
      hosts: { allows: ({ origin }: URL) => origin === url.origin },
      fetch: async (request: Request) => handle(request, c.env as Env, c.executionCtx as ExecutionContext),
      isOwn: true,
    }
    const version = url.searchParams.get(CARD_PARAMETER)!
    // The path as it came: spelled another way, it might be one that a guard before us would have stopped.
    const address = new URL(url.origin + url.pathname)
    const { pageCard } = await import('./site-cards/card.ts')
    return pageCard(c, { site: own, address, design, looks: {}, version })
  })
  const cards = new Hono<AppEnv>().get('*', card)

  async function fetch(request: Request, env: Env, ctx: ExecutionContext): Promise<Response> {
    if (isGuarded(request)) return handle(request, env, ctx)
    const url = new URL(request.url)
    if (url.searchParams.has(CARD_PARAMETER) && ['GET', 'HEAD'].includes(request.method))
      return cards.fetch(request, env as object, ctx)
    if (request.method !== 'GET') return handle(request, env, ctx)
    const response = await wholeIfPage(request, (asked) => handle(asked, env, ctx))
    if (!isPublicPage(response)) return response
    try {
      const { taggedPage } = await import('./site-cards/tagged-page.ts')
      return taggedPage(response, url, design, options.replace ?? false)
    } catch {
      return response
    }
  }

  const others = Object.entries(site).filter(([name]) => OTHER_HANDLERS.includes(name))
  return { ...Object.fromEntries(others.map(([name, handler]) => [name, handler.bind(site)])), fetch }
}
