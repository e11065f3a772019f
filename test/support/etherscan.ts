import { ensCall } from './ens.ts'
import { blockAtTime, HEAD } from './histories.ts'
import { serve } from './loopback.ts'

export const notOk = (result) => ({ status: '0', message: 'NOTOK', result })
const noResult = (message) => ({ status: '0', message, result: null })

export const QUERY_TIMEOUT = noResult('Query Timeout occured. Please select a smaller result dataset')
export const WINDOW_TOO_LARGE = noResult(
  'Result window is too large, PageNo x Offset size must be less than or equal to 10000',
)

const listed = (result, none) =>
  result.length ? { status: '1', message: 'OK', result } : { status: '0', message: none, result }

/** The blocks that a `txlist` or `getLogs` query asks for. */
export function rangeOf({ startblock, endblock, fromBlock = startblock, toBlock = endblock }) {
  return [Number(fromBlock ?? 0), /^\d+$/.test(toBlock) ? Number(toBlock) : Number.POSITIVE_INFINITY]
}

function pageOf(all, query, pageCap, isExclusive) {
  const [start, last] = rangeOf(query)
  const first = isExclusive ? start + 1 : start
  const rows = all.filter(({ blockNumber }) => Number(blockNumber) >= first && Number(blockNumber) <= last)
  if (query.action === 'txlist' && query.sort === 'desc') rows.reverse()
  const [page, size] = [Number(query.page ?? 1), Math.min(Number(query.offset ?? 10_000), pageCap)]
  return rows.slice((page - 1) * size, page * size)
}

const ACTIONS = {
  'account txlist'(etherscan, query) {
    if (!/^0x[\da-f]{40}$/i.test(query.address)) return notOk('Error! Invalid address format')
    const rows = pageOf(
      etherscan.historyOf(query.address.toLowerCase()),
      query,
      etherscan.pageCap,
      etherscan.isExclusive,
    )
    const withDepth = (row) => ({ confirmations: `${etherscan.head - Number(row.blockNumber)}`, ...row })
    return listed(rows.map(withDepth), 'No transactions found')
  },
  'logs getLogs'(etherscan, query) {
    if (query.topic0_2_opr !== 'and' || !query.topic2)
      return notOk('Error! Missing or invalid topic operator')
    const logs = etherscan
      .logsOf(`0x${query.topic2.slice(-40)}`)
      .filter(({ topics }) => topics[0] === query.topic0 && topics[2] === query.topic2)
      .filter(({ address }) => !query.address || address === query.address.toLowerCase())
    return listed(
      pageOf(logs, query, Math.min(etherscan.pageCap, 1000), etherscan.isExclusive),
      'No records found',
    )
  },
  'block getblocknobytime': (etherscan, { timestamp }) => ({
    status: '1',
    message: 'OK',
    result: `${Math.min(etherscan.head, etherscan.blockAt(Number(timestamp)))}`,
  }),
  'proxy eth_call': (etherscan, query) => ({ jsonrpc: '2.0', id: 1, ...ensCall(query, etherscan.addressOf) }),
}

/**
 * A local Etherscan: `txlist` and `getLogs` with their block ranges, paging and silent page cap, `getblocknobytime`,
 * ENS over `eth_call`, the rate limit, and errors under HTTP 200. Its fields can be changed while it runs.
 * `intercept(query, response)` may give a reply, or `true` once it has taken over the response.
 */
export function makeEtherscan(options) {
  const etherscan = {
    apiKey: 'LOCALETHERSCANKEY0123456789ABCDEFG',
    pageCap: 1000,
    /** Whether a range leaves out its first block. */
    isExclusive: false,
    callsPerSecond: Number.POSITIVE_INFINITY,
    head: HEAD,
    blockAt: blockAtTime,
    /** Rows in ascending order, by lower-case address. */
    histories: new Map(),
    historyOf: (address) => etherscan.histories.get(address) ?? [],
    /** The same for logs, by the sender that they name. */
    logs: new Map(),
    logsOf: (address) => etherscan.logs.get(address) ?? [],
    /** An ENS name's address, 'offchain', or nothing. */
    addressOf: () => undefined,
    /** A slow query is silent for as long as Etherscan's is, and only then says that it timed out. */
    isSlow: () => false,
    queryTimeoutMs: 30_000,
    intercept: () => undefined,
    calls: [],
    ...options,
  }

  function reply(query) {
    if (query.apikey !== etherscan.apiKey)
      return notOk(query.apikey ? 'Invalid API Key (#err2)' : 'Missing/Invalid API Key')
    if (!/^\d+$/.test(query.chainid))
      return notOk('Missing or unsupported chainid parameter (required for v2 api)')
    const action = ACTIONS[`${query.module} ${query.action}`]
    if (!action) return notOk('Error! Missing Or invalid Action name')
    if (etherscan.calls.filter(({ at }) => at > query.at - 1000).length > etherscan.callsPerSecond) {
      return notOk(`Max calls per sec rate limit reached (${etherscan.callsPerSecond}/sec)`)
    }
    return Number(query.page ?? 1) * Number(query.offset) > 10_000
      ? WINDOW_TOO_LARGE
      : action(etherscan, query)
  }

  etherscan.answer = async (url, response) => {
    const query = { ...Object.fromEntries(new URL(url, 'http://localhost').searchParams), at: Date.now() }
    etherscan.calls.push(query)
    const intercepted = await etherscan.intercept(query, response)
    if (intercepted) return intercepted
    if (!query.offset || !etherscan.isSlow(query)) return reply(query)
    await new Promise((resolve) => setTimeout(resolve, etherscan.queryTimeoutMs).unref())
    return QUERY_TIMEOUT
  }
  return etherscan
}

/** The same, served on loopback. */
export async function startEtherscan({ port, ...options } = {}) {
  const etherscan = makeEtherscan(options)
  const server = await serve(async (request, response) => {
    const reply = await etherscan.answer(request.url, response)
    if (reply !== true) response.setHeader('Content-Type', 'application/json').end(JSON.stringify(reply))
  }, port)

  return Object.assign(etherscan, {
    url: `${server.url}/v2/api`,
    close: server.close,
    vars: { ETHERSCAN_API_URL: `${server.url}/v2/api`, ETHERSCAN_API_KEY: etherscan.apiKey },
  })
}
