import { renderMotion } from '../../../src/fire/motion/render.ts'
import { renderFire } from '../../../src/fire/render.ts'
import { tiers } from '../../../src/fire/tiers.ts'
import { serveRenderer } from './serve.ts'

export default serveRenderer(async ({ address, tier, format, size = 512 }) => {
  const request = { address, tier: tiers[tier], size, format }
  return (format === 'png' ? renderFire(request) : await renderMotion(request)).bytes
})
