import type { Design } from '../cards/design.ts'
import type { Route } from './endpoint.ts'

/** Cards drawn from a site's own pages. */
export const siteRoutes = (_design: Design): Route[] => []
