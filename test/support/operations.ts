import { createHash } from 'node:crypto'
import { getAbiItem, toEventSelector } from 'viem'
import {
  entryPoint06Address,
  entryPoint07Abi,
  entryPoint07Address,
  entryPoint08Address,
  entryPoint09Address,
} from 'viem/account-abstraction'
import { timeOfBlock } from './histories.ts'

export const entryPoints = [
  entryPoint06Address,
  entryPoint07Address,
  entryPoint08Address,
  entryPoint09Address,
].map((address) => address.toLowerCase())
const EVENT = toEventSelector(getAbiItem({ abi: entryPoint07Abi, name: 'UserOperationEvent' }))

export const madeUpHash = (seed) => `0x${createHash('sha256').update(String(seed)).digest('hex')}`
const word = (value) => BigInt(value).toString(16).padStart(64, '0')
/** Etherscan writes zero as "0x". */
const quantity = (value) => `0x${value ? value.toString(16) : ''}`

/** A `UserOperationEvent` as `getLogs` lists it. `gasUsed` is the whole transaction's. */
export const operationLog = ({
  sender,
  contract = entryPoints[1],
  id,
  transaction,
  block,
  time = timeOfBlock(block),
  logIndex = 0,
  success = true,
  actualGasUsed,
  gasUsed,
}) => ({
  address: contract,
  topics: [EVENT, madeUpHash(`operation ${id}`), `0x${word(sender)}`, `0x${word(0)}`],
  data: `0x${[7, success, BigInt(actualGasUsed) % 999_983n, actualGasUsed].map(word).join('')}`,
  blockNumber: quantity(block),
  timeStamp: quantity(time),
  gasUsed: quantity(gasUsed),
  logIndex: quantity(logIndex),
  transactionHash: transaction,
})

export const OPERATION_GAS = 150_000

/** Operations of `OPERATION_GAS`, each in a bundle of someone else's, `perBlock` to a block. */
export const madeUpOperations = (
  sender,
  count,
  { firstBlock = 17_000_000, perBlock = 1, gap = 3, ...rest } = {},
) =>
  Array.from({ length: count }, (_, index) =>
    operationLog({
      sender,
      id: `${firstBlock} ${index} ${rest.contract}`,
      transaction: madeUpHash(`bundle ${firstBlock} ${index}`),
      block: firstBlock + Math.floor(index / perBlock) * gap,
      logIndex: index % perBlock,
      actualGasUsed: OPERATION_GAS,
      gasUsed: 3 * OPERATION_GAS,
      ...rest,
    }),
  )
