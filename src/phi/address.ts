import { type Address, getAddress } from 'viem'
import { Problem, quoted } from '../problem.ts'
import { nameIn } from './name.ts'

const HEX_DIGITS = 40

function invalid(code: string, message: string): Problem {
  return new Problem(400, code, message)
}

/** Gives the checksummed form of an address in lower case, upper case or checksummed, with or without spaces. */
export function parseAddress(input: string | undefined): Address {
  const text = (input ?? '').replace(/\p{Cf}/gu, '').trim()
  if (!text) throw invalid('missing_address', 'The address is missing. Send address=0x… with 40 hex digits.')
  if (nameIn(text)) {
    throw invalid(
      'ens_name',
      `${quoted(text)} looks like an ENS name, but an address is needed here. Send its 0x address.`,
    )
  }
  if (!/^0x[\da-f]*$/i.test(text)) {
    throw invalid('invalid_address', `${quoted(text)} is not an address. Send 0x followed by 40 hex digits.`)
  }
  const digits = text.slice(2)
  if (digits.length !== HEX_DIGITS) {
    throw invalid(
      'invalid_address_length',
      `The address has the wrong length: ${digits.length} hex digits after 0x, where 40 are needed.`,
    )
  }
  const address = getAddress(`0x${digits.toLowerCase()}`)
  if (/[a-f]/.test(digits) && /[A-F]/.test(digits) && address.slice(2) !== digits) {
    throw invalid(
      'invalid_address_checksum',
      `The mixed-case address ${text} fails its EIP-55 checksum, so it may hold a typo. Copy it again.`,
    )
  }
  return address
}

export function shortAddress(address: Address): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`
}
