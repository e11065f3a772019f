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
import { imageResponse, storedImage } from '../image.ts'
import { queryOf } from '../query.ts'

const FOR_GOOD = 'public, max-age=31536000, immutable'

export async function fire(c: AppContext): Promise<Response> {
  const query = queryOf(c.req.url)
  const request: FireRequest = {
    address: parseAddress(query.get('address')),
    tier: tierOf(parseGas(query.get('data'))),
    size: parseFireSize(query.get('size')),
    format: parseFireFormat(query.get('format')),
  }
  const served = await storedImage(c, imageKey('fires', fireIdentity(request)), () => renderFire(request))
  return imageResponse(c, served, FOR_GOOD)
}
