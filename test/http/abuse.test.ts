import { expect, onTestFinished, test } from 'vitest'
import { cardUrl } from '../../src/links/index.ts'
import { startEtherscan } from '../support/etherscan.ts'
import { madeUpAddress, madeUpHistory } from '../support/histories.ts'
import { SIGNER_ADDRESS, SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { keysIn } from '../support/stores.ts'
import { startWorker } from '../support/worker.ts'

const secret = 'a signing secret for tests'
const address = madeUpAddress('abuse')

async function start(vars, overrides) {
  const etherscan = await startEtherscan({ historyOf: (address) => madeUpHistory(address, 3) })
  const worker = await startWorker({ vars: { ...etherscan.vars, SIGNER_PRIVATE_KEY, ...vars }, ...overrides })
  onTestFinished(() => Promise.all([worker.close(), etherscan.close()]))
  return { worker, etherscan }
}

test('with a secret, a card needs its signature, and the Phi and fire routes do not', async () => {
  const { worker } = await start({ URL_SIGNING_SECRET: `${secret}\n` })
  const statusOf = async (path) => (await worker.fetch(path)).status
  const sig = new URL(
    await cardUrl(worker.url, { title: 'Café 100%', site: 'a&b' }, { secret }),
  ).searchParams.get('sig')

  for (const path of [
    `/api/og?title=Caf%C3%A9+100%25&site=a%26c&sig=${sig}`,
    `/api/og?title=Caf%C3%A9+100%25&site=a%26b&author=added&sig=${sig}`,
    `/api/og?title=Caf%C3%A9+100%25&sig=${sig}`,
    `/api/og?title=Caf%C3%A9+100%25&site=a%26b&sig=${sig.slice(2)}`,
    `/og/Other?title=Caf%C3%A9+100%25&site=a%26b&sig=${sig}`,
    '/api/og?title=a&theme=not-even-parsed',
    '/api/preview?title=a',
    '/og/a',
  ]) {
    expect([path, await statusOf(path)]).toEqual([path, 403])
  }
  expect(await keysIn(worker)).toEqual([])

  for (const path of [
    `/api/og?sig=${sig}&title=Caf%c3%a9+100%&amp;site=%61%26b&utm_source=x&theme=`,
    `/og/Caf%C3%A9%20100%25.png?site=a%26b&sig=${sig.toUpperCase()}`,
    `/api/v1/gasfire/verify?address=${address}`,
    `/api/v1/gasfire/render-image?address=${address}&data=1`,
    `/fire/${address}/card.png`,
  ]) {
    expect([path, await statusOf(path)]).toEqual([path, 200])
  }

  const health = await (await worker.fetch('/health')).text()
  expect(JSON.parse(health)).toMatchObject({
    verifier: { ready: true },
    signer: SIGNER_ADDRESS,
    cards: { signed: true },
  })
  expect(worker.logs.join()).toContain('"route":"/api/og"')
  expect(health + worker.logs).not.toMatch(
    new RegExp(`${secret}|${SIGNER_PRIVATE_KEY.slice(2)}|LOCALETHERSCAN`),
  )
})

const limitOf = (name, limit) => ({ [name]: { namespace_id: name, simple: { limit, period: 60 } } })

/** Asks until it is refused. The limiter's window may turn meanwhile, which lets up to twice the limit through. */
async function untilLimited(ask) {
  for (let n = 0; n < 7; n++) {
    const response = await ask(n)
    if (response.status !== 200)
      return [n >= 2, response.status, response.headers.get('Retry-After'), (await response.json()).code]
  }
}
const LIMITED = [true, 429, '60', 'rate_limited']

test('renders and gas counts are limited by client; stored images and previews are not counted with them', async () => {
  const ratelimits = {
    ...limitOf('RENDER_LIMITER', 2),
    ...limitOf('VERIFY_LIMITER', 2),
    ...limitOf('PREVIEW_LIMITER', 99),
  }
  const { worker } = await start({}, { ratelimits })
  const from = (ip, path) =>
    worker.miniflare.dispatchFetch(worker.url + path, { headers: { 'CF-Connecting-IP': ip } })

  expect(await untilLimited((n) => from('192.0.2.1', `/og/card-${n}`))).toEqual(LIMITED)
  expect(
    await untilLimited((n) => from('192.0.2.1', `/api/v1/gasfire/verify?address=${madeUpAddress(n)}`)),
  ).toEqual(LIMITED)
  for (let n = 0; n < 5; n++) {
    expect((await from('192.0.2.1', '/og/card-0')).status).toBe(200)
    expect((await from('192.0.2.1', `/api/preview?title=${n}`)).status).toBe(200)
  }
  expect((await from('192.0.2.2', '/og/another')).status).toBe(200)
})

test('crawlers from any number of addresses share one small budget, which leaves verdicts alone', async () => {
  const { worker, etherscan } = await start({}, { ratelimits: limitOf('SHARE_LIMITER', 2) })
  const crawl = (n) =>
    worker.miniflare.dispatchFetch(`${worker.url}/fire/${madeUpAddress(n)}/card.png`, {
      headers: { 'CF-Connecting-IP': `192.0.2.${n}` },
    })
  expect(await untilLimited(crawl)).toEqual(LIMITED)
  expect(etherscan.calls.length).toBeLessThanOrEqual(4)
  expect((await worker.fetch(`/api/v1/gasfire/verify?address=${address}`)).status).toBe(200)
  expect((await worker.fetch(`/fire/${address}/card.png`)).status).toBe(200)
})
