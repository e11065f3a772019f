import type { Explorer } from './explorer.ts'
import { ExplorerFailure, malformed } from './failures.ts'
import { failureIn, isFields, readObject, whole } from './reply.ts'

export const ETHEREUM = 1
/** Ethereum finalises a block within 96 slots. */
const FINAL_CONFIRMATIONS = 128
/** Other chains make blocks far faster than they settle them, so there a block must also be this old. */
const FINAL_AGE_SECONDS = 3600

const anHourAgo = (): number => Math.floor(Date.now() / 1000) - FINAL_AGE_SECONDS

export const isOld = ({ time }: { time: number }): boolean => time <= anHourAgo()

export function isFinal(row: { confirmations: number; time: number }, chainId: number): boolean {
  return row.confirmations >= FINAL_CONFIRMATIONS && (chainId === ETHEREUM || isOld(row))
}

export function readBlockNumber(body: string, apiKey: string): number {
  const reply = readObject(body)
  if (reply.status !== '1') throw failureIn(reply, apiKey)
  // Blockscout wraps it.
  const block = whole(isFields(reply.result) ? reply.result.blockNumber : reply.result)
  if (block === undefined) throw malformed('its result is not a block number')
  return block
}

async function askForFinalBlock(explorer: Explorer): Promise<number | undefined> {
  // Not `eth_blockNumber`: a node's head can be ahead of the index that the lists come from.
  const parameters = {
    module: 'block',
    action: 'getblocknobytime',
    timestamp: anHourAgo(),
    closest: 'before',
  }
  try {
    return (await explorer.ask({ parameters, read: readBlockNumber })) - FINAL_CONFIRMATIONS
  } catch (error) {
    if (error instanceof ExplorerFailure && error.retryAfter === undefined) return undefined
    throw error
  }
}

const finalBlocks = new WeakMap<Explorer, Promise<number | undefined>>()

/**
 * A block that is both old and deep enough to be final, for where no row shows its confirmations. It costs a request
 * one call at most, and is nothing if the explorer cannot say.
 */
export function finalBlock(explorer: Explorer): Promise<number | undefined> {
  if (!finalBlocks.has(explorer)) finalBlocks.set(explorer, askForFinalBlock(explorer))
  return finalBlocks.get(explorer)!
}
