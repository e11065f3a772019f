import type { Design } from '../cards/design.ts'
import type { Route } from './endpoint.ts'

/** Cards drawn from a site's own pages. The HTML parser is loaded on first use. */
export const siteRoutes = (design: Design): Route[] => [
  ['/api/og/page', async (c) => (await import('./routes/page.ts')).cardOfPage(c, design)],
]
