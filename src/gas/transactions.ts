import { Cursor, type Listed } from './cursor.ts'
import type { Explorer, Question } from './explorer.ts'
import { Disagreement, malformed, tooCrowded } from './failures.ts'
import type { List } from './history.ts'
import { checkBlocks, type Fields, lowered, type PageQuery, readList, whole } from './reply.ts'

const NAME = 'transactions'

export interface Transaction extends Listed {
  hash: string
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
  const gas = sender === address ? BigInt(gasUsed!) : 0n
  return {
    id: `${block} ${hash} ${gas}`,
    hash,
    block,
    gas,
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
  first: readonly Transaction[],
): Promise<Transaction[]> {
  const { block } = first[0]!
  const firstIds = new Set(first.map(({ id }) => id))
  const isFirst = ({ id }: Transaction): boolean => firstIds.has(id)
  const backwards = (query: PageQuery): Question<Transaction[]> => {
    const { parameters, read } = pageOf(address, { ...query, sort: 'desc' })
    return {
      parameters,
      read(body, apiKey) {
        const page = read(body, apiKey)
        // An explorer that ignores `sort` would seem to meet itself at once.
        if (page[0]?.id === first[0]!.id) throw tooCrowded(block, NAME)
        const met = page.find(isFirst)
        if (page.length === 0 || (met && met.id !== first.at(-1)!.id)) throw new Disagreement()
        return page
      },
    }
  }

  const cursor = new Cursor({ name: NAME, page: backwards }).moveTo(block, 0)
  while (!cursor.isPastWindow) {
    const { isLast } = await cursor.next(explorer, block)
    if (cursor.known.some(isFirst)) return [...first, ...cursor.known.filter((row) => !isFirst(row))]
    if (isLast) throw new Disagreement('none')
  }
  throw tooCrowded(block, NAME)
}

/** What an address, in lower case, has sent and received. */
export const transactionsOf = (address: string): List<Transaction> => ({
  name: NAME,
  page: (query) => pageOf(address, query),
  crowdedBlock: (explorer, first) => crowdedBlock(explorer, address, first),
})
