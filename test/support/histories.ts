import { createHash } from 'node:crypto'

const hex = (seed) => createHash('sha256').update(String(seed)).digest('hex')

export const HEAD = 24_000_000

const GENESIS_TIME = 1_440_000_000
export const timeOfBlock = (block) => GENESIS_TIME + block * 12
export const blockAtTime = (time) => Math.floor((time - GENESIS_TIME) / 12)

export const madeUpAddress = (seed) => `0x${hex(seed).slice(0, 40)}`

const STRANGER = madeUpAddress('stranger')

/**
 * Made-up `txlist` rows, `perBlock` to a block, `gap` blocks apart. Every fifth is received and every seventh failed.
 */
export function madeUpHistory(
  address,
  count,
  { firstBlock = 1_000_000, perBlock = 1, gap = 3, gasUsed } = {},
) {
  return Array.from({ length: count }, (_, index) => {
    const block = firstBlock + Math.floor(index / perBlock) * gap
    const received = index % 5 === 4
    return {
      blockNumber: `${block}`,
      timeStamp: `${timeOfBlock(block)}`,
      hash: `0x${hex(`${address} ${firstBlock} ${index}`)}`,
      nonce: `${index}`,
      transactionIndex: `${index % perBlock}`,
      from: received ? STRANGER : address,
      to: received ? address : STRANGER,
      value: '0',
      input: '0x',
      contractAddress: '',
      gasUsed: `${gasUsed ?? 21_000 + ((index * 7919) % 90_000)}`,
      isError: index % 7 === 6 ? '1' : '0',
    }
  })
}

export const sentGas = (address, rows) =>
  rows.filter((row) => row.from === address).reduce((sum, row) => sum + BigInt(row.gasUsed), 0n)
