import {
  type Address,
  concatHex,
  decodeAbiParameters,
  encodeAbiParameters,
  type Hex,
  toHex,
  zeroAddress,
} from 'viem'
import { namehash, normalize, packetToBytes } from 'viem/ens'
import { Problem, quoted } from '../problem.ts'
import { type CallOutcome, contractCall } from './call.ts'
import { type Allowance, Explorer, type ExplorerSettings } from './explorer.ts'
import { malformed } from './failures.ts'
import { ETHEREUM } from './finality.ts'

/** As in viem's list of chains, which is slow to load. */
const UNIVERSAL_RESOLVER = '0xeeeeeeee14d718c2b47d9923deab1335e144eeee'
/** The selectors of `resolve(bytes,bytes)`, `addr(bytes32)` and EIP-3668's `OffchainLookup`. */
const RESOLVE = '0x9061b923'
const ADDR = '0x3b3b57de'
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

// Not viem's `getEnsAddress`: its client and error classes would be set up at the start of every isolate.
function resolveCall(name: string): Hex {
  const record = concatHex([ADDR, namehash(name)])
  const inputs = [{ type: 'bytes' }, { type: 'bytes' }] as const
  return concatHex([RESOLVE, encodeAbiParameters(inputs, [toHex(packetToBytes(name)), record])])
}

function addressIn(data: Hex): Address {
  try {
    const [record] = decodeAbiParameters([{ type: 'bytes' }, { type: 'address' }], data)
    return record === '0x' ? zeroAddress : decodeAbiParameters([{ type: 'address' }], record)[0]
  } catch {
    throw malformed('it is not what the ENS resolver returns')
  }
}

/** The Ethereum address of a parsed name. It calls the explorer, and never a gateway that the name points to. */
export async function resolveName(
  name: string,
  settings: ExplorerSettings,
  allowance: Allowance,
): Promise<Address> {
  const explorer = new Explorer({ ...settings, chainId: ETHEREUM }, allowance)
  const outcome = await explorer.ask(contractCall(UNIVERSAL_RESOLVER, resolveCall(name)))
  const address = outcome.reverted ? zeroAddress : addressIn(outcome.data)
  if (address === zeroAddress) throw unresolved(name, outcome)
  return address
}
