import type { Design } from '../cards/design.ts'
import type { Route } from './endpoint.ts'
import { burningFire, fire } from './routes/fire.ts'
import { fireCard } from './routes/fire-card.ts'
import { share } from './routes/share.ts'
import { verify } from './routes/verify.ts'

/** The verifier, the fire and its share page. */
export const gasRoutes = (design: Design): Route[] => [
  ['/api/v1/gasfire/verify', verify, ['GET', 'POST']],
  ['/api/v1/gasfire/render-image', fire],
  ['/api/v1/gasfire/render-image.gif', (c) => burningFire(c, 'gif')],
  ['/api/v1/gasfire/render-image.svg', (c) => burningFire(c, 'svg')],
  ['/fire/:address/card.png', (c) => fireCard(c, design)],
  ['/fire/:address', (c) => share(c, design)],
]
