import type { Address } from 'viem'
import { parseAddress } from '../../phi/address.ts'
import { signVerdict } from '../../phi/verdict.ts'
import { Problem } from '../../problem.ts'
import { bodyField } from '../body.ts'
import type { AppContext } from '../env.ts'
import { currentGas } from '../gas.ts'
import { queryOf } from '../query.ts'
import { readySigner } from '../signer.ts'

async function requestedAddress(request: Request): Promise<Address> {
  const inQuery = queryOf(request.url).get('address')
  const inBody = request.method === 'POST' ? await bodyField(request, 'address') : undefined
  const address = parseAddress(inQuery ?? inBody)
  if (inBody && parseAddress(inBody) !== address) {
    throw new Problem(
      400,
      'conflicting_address',
      'The query and the body name different addresses. Send one.',
    )
  }
  return address
}

export async function verify(c: AppContext): Promise<Response> {
  const address = await requestedAddress(c.req.raw)
  const signer = readySigner(c.env)
  const verdict = await signVerdict(signer, address, await currentGas(c, address))
  return Response.json(verdict, {
    headers: { 'Cache-Control': 'no-store', 'Access-Control-Allow-Origin': '*' },
  })
}
