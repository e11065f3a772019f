import type { Address } from 'viem'
import { within } from '../async/deadline.ts'
import { Problem } from '../problem.ts'
import { checkpointKey, KV_PATIENCE_MS, loadCheckpoints } from './checkpoint.ts'
import { eventsOf, type OperationEvent } from './events.ts'
import { type Allowance, AllowanceSpent, Explorer, type ExplorerSettings } from './explorer.ts'
import { Disagreement, ExplorerFailure } from './failures.ts'
import { isFinal } from './finality.ts'
import { countOperations } from './operations.ts'
import { Part } from './part.ts'
import { Sent } from './sent.ts'
import { transactionsOf } from './transactions.ts'

export interface CountOptions {
  explorer: ExplorerSettings
  /** Whether ERC-4337 user operations count. */
  userOperations?: boolean
  allowance: Allowance
  kv: KVNamespace | undefined
  waitUntil(work: Promise<unknown>): void
}

export class HistoryIncomplete extends Problem {
  /** How far the count has come, as a sentence; nothing if this request got no further. */
  readonly progress: string | undefined

  constructor(progress?: string) {
    const mend = progress
      ? `${progress}; ask again to carry on.`
      : 'Etherscan was too slow to get further; ask again.'
    super(503, 'history_incomplete', `This history is too long for one request. ${mend}`, { retryAfter: 2 })
    this.progress = progress
  }
}

function explain(error: unknown, transactions: Part, operations: Part | undefined): unknown {
  const spent = error instanceof AllowanceSpent
  if (!spent && !(error instanceof ExplorerFailure && error.code === 'explorer_timeout')) return error
  const upTo = ({ tally }: Part): string => `counted up to block ${tally.checkpoint.nextBlock - 1}`
  if (operations?.hasAdvanced) return new HistoryIncomplete(`Its user operations are ${upTo(operations)}`)
  if (transactions.hasAdvanced) return new HistoryIncomplete(`It is ${upTo(transactions)}`)
  return spent ? new HistoryIncomplete() : error
}

/** The exact gas that `address` has used. It throws rather than give a partial total. */
export async function countGas(address: Address, options: CountOptions): Promise<bigint> {
  const explorer = new Explorer(options.explorer, options.allowance)
  const lower = address.toLowerCase()
  const [savedTransactions, savedOperations] = await Promise.all([
    loadCheckpoints(options.kv, checkpointKey(options.explorer, lower)),
    options.userOperations &&
      loadCheckpoints(options.kv, checkpointKey(options.explorer, lower, 'operations')),
  ])
  const transactions = new Part(transactionsOf(lower), savedTransactions)
  const sent = new Sent(transactions)
  let operations: Part<OperationEvent> | undefined
  const save = (isFinished: boolean): Promise<unknown> => {
    const saved = Promise.all([
      transactions.save(isFinished),
      operations?.save(
        isFinished,
        sent.recordFor(operations.tally.checkpoint, transactions.tally.checkpoint),
      ),
    ])
    options.waitUntil(saved)
    return saved
  }

  try {
    for await (const stretch of transactions.stretches(explorer)) {
      const { tally } = transactions
      tally.add(stretch.rows, (row) => isFinal(row, options.explorer.chainId))
      tally.pass(stretch)
      if (savedOperations) sent.add(stretch.rows)
    }
    if (savedOperations) {
      operations = new Part(eventsOf(lower), savedOperations, (checkpoint) => sent.agreesWith(checkpoint))
      await countOperations(explorer, lower, operations, sent)
    }
  } catch (error) {
    // Nothing says which of two replies is wrong, so nothing that this request read is kept.
    if (error instanceof Disagreement) throw error
    // The repeat may come at once, so the answer waits a little for the write. A slower one goes on after it.
    await within(KV_PATIENCE_MS, save(false)).catch(() => {})
    throw explain(error, transactions, operations)
  }
  save(true)
  return transactions.tally.gas + (operations?.tally.gas ?? 0n)
}
