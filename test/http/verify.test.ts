import { getAddress } from 'viem'
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { notOk, QUERY_TIMEOUT, startEtherscan, WINDOW_TOO_LARGE } from '../support/etherscan.ts'
import { HEAD, madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'
import { SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { startWorker } from '../support/worker.ts'
import phi from '../vectors/phi-signatures.json' with { type: 'json' }

const PATH = '/api/v1/gasfire/verify'
let etherscan
let worker
let addresses = 0

const start = (vars) =>
  startWorker({ vars: { ...etherscan.vars, SIGNER_PRIVATE_KEY, ...vars }, ratelimits: {} })
const verify = (address, on = worker) => on.fetch(`${PATH}?address=${address}`)
const dataOf = async (address, on) => (await (await verify(address, on)).json()).data
const callsFor = (address) => etherscan.calls.filter((call) => call.address === address)

function withHistory(count, options) {
  const address = madeUpAddress(addresses++)
  const rows = madeUpHistory(address, count, options)
  etherscan.histories.set(address, rows)
  return { address, rows, gas: `${sentGas(address, rows)}` }
}

async function checkpointOf(address, on = worker) {
  const { CACHE_KV } = await on.env()
  return vi.waitFor(async () => {
    const key = (await CACHE_KV.list()).keys.find(({ name }) => name.endsWith(address)).name
    return { key, record: await CACHE_KV.get(key) }
  }, 10_000)
}

beforeAll(async () => {
  etherscan = await startEtherscan()
  worker = await start({ ETHERSCAN_CALLS_PER_SECOND: '1000' })
})
beforeEach(() => {
  etherscan.intercept = () => undefined
})
afterAll(() => Promise.all([worker.close(), etherscan.close()]))

test.each(phi.vectors)(
  "answers with Phi's vector: $case",
  async ({ address, mint_eligibility, data, signature }) => {
    const lower = address.toLowerCase()
    etherscan.histories.set(lower, mint_eligibility ? madeUpHistory(lower, 1, { gasUsed: data }) : [])
    const response = await verify(address)
    expect(response.headers.get('Cache-Control')).toBe('no-store')
    expect(await response.text()).toBe(JSON.stringify({ mint_eligibility, data, signature }))
  },
)

test('an address that has only received is not eligible', async () => {
  const { address, rows } = withHistory(5)
  etherscan.histories.set(address, rows.slice(4))
  expect(await (await verify(address)).json()).toMatchObject({ mint_eligibility: false, data: '0' })
})

test('POST takes the address from the query, JSON or a form', async () => {
  const { address } = withHistory(6)
  const expected = await (await verify(address)).json()
  const multipart = new FormData()
  multipart.set('address', address)
  const json = JSON.stringify({ address: ` ${getAddress(address)} ` })
  for (const [query, init] of [
    [`?address=${address}`, {}],
    ['', { body: json, headers: { 'Content-Type': 'application/json' } }],
    ['', { body: `\ufeff${json}`, headers: { 'Content-Type': 'application/x-www-form-urlencoded' } }],
    ['', { body: new URLSearchParams({ address }) }],
    ['', { body: multipart }],
  ]) {
    expect(await (await worker.fetch(PATH + query, { method: 'POST', ...init })).json()).toEqual(expected)
  }
})

test.each([
  ['', '{"address":', 400, 'invalid_body'],
  ['', '{"address":5}', 400, 'invalid_body'],
  ['', '{}', 400, 'missing_address'],
  ['', 'address=vitalik.eth', 400, 'ens_name'],
  [`?address=${madeUpAddress('a')}`, `address=${madeUpAddress('b')}`, 400, 'conflicting_address'],
  ['', 'x'.repeat(9000), 413, 'body_too_large'],
])('bad POST %# is refused before any Etherscan call', async (query, body, status, code) => {
  const calls = etherscan.calls.length
  const response = await worker.fetch(PATH + query, { method: 'POST', body })
  expect([response.status, (await response.json()).code, etherscan.calls.length]).toEqual([
    status,
    code,
    calls,
  ])
})

test('the chain cannot be chosen by the request', async () => {
  const { address } = withHistory(1)
  await verify(`${address}&chainid=137&chain_id=137`)
  expect(callsFor(address).map((call) => call.chainid)).toEqual(['1'])
})

test('requests for one address that arrive together share one count', async () => {
  const { address, gas } = withHistory(5)
  etherscan.intercept = () => new Promise((resolve) => setTimeout(resolve, 1500))
  const leaving = new AbortController()
  const first = worker.fetch(`${PATH}?address=${address}`, { signal: leaving.signal }).catch(() => {})
  await vi.waitFor(() => expect(callsFor(address)).toHaveLength(1), 10_000)
  const others = Promise.all([1, 2, 3, 4].map(() => dataOf(address)))
  leaving.abort()
  await first
  expect(await others).toEqual([gas, gas, gas, gas])
  expect(callsFor(address)).toHaveLength(1)
})

describe('checkpoints', () => {
  test('a new isolate resumes from KV with one call, and counts what is new', async () => {
    const { address, rows } = withHistory(2500)
    await verify(address)
    const { key, record } = await checkpointOf(address)
    rows.push(...madeUpHistory(address, 3, { firstBlock: HEAD - 10 }))

    const fresh = await start()
    await (await fresh.env()).CACHE_KV.put(key, record)
    const calls = callsFor(address).length
    expect(await dataOf(address, fresh)).toBe(`${sentGas(address, rows)}`)
    expect(callsFor(address)).toHaveLength(calls + 1)
    await fresh.close()
  })

  test('a damaged or misplaced record costs time, not correctness', async () => {
    const known = withHistory(8)
    await verify(known.address)
    const { key, record } = await checkpointOf(known.address)
    const { CACHE_KV } = await worker.env()
    for (const damaged of [
      record,
      record.slice(0, 20),
      'null',
      '\u0000',
      record.replace('"format":1', '"format":9'),
    ]) {
      const { address, gas } = withHistory(3)
      await CACHE_KV.put(key.replace(known.address, address), damaged)
      expect(await dataOf(address)).toBe(gas)
    }
  })

  test('a history too long for one request answers 503 with Retry-After, and a repeat finishes it', async () => {
    const { address, gas } = withHistory(45_000, { perBlock: 3 })
    let response = await verify(address)
    expect([response.status, response.headers.get('Retry-After')]).toEqual([503, '2'])
    expect(await response.json()).toEqual({
      code: 'history_incomplete',
      error: expect.stringContaining('ask again'),
    })
    expect(callsFor(address).length).toBeLessThanOrEqual(40)
    for (let repeats = 0; repeats < 10 && !response.ok; repeats++) response = await verify(address)
    expect((await response.json()).data).toBe(gas)
  })
})

describe('when Etherscan fails', () => {
  const raw = (status, body) => (response) =>
    !!response.writeHead(status, { Location: '/elsewhere' }).end(body)
  const cutOff = (response) => {
    response
      .writeHead(200, { 'Content-Length': 5000 })
      .write('{"status":"1","result":[', () => response.destroy())
    return true
  }
  const passing = [
    [notOk('Max calls per sec rate limit reached (3/sec)'), 503, 'explorer_rate_limited'],
    [notOk('Max rate limit reached, please use API Key for higher rate limit'), 503, 'explorer_rate_limited'],
    [
      notOk('Unexpected err, timeout occurred or server too busy. Please try again later'),
      503,
      'explorer_busy',
    ],
    [
      notOk('Free API access is temporarily unavailable due to unusually high network activity.'),
      503,
      'explorer_busy',
    ],
    [QUERY_TIMEOUT, 503, 'explorer_query_timeout'],
    [{ ...QUERY_TIMEOUT, message: 'Query Timeout occurred.' }, 503, 'explorer_query_timeout'],
    [raw(429, 'slow down'), 503, 'explorer_rate_limited'],
    [raw(500, 'oops'), 502, 'explorer_http_error'],
    [raw(200, '<html>Just a moment…</html>'), 502, 'explorer_malformed'],
    [cutOff, 502, expect.stringMatching(/^explorer_(unreachable|malformed)$/)],
    [() => true, 503, 'explorer_timeout'],
  ]
  const lasting = [
    [notOk('Invalid API Key'), 502, 'explorer_key_refused'],
    [notOk('Invalid API Key (#err2)'), 502, 'explorer_key_refused'],
    [notOk('Missing/Invalid API Key'), 502, 'explorer_key_refused'],
    [notOk('Too many invalid api key attempts, please try again later'), 503, 'explorer_rate_limited'],
    [
      notOk('Max daily rate limit reached. 100000 (100%) of daily/credit limit used'),
      503,
      'explorer_quota_spent',
    ],
    [notOk('Community Free API limit reached. Resets at midnight'), 503, 'explorer_quota_spent'],
    [notOk('Free API access is not supported for this chain.'), 502, 'explorer_chain_not_in_plan'],
    [notOk('Missing or unsupported chainid parameter (required for v2 api)'), 502, 'explorer_chain_unknown'],
    [notOk('You are using a deprecated V1 endpoint, switch to V2'), 502, 'explorer_deprecated'],
    [WINDOW_TOO_LARGE, 502, 'explorer_window_too_large'],
    [notOk('Key LOCALETHERSCANKEY0123456789ABCDEFG is banned'), 502, 'explorer_error'],
    [raw(302, ''), 502, 'explorer_http_error'],
  ]

  /** One new address for each fault, which strikes whenever `strikes(nth call for the address)`. */
  function inject(faults, rows, strikes) {
    const cases = faults.map(([fault, status, code]) => ({ ...withHistory(rows), fault, status, code }))
    etherscan.intercept = ({ address }, response) => {
      const { fault } = cases.find((known) => known.address === address) ?? {}
      if (fault && strikes(callsFor(address).length))
        return typeof fault === 'function' ? fault(response) : fault
    }
    return cases
  }

  test('each failure is a clear error with no signature, and no key reaches a response or the log', async () => {
    const cases = inject([...passing, ...lasting], 3, () => true)
    const answers = await Promise.all(cases.map(({ address }) => verify(address)))
    const bodies = await Promise.all(answers.map((answer) => answer.json()))
    expect(answers.map(({ status }) => status)).toEqual(cases.map(({ status }) => status))
    expect(bodies).toEqual(cases.map(({ code }) => ({ code, error: expect.any(String) })))
    expect(cases.slice(passing.length).map(({ address }) => callsFor(address).length)).toEqual(
      lasting.map(() => 1),
    )
    const everything = JSON.stringify([bodies, worker.logs])
    for (const secret of [etherscan.apiKey, SIGNER_PRIVATE_KEY.slice(2), etherscan.url]) {
      expect(everything).not.toContain(secret)
    }
  })

  test('a passing failure is retried', async () => {
    const cases = inject(passing, 3, (call) => call === 1)
    expect(await Promise.all(cases.map(({ address }) => dataOf(address)))).toEqual(
      cases.map(({ gas }) => gas),
    )
  })

  test('a failure on the second page signs nothing, and spoils no later count', async () => {
    const [{ address, gas }] = inject(lasting.slice(0, 1), 1500, (call) => call === 2)
    expect((await verify(address)).status).toBe(502)
    expect(await dataOf(address)).toBe(gas)
  })
})

test.each([
  [{ SIGNER_PRIVATE_KEY: '' }, 'SIGNER_PRIVATE_KEY'],
  [{ ETHERSCAN_API_KEY: ' ' }, 'ETHERSCAN_API_KEY'],
  [{ CHAIN_ID: 'mainnet' }, 'CHAIN_ID'],
  [{ COUNT_USER_OPERATIONS: 'ture' }, 'COUNT_USER_OPERATIONS'],
])('with %j the verifier answers 503 and names the setting', async (vars, name) => {
  const unready = await start(vars)
  const response = await verify(madeUpAddress('any'), unready)
  expect([response.status, (await response.json()).error]).toEqual([503, expect.stringContaining(name)])
  await unready.close()
})
