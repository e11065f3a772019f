import { Cursor } from './cursor.ts'
import type { Operation, OperationEvent } from './events.ts'
import type { Explorer } from './explorer.ts'
import { malformed } from './failures.ts'
import { finalBlock, isOld } from './finality.ts'
import { History } from './history.ts'
import type { Part } from './part.ts'
import type { Sent } from './sent.ts'
import type { Entry } from './tally.ts'
import { transactionsOf } from './transactions.ts'

/** One entry for each transaction: its operations' gas, but no more than it used itself. */
function byTransaction(events: readonly OperationEvent[], seen: Map<string, Operation>): Entry[] {
  const entries: Entry[] = []
  const transactions = new Map<string, Entry & { most: bigint }>()
  for (const { block, operation } of events) {
    const earlier = operation && seen.get(operation.hash)
    if (!operation || earlier) entries.push({ block, gas: 0n })
    if (!operation) continue
    const { transaction: hash, transactionGas: most, actualGasUsed } = operation
    if (earlier) {
      // A reorganisation between two pages can bundle an operation anew.
      if (
        earlier.transaction === hash &&
        earlier.transactionGas === most &&
        earlier.actualGasUsed === actualGasUsed
      )
        continue
      throw malformed('it lists one user operation twice, with different figures')
    }
    seen.set(operation.hash, operation)
    const entry = transactions.get(hash) ?? { hash, block, gas: 0n, most }
    if (entry.most !== most || entry.block !== block) throw malformed('its rows disagree about a transaction')
    if (!transactions.has(hash)) entries.push(entry)
    transactions.set(hash, entry)
    entry.gas = entry.gas + actualGasUsed < most ? entry.gas + actualGasUsed : most
  }
  return entries
}

/** Counts the ERC-4337 operations of `address`, once all its transactions are counted. */
export async function countOperations(
  explorer: Explorer,
  address: string,
  operations: Part<OperationEvent>,
  sent: Sent,
): Promise<void> {
  const seen = new Map<string, Operation>()
  const { ranges } = operations
  const list = transactionsOf(address)
  const transactions = new History(explorer, list, ranges, new Cursor(list, sent.glimpsed))
  const inDoubt = ({ hash, block }: Entry): boolean => hash !== undefined && block < sent.knownFrom

  for await (const stretch of operations.stretches(explorer)) {
    const { tally } = operations
    const { rows } = stretch
    // Events do not show their confirmations. Not to know what is final costs a checkpoint, never the total.
    let final = ranges.final ?? -1
    if (rows.some((row) => row.block > final && isOld(row)))
      final = (await finalBlock(explorer).catch(() => undefined)) ?? final
    const add = (entries: Entry[]): void =>
      tally.add(
        entries.map((entry) => (entry.hash && sent.has(entry.hash) ? { ...entry, gas: 0n } : entry)),
        ({ block }) => block <= final,
      )

    let waiting = byTransaction(rows, seen)
    // Each turn settles a block or more, so that a request which ends here has still moved forward.
    for (let first = waiting.find(inDoubt); first; first = waiting.find(inDoubt)) {
      // Past the operations, since only a later row shows that the list has reached them.
      const {
        rows: own,
        through,
        listedThrough,
      } = await transactions.stretch(first.block, sent.knownFrom - 1)
      const reachesCheckpoint = sent.addEarlier(own)
      const read = waiting.filter(({ block }) => block <= through)
      // The reply's last block may be listed in part, and so lack a bundle.
      const mayLackBundle =
        !reachesCheckpoint &&
        read.some(({ hash, block }) => block === listedThrough && hash && !sent.has(hash))
      const sureThrough = mayLackBundle ? listedThrough - 1 : listedThrough
      const unlisted = read.filter(({ block }) => block > sureThrough)
      add(read.filter(({ block }) => block <= sureThrough))
      if (unlisted.length > 0) tally.doubt()
      add(unlisted)
      waiting = waiting.filter(({ block }) => block > through)
    }
    add(waiting)
    tally.pass(stretch)
    if (tally.checkpoint.nextBlock > (rows.at(-1)?.block ?? Number.POSITIVE_INFINITY)) seen.clear()
  }
}
