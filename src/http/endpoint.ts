import { Problem } from '../problem.ts'
import type { AppContext } from './env.ts'
import { asProblem, problemResponse } from './errors.ts'
import { logRequest } from './log.ts'

export type Handler = (c: AppContext) => Response | Promise<Response>

/**
 * What every answer gets: errors as JSON, `nosniff` and a log line. It wraps each handler, and is not middleware,
 * so that an app which mounts ours keeps its own routes untouched.
 */
export function endpoint(route: string, handle: Handler): (c: AppContext) => Promise<Response> {
  return async (c) => {
    c.env ??= {}
    let problem: Problem | undefined
    let response: Response
    try {
      response = await handle(c)
    } catch (error) {
      problem = asProblem(error)
      response = problemResponse(problem)
    }
    response.headers.set('X-Content-Type-Options', 'nosniff')
    logRequest(c, route, response, problem)
    return response
  }
}

/** Answers a CORS preflight, and refuses any other method that a route does not take. */
export function otherMethods(methods: readonly string[]): Handler {
  const allowed = [...methods, 'HEAD', 'OPTIONS'].join(', ')
  return (c) => {
    if (c.req.method !== 'OPTIONS') {
      throw new Problem(405, 'method_not_allowed', `This route takes ${allowed}.`, {
        headers: { Allow: allowed },
      })
    }
    const headers = {
      Allow: allowed,
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Allow-Methods': allowed,
      'Access-Control-Allow-Headers': 'Content-Type, If-None-Match',
      'Access-Control-Max-Age': '86400',
    }
    return new Response(null, { status: 204, headers })
  }
}

/** A path in Hono's notation, what answers it, and its methods if they are more than GET. */
export type Route = [path: string, handle: Handler, methods?: string[]]
