import type { Explorer, Question } from './explorer.ts'
import { malformed, tooCrowded } from './failures.ts'
import type { List } from './history.ts'
import { checkBlocks, type Fields, lowered, type PageQuery, RESULT_WINDOW, readList, whole } from './reply.ts'

export interface Transaction {
  hash: string
  block: number
  /** The gas that the asked address paid for: 0 when another sent the transaction. */
  gas: bigint
  confirmations: number
  /** Unix seconds; infinite when the explorer does not say. */
  time: number
}

function readRow(row: Fields, address: string): Transaction {
  const [sender, hash, block, gasUsed] = [
    lowered(row.from),
    lowered(row.hash),
    whole(row.blockNumber),
    whole(row.gasUsed),
  ]
  if (!/^(0x[\da-f]{40}|genesis)$/.test(sender)) throw malformed('a row has no valid sender')
  if (block === undefined) throw malformed('a row has no valid blockNumber')
  if (sender === 'genesis' ? !hash : !/^0x[\da-f]+$/.test(hash)) throw malformed('a row has no valid hash')
  if (sender === address && gasUsed === undefined) throw malformed('a row has no valid gasUsed')
  return {
    hash,
    block,
    gas: sender === address ? BigInt(gasUsed!) : 0n,
    confirmations: whole(row.confirmations) ?? 0,
    time: whole(row.timeStamp) ?? Number.POSITIVE_INFINITY,
  }
}

function pageOf(address: string, query: PageQuery): Question<Transaction[]> {
  const involved = (row: Fields): boolean =>
    [row.from, row.to, row.contractAddress].map(lowered).includes(address)
  return {
    parameters: {
      module: 'account',
      action: 'txlist',
      address,
      startblock: query.from,
      endblock: query.to ?? 'latest',
      page: query.page,
      offset: query.rows,
      sort: query.sort,
    },
    read(body, apiKey) {
      const rows = readList(body, apiKey)
      const transactions = rows.map((row) => readRow(row, address))
      checkBlocks(transactions, query)
      if (rows.length > 0 && !rows.some(involved)) throw malformed("the rows are another address's")
      return transactions
    },
  }
}

/** Past the result window, the rest of the block is read from its other end. */
async function crowdedBlock(
  explorer: Explorer,
  address: string,
  firstPage: Transaction[],
): Promise<Transaction[]> {
  const { block } = firstPage[0]!
  const rows = firstPage.length
  const found = [...firstPage]
  const read = (page: number, sort: 'asc' | 'desc'): Promise<Transaction[]> =>
    explorer.ask(pageOf(address, { from: block, to: block, page, rows, sort }))

  for (let page = 2; page * rows <= RESULT_WINDOW; page++) {
    const next = await read(page, 'asc')
    found.push(...next)
    if (next.length < rows) return found
  }
  const fromTheStart = new Set(found.map(({ hash }) => hash))
  for (let page = 1; page * rows <= RESULT_WINDOW; page++) {
    const next = await read(page, 'desc')
    // An explorer that ignores `sort` would seem to meet itself at once.
    if (next[0]?.hash === firstPage[0]!.hash) break
    found.push(...next)
    if (next.some(({ hash }) => fromTheStart.has(hash))) return found
  }
  throw tooCrowded(block, 'transactions')
}

/** What an address, in lower case, has sent and received. */
export const transactionsOf = (address: string): List<Transaction> => ({
  page: (query) => pageOf(address, query),
  crowdedBlock: (explorer, firstPage) => crowdedBlock(explorer, address, firstPage),
})
