import { type Address, createClient, custom, type Hex } from 'viem'
import { getEnsAddress, normalize } from 'viem/ens'
import { Problem, quoted } from '../problem.ts'
import { type CallOutcome, contractCall } from './call.ts'
import { type Allowance, Explorer, type ExplorerSettings } from './explorer.ts'
import { malformed } from './failures.ts'
import { ETHEREUM } from './finality.ts'

/** As in viem's list of chains, which is slow to load. */
const UNIVERSAL_RESOLVER = '0xeeeeeeee14d718c2b47d9923deab1335e144eeee'
/** The selector of EIP-3668's `OffchainLookup`. */
const OFFCHAIN_LOOKUP = '0x556f1830'
/** The limit of DNS, in whose format a name is sent. */
const LONGEST_NAME = 255

/** A name in its ENSIP-15 form. */
export function parseName(input: string): string {
  try {
    if (input.length <= LONGEST_NAME) return normalize(input)
  } catch {
    // The library's message is about code points.
  }
  throw new Problem(400, 'invalid_ens_name', `${quoted(input)} is not a valid ENS name. Check its spelling.`)
}

function unresolved(name: string, { reverted, data }: CallOutcome): Problem {
  const subject = `The ENS name ${quoted(name)}`
  if (reverted && data.startsWith(OFFCHAIN_LOOKUP)) {
    const message = `${subject} needs an off-chain lookup, which this service does not make. Use its 0x address.`
    return new Problem(400, 'ens_offchain', message)
  }
  const doubt = reverted && data === '0x' ? ', or needs an off-chain lookup' : ''
  const message = `${subject} is unknown or has no address${doubt}. Check its spelling, or use a 0x address.`
  return new Problem(404, 'ens_not_found', message)
}

/** The Ethereum address of a parsed name. It calls the explorer, and never a gateway that the name points to. */
export async function resolveName(
  name: string,
  settings: ExplorerSettings,
  allowance: Allowance,
): Promise<Address> {
  const explorer = new Explorer({ ...settings, chainId: ETHEREUM }, allowance)
  // Kept aside, because viem wraps what a transport throws, and folds several reverts into one null.
  let call: Promise<CallOutcome> | undefined
  const request = async ({ params: [{ to, data }] }: { params: [{ to: Hex; data: Hex }] }): Promise<Hex> => {
    call = explorer.ask(contractCall(to, data))
    const outcome = await call
    if (outcome.reverted) throw new Error('The call reverted.')
    return outcome.data
  }
  const client = createClient({ ccipRead: false, transport: custom({ request }, { retryCount: 0 }) })
  const address = await getEnsAddress(client, { name, universalResolverAddress: UNIVERSAL_RESOLVER }).catch(
    () => undefined,
  )
  if (address) return address
  const outcome = await call
  if (outcome && (outcome.reverted || address === null)) throw unresolved(name, outcome)
  throw malformed('it is not what the ENS resolver returns')
}
