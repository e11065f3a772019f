import {
  decodeFunctionData,
  encodeAbiParameters,
  encodeErrorResult,
  encodeFunctionResult,
  hexToBytes,
  parseAbi,
} from 'viem'
import { mainnet } from 'viem/chains'
import { namehash } from 'viem/ens'

const abi = parseAbi([
  'function resolve(bytes name, bytes data) view returns (bytes, address)',
  'function addr(bytes32 node) view returns (address)',
  'error ResolverNotFound(bytes name)',
  'error OffchainLookup(address sender, string[] urls, bytes callData, bytes4 callback, bytes extraData)',
])

function fromDns(bytes) {
  const [length] = bytes
  return length
    ? [Buffer.from(bytes.subarray(1, length + 1)).toString(), ...fromDns(bytes.subarray(length + 1))]
    : []
}

const reverted = (errorName, ...args) => ({
  error: { code: 3, message: 'execution reverted', data: encodeErrorResult({ abi, errorName, args }) },
})

/** What a node answers to a call of ENS's Universal Resolver, which is on Ethereum alone. */
export function ensCall({ chainid, to, data }, addressOf) {
  if (chainid !== '1' || to.toLowerCase() !== mainnet.contracts.ensUniversalResolver.address)
    return { result: '0x' }
  const [packet, inner] = decodeFunctionData({ abi, data }).args
  const name = fromDns(hexToBytes(packet)).join('.')
  const address = decodeFunctionData({ abi, data: inner }).args[0] === namehash(name) && addressOf(name)
  if (!address) return reverted('ResolverNotFound', packet)
  if (address === 'offchain')
    return reverted('OffchainLookup', to, ['https://gateway.invalid'], inner, '0x12345678', '0x')
  const result = [encodeAbiParameters([{ type: 'address' }], [address]), to]
  return { result: encodeFunctionResult({ abi, functionName: 'resolve', result }) }
}
