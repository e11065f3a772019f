import { Cursor, type Listed } from './cursor.ts'
import type { Explorer, Question } from './explorer.ts'
import { Disagreement, malformed, tooCrowded } from './failures.ts'
import type { List } from './history.ts'
import { checkBlocks, type Fields, lowered, type PageQuery, readList } from './reply.ts'

const NAME = 'user operations'

/** Versions 0.6 to 0.9, the same on every chain. A test holds these and the topic to viem's, whose module is slow to load. */
export const ENTRY_POINTS: readonly string[] = [
  '0x5ff137d4b0fdcd49dca30c7cf57e578a026d2789',
  '0x0000000071727de22e5e9d8baf0edac6f37da032',
  '0x4337084d9e255ff0702461cf8895ce9e3b5ff108',
  '0x433709009b8330fda32311df1c2afa402ed8d009',
]
export const USER_OPERATION_EVENT = '0x49628fd1471006c1482da88028e9ce4dbb080b815c9b0344d39e5a8e6ec1419f'

export interface Operation {
  hash: string
  actualGasUsed: bigint
  transaction: string
  transactionGas: bigint
}

export interface OperationEvent extends Listed {
  contract: string
  /** Unix seconds; infinite when the explorer does not say. */
  time: number
  /** Absent when the event is not an EntryPoint's. */
  operation?: Operation
}

const HASH = /^0x[\da-f]{64}$/
/** `nonce`, `success`, `actualGasCost` and `actualGasUsed`. */
const EVENT_DATA = /^0x[\da-f]{192}([\da-f]{64})$/

/** Etherscan writes zero as "0x". */
const quantity = (value: unknown): number | undefined =>
  typeof value === 'string' && /^0x[\da-f]{0,13}$/i.test(value) ? Number(`0x0${value.slice(2)}`) : undefined

function readRow(row: Fields, sender: string): OperationEvent {
  const [event, hash = '', topic] = Array.isArray(row.topics) ? row.topics.slice(0, 3).map(lowered) : []
  const [contract, block] = [lowered(row.address), quantity(row.blockNumber)]
  if (event !== USER_OPERATION_EVENT || topic !== sender) throw malformed('a row is not the event asked for')
  if (!/^0x[\da-f]{40}$/.test(contract)) throw malformed('a row has no valid address')
  if (block === undefined) throw malformed('a row has no valid blockNumber')
  const time = quantity(row.timeStamp) ?? Number.POSITIVE_INFINITY
  const [transaction, gasUsed] = [lowered(row.transactionHash), quantity(row.gasUsed)]
  const id = [block, transaction, quantity(row.logIndex), contract, hash].join(' ')
  if (!ENTRY_POINTS.includes(contract) || row.removed === true) return { id, block, contract, time }

  const actual = EVENT_DATA.exec(lowered(row.data))?.[1]
  if (!HASH.test(hash) || !HASH.test(transaction)) throw malformed('a row has no valid hash')
  // No transaction runs an EntryPoint for nothing: zero is an explorer that does not know.
  if (!gasUsed) throw malformed('a row has no valid gasUsed')
  if (!actual) throw malformed('a row has no valid data')
  const operation = {
    hash,
    actualGasUsed: BigInt(`0x${actual}`),
    transaction,
    transactionGas: BigInt(gasUsed),
  }
  return { id, block, contract, time, operation }
}

/** With no `contract`, one call covers every EntryPoint. */
function pageOf(address: string, query: PageQuery, contract?: string): Question<OperationEvent[]> {
  const sender = `0x${address.slice(2).padStart(64, '0')}`
  return {
    parameters: {
      module: 'logs',
      action: 'getLogs',
      ...(contract && { address: contract }),
      fromBlock: query.from,
      toBlock: query.to ?? 'latest',
      topic0: USER_OPERATION_EVENT,
      topic0_2_opr: 'and',
      topic2: sender,
      page: query.page,
      offset: query.rows,
    },
    read(body, apiKey) {
      const events = readList(body, apiKey).map((row) => readRow(row, sender))
      checkBlocks(events, query)
      return events
    },
  }
}

/** Asks each EntryPoint by name, so that no other contract can make a block too crowded to count. */
async function crowdedBlock(
  explorer: Explorer,
  address: string,
  first: readonly OperationEvent[],
): Promise<OperationEvent[]> {
  const { block } = first[0]!
  const found = [...first]
  for (const entryPoint of ENTRY_POINTS) {
    const pages = { name: NAME, page: (query: PageQuery) => pageOf(address, query, entryPoint) }
    const seen = first.filter(({ contract }) => contract === entryPoint)
    const cursor = new Cursor(pages, seen).moveTo(block, 0)
    while (cursor.from === block) {
      if (cursor.isPastWindow) throw tooCrowded(block, NAME)
      found.push(...(await cursor.next(explorer, block)).rows)
    }
  }
  // An empty reply has no row to overlap, so one more call shows that the list has not fallen behind meanwhile.
  const [row] = await explorer.ask(
    pageOf(address, { from: block, to: block, page: first.length, rows: 1, sort: 'asc' }),
  )
  if (row?.id !== first.at(-1)!.id) throw new Disagreement('none')
  return found
}

/** Every `UserOperationEvent` that names an address, in lower case, as its sender. Any contract can emit one. */
export const eventsOf = (address: string): List<OperationEvent> => ({
  name: NAME,
  page: (query) => pageOf(address, query),
  crowdedBlock: (explorer, first) => crowdedBlock(explorer, address, first),
})
