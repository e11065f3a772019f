import type { AppContext } from './env.ts'

// Worked out from the URL, because an app that mounts ours may run another copy of Hono than ours.

/** The absolute URL of the app's root, with no slash at its end. `depth` is the number of segments in this route. */
export function appUrl(c: AppContext, depth: number): string {
  const { origin, pathname } = new URL(c.req.url)
  const segments = pathname.replace(/\/$/, '').split('/')
  return origin + segments.slice(0, segments.length - depth).join('/')
}

/** A parameter that runs from `prefix` to the end of the path, as it was sent: not decoded. */
export function rawTail(c: AppContext, prefix: string, name: string): string {
  const slashesIn = (text: string): number => text.split(/\/|%2f/i).length
  const path = new URL(c.req.url).pathname
  const tails = [...path].flatMap((_, at) =>
    path.startsWith(prefix, at) ? [path.slice(at + prefix.length)] : [],
  )
  return tails.find((tail) => slashesIn(tail) === slashesIn(c.req.param(name) ?? '')) ?? tails[0] ?? ''
}

/** An optional segment that no path has: under `/cards/`, it leaves `/cards`. */
const NO_SEGMENT = '/:none{[^\\s\\S]}?'

/**
 * The same route with and without a slash at its end, for a host to copy. Our own router overlooks that slash, but
 * a mounted app is matched by its host's, which by default does not.
 */
export function slashVariants<Route extends { path: string }>(route: Route): Route[] {
  if (route.path === '/') return ['', NO_SEGMENT].map((path) => ({ ...route, path }))
  return route.path.endsWith('}') ? [] : [{ ...route, path: `${route.path}/` }]
}
