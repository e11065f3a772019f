import {
  type FireRequest,
  fireIdentity,
  parseFireFormat,
  parseFireSize,
  renderFire,
} from '../../fire/render.ts'
import { tierOf } from '../../fire/tiers.ts'
import { parseAddress } from '../../phi/address.ts'
import { parseGas } from '../../phi/data.ts'
import { imageKey } from '../../store/record.ts'
import type { AppContext } from '../env.ts'
import { currentGas } from '../gas.ts'
import { imageResponse, storedImage } from '../image.ts'
import { queryOf } from '../query.ts'
import { hasExplorer } from '../settings.ts'

const FOR_GOOD = 'public, max-age=31536000, immutable'
/** With no `data`, the address's next transaction may change the picture. */
const FOR_NOW = 'public, max-age=60'

export async function fire(c: AppContext): Promise<Response> {
  const query = queryOf(c.req.url)
  const address = parseAddress(query.get('address'))
  const given = query.has('data') || !hasExplorer(c.env) ? parseGas(query.get('data')) : undefined
  const request: FireRequest = {
    address,
    size: parseFireSize(query.get('size')),
    format: parseFireFormat(query.get('format')),
    // Last, so that a bad request costs no count.
    tier: tierOf(given ?? (await currentGas(c, address))),
  }
  const served = await storedImage(c, imageKey('fires', fireIdentity(request)), () => renderFire(request))
  return imageResponse(c, served, given === undefined ? FOR_NOW : FOR_GOOD)
}
