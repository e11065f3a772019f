import ogs from 'open-graph-scraper'
import { getAddress } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { notOk, startEtherscan } from '../support/etherscan.ts'
import { madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { startWorker } from '../support/worker.ts'

const address = madeUpAddress('shared')
let etherscan
let worker

beforeAll(async () => {
  etherscan = await startEtherscan()
  etherscan.histories.set(address, madeUpHistory(address, 1, { gasUsed: 1_052_390 }))
  worker = await startWorker({
    vars: { ...etherscan.vars, SIGNER_PRIVATE_KEY, ETHERSCAN_CALLS_PER_SECOND: '1000' },
    ratelimits: {},
  })
})
afterAll(() => Promise.all([worker.close(), etherscan.close()]))

async function cardDigest(query = '') {
  const response = await worker.fetch(`/fire/${address}/card.png${query}`)
  expect(response.status).toBe(200)
  return digest(await bytesOf(response))
}

const imageOf = async (page) => (await ogs({ html: await page.text() })).result.ogImage[0].url
const imageNow = async () => imageOf(await worker.fetch(`/fire/${address}`))

test('an independent parser finds absolute tags on the share page, and its image is as they say', async () => {
  const { result } = await ogs({ html: await (await worker.fetch(`/fire/${address}`)).text() })
  const url = `${worker.url}/fire/${getAddress(address)}`
  const image = {
    url: expect.stringMatching(`^${url}/card.png\\?v=1052390-[\\da-f]{8}$`),
    alt: expect.stringContaining('tier 5'),
  }
  expect(result).toMatchObject({
    ogTitle: expect.stringContaining('tier 5: Beacon'),
    ogDescription: '1,052,390 gas used. 3,947,610 gas to Blaze.',
    ogUrl: url,
    ogImage: [{ ...image, width: '1200', height: '630' }],
    twitterCard: 'summary_large_image',
    twitterImage: [image],
  })
  const card = await fetch(result.ogImage[0].url)
  expect(card.headers.get('Cache-Control')).toBe('public, max-age=300')
  expect(await decoded(await bytesOf(card))).toMatchObject({ format: 'png', width: 1200, height: 630 })
})

test('the share page shows the fire burning, and offers it in both formats', async () => {
  const html = await (await worker.fetch(`/fire/${address}`)).text()
  const links = [...html.matchAll(/(?:src|href)="([^"]*render-image[^"]*)"(?: download="([^"]*)")?/g)]
  const typeOf = async (url) => (await fetch(url.replaceAll('&amp;', '&'))).headers.get('Content-Type')
  const name = `gasfire-${address.slice(0, 8)}-beacon`
  expect(await Promise.all(links.map(async ([, url, file]) => [await typeOf(url), file]))).toEqual([
    ['image/svg+xml', undefined],
    ['image/gif', `${name}.gif`],
    ['image/svg+xml', `${name}.svg`],
  ])
})

test('the fire card takes no figure or word from the query, and repeats cost no Etherscan call', async () => {
  const plain = await cardDigest()
  const calls = etherscan.calls.length
  expect(await cardDigest('?data=99999999&gas=1&title=Rich&site=Other&logo=/samples/logo.svg')).toBe(plain)
  expect(etherscan.calls).toHaveLength(calls)
  expect(await cardDigest('?v=99999999-0')).toBe(plain)
})

test('the fire card and its URL follow a new verdict', async () => {
  const [before, url] = [await cardDigest(), await imageNow()]
  expect(await imageNow()).toBe(url)
  etherscan.histories.get(address).push(...madeUpHistory(address, 1, { firstBlock: 2_000_000 }))
  await worker.fetch(`/api/v1/gasfire/verify?address=${address}`)
  expect(await cardDigest()).not.toBe(before)
  expect(await imageNow()).not.toBe(url)
})

test('a card whose URL comes from a later count is not drawn from an earlier one', async () => {
  const before = await cardDigest()
  const rows = etherscan.histories.get(address)
  rows.push(...madeUpHistory(address, 1, { firstBlock: 3_000_000 }))
  expect(await cardDigest()).toBe(before)
  expect(await cardDigest(`?v=${sentGas(address, rows)}-0`)).not.toBe(before)
})

test('a long history gives tags and a card at once, then progress, then the result at the plain link', async () => {
  const long = getAddress(madeUpAddress('long'))
  etherscan.histories.set(long.toLowerCase(), madeUpHistory(long.toLowerCase(), 50_000))
  let page = await worker.fetch(`/fire/${long}`)
  expect([page.status, page.headers.get('Cache-Control')]).toEqual([200, 'no-store'])
  const early = await imageOf(page)
  const { headers } = await fetch(early)
  expect([headers.get('Content-Type'), headers.get('Cache-Control')]).toEqual([
    'image/png',
    'public, max-age=60',
  ])

  const blocks = []
  while (page.headers.has('Refresh')) {
    page = await fetch(new URL(page.headers.get('Refresh').split('url=')[1], page.url))
    blocks.push(...((await page.clone().text()).match(/counted up to block \d+/) ?? []))
  }
  expect(new Set(blocks).size).toBeGreaterThan(1)
  expect(page.url).toBe(`${worker.url}/fire/${long}`)
  expect(await page.clone().text()).toMatch(
    /<h1>Inferno<.*Tier 8 of 8.*Powered by <a href="https:\/\/etherscan.io/s,
  )
  expect(await imageOf(page)).not.toBe(early)
})

test.each([
  ['is silent', () => true, '', '2; url=?reload=1'],
  ['refuses the key', () => notOk('Invalid API Key'), '', null],
  ['shuts us out', () => notOk('Too many invalid api key attempts'), '?reload=3', '30; url=?reload=4'],
  ['shuts us out for long', () => notOk('Too many invalid api key attempts'), '?reload=40', null],
])(
  'when Etherscan %s, the page has tags and no tier, and reloads only if that can help',
  async (name, fault, query, refresh) => {
    etherscan.intercept = fault
    const page = await worker.fetch(`/fire/${madeUpAddress(name)}${query}`)
    etherscan.intercept = () => undefined
    expect([page.status, page.headers.get('Refresh')]).toEqual([200, refresh])
    expect(await page.clone().text()).not.toMatch(/burns at|aria-current/)
    expect(await imageOf(page)).toContain('card.png?v=uncounted-')
  },
)

test('when Etherscan fails, an unknown address gets an error and no invented tier', async () => {
  etherscan.intercept = () => notOk('Invalid API Key')
  const response = await worker.fetch(`/fire/${madeUpAddress('unknown')}/card.png`)
  etherscan.intercept = () => undefined
  expect([response.status, (await response.json()).code]).toEqual([502, 'explorer_key_refused'])
})

test.each(['/', `/fire/${address}`])('%s has a strict CSP and nosniff', async (path) => {
  const { headers } = await worker.fetch(path)
  expect(headers.get('Content-Security-Policy')).toMatch(/^default-src 'none';(?!.*(?:unsafe|https?:|\*))/)
  expect(headers.get('X-Content-Type-Options')).toBe('nosniff')
})
