import { Hono } from 'hono'
import { createDesign, type DesignOptions } from '../cards/design.ts'
import { Problem } from '../problem.ts'
import { endpoint, type Handler, otherMethods } from './endpoint.ts'
import type { AppEnv } from './env.ts'
import { gasRoutes } from './gas-routes.ts'
import { playground } from './pages/playground.tsx'
import { card, cardByPath, previewCard } from './routes/card.ts'
import { health } from './routes/health.ts'
import { siteRoutes } from './site-routes.ts'

export type AppOptions = DesignOptions

function notFound(): never {
  throw new Problem(
    404,
    'not_found',
    'There is no such route. Cards are at /api/og?title=…, and / has a playground.',
  )
}

/**
 * The whole service as a Hono app: export it as a Worker, or mount it in an app of your own.
 *
 * @example
 * export default createApp({ brand: { site: 'example.com', logo: '/logo.svg' } })
 */
export function createApp(options: AppOptions = {}): Hono<AppEnv> {
  const design = createDesign(options)
  const app = new Hono<AppEnv>({ strict: false })
  const route = (path: string, handle: Handler, methods: string[] = ['GET']): void => {
    const name = path.replace(/\{.*/, '')
    app.on(methods, path, endpoint(name, handle)).all(path, endpoint(name, otherMethods(methods)))
  }

  for (const each of [...gasRoutes(design), ...siteRoutes(design)]) route(...each)
  route('/api/og', (c) => card(c, design))
  route('/og', (c) => card(c, design))
  route('/og/:title{[\\s\\S]+}', (c) => cardByPath(c, design))
  route('/api/preview', (c) => previewCard(c, design))
  route('/health', health)
  app.get(
    '/',
    endpoint('/', (c) => playground(c, design)),
  )
  return app.notFound(endpoint('none', notFound))
}
