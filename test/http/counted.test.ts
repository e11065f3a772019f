import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { unstable_readConfig } from 'wrangler'
import { root } from '../support/bundle.ts'
import { rangeOf, startEtherscan } from '../support/etherscan.ts'
import { HEAD, madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'
import { madeUpOperations, OPERATION_GAS } from '../support/operations.ts'
import { SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { startWorker } from '../support/worker.ts'

const VERIFY = '/api/v1/gasfire/verify?address='
const FIRE = '/api/v1/gasfire/render-image?address='
let etherscan
let worker

const start = (options) =>
  startWorker({
    vars: {
      ...etherscan.vars,
      SIGNER_PRIVATE_KEY,
      ETHERSCAN_CALLS_PER_SECOND: '1000',
      COUNT_USER_OPERATIONS: true,
    },
    ...options,
  })

beforeAll(async () => {
  etherscan = await startEtherscan()
  worker = await start()
})
afterAll(() => Promise.all([worker.close(), etherscan.close()]))

test('a smart account is eligible, and its share page and /health agree', async () => {
  const address = madeUpAddress('smart')
  etherscan.logs.set(address, madeUpOperations(address, 4))
  const verdict = await (await worker.fetch(VERIFY + address)).json()
  expect(verdict).toMatchObject({ mint_eligibility: true, data: `${4 * OPERATION_GAS}` })
  expect(await (await worker.fetch(`/fire/${address}`)).text()).toContain('600,000 gas used')
  expect((await (await worker.fetch('/health')).json()).userOperations).toBe(true)
})

test('with no data, the fire is that of the gas right now, and is cached briefly', async () => {
  const address = madeUpAddress('no data')
  const headersOf = async (query) => (await worker.fetch(FIRE + address + query)).headers
  for (const gasUsed of [49_999, 50_000]) {
    etherscan.histories.set(address, madeUpHistory(address, 1, { gasUsed, firstBlock: HEAD }))
    const [counted, given] = [await headersOf(''), await headersOf(`&data=${gasUsed}`)]
    expect([counted.get('ETag'), counted.get('Cache-Control')]).toEqual([
      given.get('ETag'),
      'public, max-age=60',
    ])
  }
  etherscan.calls = []
  expect([(await worker.fetch(`${FIRE}${address}&size=1`)).status, etherscan.calls]).toEqual([400, []])
})

test('with no data, an unfinished count draws no fire', async () => {
  const address = madeUpAddress('long')
  etherscan.histories.set(address, madeUpHistory(address, 45_000))
  const response = await worker.fetch(FIRE + address)
  expect([response.status, (await response.json()).code]).toEqual([503, 'history_incomplete'])
})

test('a query that stays silent is narrowed, and the address gets its verdict', async () => {
  const address = madeUpAddress('silent')
  const rows = madeUpHistory(address, 5, { gap: 5_000_000 })
  etherscan.histories.set(address, rows)
  etherscan.isSlow = (query) =>
    query.address === address && Math.min(rangeOf(query)[1], HEAD) - rangeOf(query)[0] > 9e6
  let answer = {}
  for (let requests = 0; requests < 3 && !answer.data; requests++)
    answer = await (await worker.fetch(VERIFY + address)).json()
  expect(answer.data).toBe(`${sentGas(address, rows)}`)
})

test('a slow checkpoint write outlives its request', async () => {
  const instrumented = await start({ main: 'test/support/instrumented-worker.ts' })
  onTestFinished(() => instrumented.close())
  const { CACHE_KV } = await instrumented.env()
  for (const [rows, status] of [
    [3, 200],
    [45_000, 503],
  ]) {
    const address = madeUpAddress(`slow write ${rows}`)
    etherscan.histories.set(address, madeUpHistory(address, rows))
    expect((await instrumented.fetch(VERIFY + address, { headers: { 'X-Fault': 'kv:slow' } })).status).toBe(
      status,
    )
    await vi.waitFor(async () => expect(JSON.stringify(await CACHE_KV.list())).toContain(address), 15_000)
  }
})

test('the Worker’s lines hold no address, and Cloudflare is told to drop queries and to keep workers.dev', () => {
  expect(worker.logs.join()).toContain('"route":"/fire/:address"')
  expect(worker.logs.join()).not.toContain('0x')
  expect(unstable_readConfig({ config: join(root, 'wrangler.toml') })).toMatchObject({
    workers_dev: true,
    observability: { redact_query_string: true, logs: { invocation_logs: false } },
  })
})
