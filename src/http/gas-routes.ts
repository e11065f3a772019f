import type { Design } from '../cards/design.ts'
import type { Route } from './endpoint.ts'

const fires = () => import('./routes/fire.ts')

/** The verifier, the fire and its share page. */
export const gasRoutes = (design: Design): Route[] => [
  ['/api/v1/gasfire/verify', async (c) => (await import('./routes/verify.ts')).verify(c), ['GET', 'POST']],
  ['/api/v1/gasfire/render-image', async (c) => (await fires()).fire(c)],
  ['/api/v1/gasfire/render-image.gif', async (c) => (await fires()).burningFire(c, 'gif')],
  ['/api/v1/gasfire/render-image.svg', async (c) => (await fires()).burningFire(c, 'svg')],
  ['/fire/:address/card.png', async (c) => (await import('./routes/fire-card.ts')).fireCard(c, design)],
  ['/fire/:address', async (c) => (await import('./routes/share.ts')).share(c, design)],
]
