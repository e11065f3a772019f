import ogs from 'open-graph-scraper'
import { getAddress, zeroAddress } from 'viem'
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest'
import { notOk, startEtherscan } from '../support/etherscan.ts'
import { madeUpAddress } from '../support/histories.ts'
import { bytesOf, decoded } from '../support/images.ts'
import { SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { startWorker } from '../support/worker.ts'

const address = getAddress(madeUpAddress('named'))
const SPECIAL = { 'unknown.eth': undefined, 'cleared.eth': zeroAddress, 'name.base.eth': 'offchain' }
let etherscan
let worker

beforeAll(async () => {
  etherscan = await startEtherscan({ addressOf: (name) => (name in SPECIAL ? SPECIAL[name] : address) })
  const vars = { ...etherscan.vars, SIGNER_PRIVATE_KEY, CHAIN_ID: '8453', ETHERSCAN_CALLS_PER_SECOND: '1000' }
  worker = await startWorker({ vars, ratelimits: {} })
})
beforeEach(() => {
  etherscan.calls = []
  etherscan.intercept = () => undefined
})
afterAll(() => Promise.all([worker.close(), etherscan.close()]))

const open = (name, query = '', headers = {}) =>
  worker.fetch(`/fire/${encodeURIComponent(name)}${query}`, { redirect: 'manual', headers })

test('a name, however typed, redirects to its address’s page, for one call on Ethereum', async () => {
  for (const name of ['kettle.eth', ' Kettle.ETH\u200e', 'ｋettle.eth']) {
    const { status, headers } = await open(name)
    expect([status, headers.get('Location')]).toEqual([302, `${worker.url}/fire/${address}`])
  }
  expect(etherscan.calls).toMatchObject([{ action: 'eth_call', chainid: '1' }])
})

test('format=json gives the normalised name and its address', async () => {
  expect(await (await open('👩‍🚀.Team.eth', '?format=json')).json()).toEqual({
    name: '👩‍🚀.team.eth',
    address,
  })
})

test.each([
  ['unknown.eth', 404, 'ens_not_found', 'is unknown or has no address.'],
  ['cleared.eth', 404, 'ens_not_found', 'is unknown or has no address.'],
  ['name.base.eth', 400, 'ens_offchain', 'needs an off-chain lookup'],
  ['<b>.eth', 400, 'invalid_ens_name', 'not a valid ENS name'],
  [`${'a'.repeat(300)}.eth`, 400, 'invalid_ens_name', 'not a valid ENS name'],
])('wrong name %# gets a message that says why, as JSON or as a page', async (name, status, code, words) => {
  const json = await open(name)
  expect([json.status, await json.json()]).toEqual([status, { code, error: expect.stringContaining(words) }])
  const page = await open(name, '', { Accept: 'text/html' })
  const html = await page.text()
  expect([page.status, html.includes(words), html.includes('<b>')]).toEqual([status, true, false])
  expect(etherscan.calls).toHaveLength(code === 'invalid_ens_name' ? 0 : 1)
})

test.each([
  [notOk('Invalid API Key'), 'explorer_key_refused'],
  [{ jsonrpc: '2.0', result: '0x1234' }, 'explorer_malformed'],
  [{ jsonrpc: '2.0', error: { code: -32000, message: 'header not found' } }, 'explorer_error'],
])('a failure at Etherscan (%#) is not taken for an unknown name, nor remembered', async (reply, code) => {
  const name = `${code.replaceAll('_', '-')}.eth`
  etherscan.intercept = () => reply
  expect((await (await open(name, '?format=json')).json()).code).toBe(code)
  etherscan.intercept = () => undefined
  expect((await open(name)).status).toBe(302)
})

test('a revert that comes with no reason names both causes', async () => {
  etherscan.intercept = () => ({ jsonrpc: '2.0', error: { code: -32000, message: 'execution reverted' } })
  expect((await (await open('bare.eth')).json()).error).toContain('no address, or needs an off-chain lookup')
})

test('names draw on the share budget, and past it a crawler still gets tags', async () => {
  const ratelimits = { SHARE_LIMITER: { namespace_id: 'share', simple: { limit: 1, period: 60 } } }
  const limited = await startWorker({ vars: etherscan.vars, ratelimits })
  onTestFinished(() => limited.close())
  let response
  for (let n = 0; n < 3 && response?.status !== 200; n++)
    response = await limited.fetch(`/fire/name${n}.eth`, { redirect: 'manual' })
  expect([response.status, response.headers.get('Refresh')]).toEqual([200, '60; url=?reload=1'])
  const [{ url, width, height }] = (await ogs({ html: await response.text() })).result.ogImage
  expect(await decoded(await bytesOf(await fetch(url)))).toMatchObject({ width: +width, height: +height })
})

test.each(['verify', 'render-image'])('Phi’s %s takes no name', async (route) => {
  const response = await worker.fetch(`/api/v1/gasfire/${route}?address=kettle.eth`)
  expect([response.status, (await response.json()).code, etherscan.calls]).toEqual([400, 'ens_name', []])
})
