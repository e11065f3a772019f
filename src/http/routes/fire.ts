import type { Address } from 'viem'
import type { Image } from '../../encode/image.ts'
import { type MotionFormat, motionIdentity, parseMotionSize, renderMotion } from '../../fire/motion/render.ts'
import { fireIdentity, parseFireFormat, parseFireSize, renderFire } from '../../fire/render.ts'
import { type Tier, tierOf } from '../../fire/tiers.ts'
import { parseAddress } from '../../phi/address.ts'
import { parseGas } from '../../phi/data.ts'
import { imageKey } from '../../store/record.ts'
import type { AppContext } from '../env.ts'
import { currentGas } from '../gas.ts'
import { imageResponse, storedImage } from '../image.ts'
import { type Parameters, queryOf } from '../query.ts'
import { countCost } from '../rate-limit.ts'
import { hasExplorer } from '../settings.ts'

const FOR_GOOD = 'public, max-age=31536000, immutable'
/** With no `data`, the address's next transaction may change the picture. */
const FOR_NOW = 'public, max-age=60'

/** An SVG that is opened by itself needs its style, to hold still for those who prefer that. */
const MOVING_SVG_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox"

/** Measured, for the still and for all the frames of the GIF. An SVG's time does not grow with its size. */
const MILLISECONDS_A_MEGAPIXEL = { png: 40, gif: 750, svg: 0 }

const timeOf = (format: keyof typeof MILLISECONDS_A_MEGAPIXEL, size: number): number =>
  (size * size * MILLISECONDS_A_MEGAPIXEL[format]) / 1e6

/** How a route draws an address at a tier. */
interface Art {
  identity: string
  /** An estimate of the CPU time that drawing it takes. */
  milliseconds: number
  render(): Image | Promise<Image>
}

async function serve(
  c: AppContext,
  parse: (query: Parameters, address: Address) => (tier: Tier) => Art,
): Promise<Response> {
  const query = queryOf(c.req.url)
  const address = parseAddress(query.get('address'))
  const given = query.has('data') || !hasExplorer(c.env) ? parseGas(query.get('data')) : undefined
  const artAt = parse(query, address)
  // Last, so that a bad request costs no count.
  const { identity, milliseconds, render } = artAt(tierOf(given ?? (await currentGas(c, address))))
  const served = await storedImage(c, imageKey('fires', identity), async () => {
    // First, so that requests which come together are refused in time.
    await countCost(c, c.env.RENDER_LIMITER, milliseconds)
    return render()
  })
  return imageResponse(c, served, given === undefined ? FOR_NOW : FOR_GOOD)
}

export function fire(c: AppContext): Promise<Response> {
  return serve(c, (query, address) => {
    const [size, format] = [parseFireSize(query.get('size')), parseFireFormat(query.get('format'))]
    return (tier) => {
      const request = { address, tier, size, format }
      return {
        identity: fireIdentity(request),
        milliseconds: timeOf(format, size),
        render: () => renderFire(request),
      }
    }
  })
}

/** The format is in the path, because Phi adds the query itself. */
export async function burningFire(c: AppContext, format: MotionFormat): Promise<Response> {
  const response = await serve(c, (query, address) => {
    const size = parseMotionSize(query.get('size'), format)
    return (tier) => {
      const request = { address, tier, size, format }
      return {
        identity: motionIdentity(request),
        milliseconds: timeOf(format, size),
        render: () => renderMotion(request),
      }
    }
  })
  if (format === 'svg') response.headers.set('Content-Security-Policy', MOVING_SVG_POLICY)
  return response
}
