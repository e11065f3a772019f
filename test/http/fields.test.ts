import { createHmac } from 'node:crypto'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { cardUrl } from '../../src/links/index.ts'
import { startWorker } from '../support/worker.ts'

const secret = 'correct horse'
let open
let signed

beforeAll(async () => {
  const main = 'test/support/brand-worker.tsx'
  open = await startWorker({ main })
  signed = await startWorker({ main, vars: { URL_SIGNING_SECRET: secret } })
})
afterAll(() => Promise.all([open.close(), signed.close()]))

/** A card's ETag, or an error's code. */
async function answerTo(url) {
  const response = await fetch(url)
  return response.ok ? response.headers.get('ETag') : (await response.json()).code
}
const isOtherCardThan = (card) => (answer) => answer.startsWith('"') && answer !== card
const offer = (query) => answerTo(`${open.url}/api/og?template=offer&title=Kettle&${query}`)
const signedOffer = (fields) =>
  cardUrl(signed.url, { template: 'offer', title: 'Kettle', fields }, { secret })

test('fields are in the key, and equivalent input is the same card', async () => {
  const card = await offer('salePrice=5&badge=Sale')
  expect(card).toMatch(/^"/)
  expect(await offer('BADGE=+sale&amp;saleprice=5.0&utm_source=x')).toBe(card)
  expect(await offer('salePrice=6&badge=Sale')).toSatisfy(isOtherCardThan(card))
  expect(await offer('salePrice=five')).toBe('invalid_saleprice')
})

test('a picture field is held to IMAGE_HOSTS, and named when it fails', async () => {
  expect(await offer('photo=http://127.0.0.1:1/a.png')).toBe('image_host_not_allowed')
  expect(await offer('photo=/samples/hills.svg')).toSatisfy(isOtherCardThan(await offer('')))
  const { headers } = await open.fetch('/og/Kettle?template=offer&photo=/none.png')
  expect(headers.get('X-Image-Warning')).toMatch(/^photo is missing/)
})

test("workerd writes a date in the card's language", async () => {
  expect(await offer('lang=fr&date=2026-08-03')).toBe(await offer('lang=fr&date=3+août+2026'))
  expect(await offer('lang=ja&date=2026-08-03')).toBe(await offer('lang=ja&date=2026年8月3日'))
})

test('a signed field cannot be changed, removed or joined by another', async () => {
  const url = await signedOffer({ salePrice: 5, perks: ['a', 'b'] })
  const card = await offer('saleprice=5&perks=a,b')
  expect([await answerTo(url), await answerTo(`${url}&utm_source=x`)]).toEqual([card, card])
  for (const changed of [
    url.replace('saleprice=5', 'saleprice=1'),
    url.replace('saleprice=5', ''),
    url.replace('perks=a%2Cb&saleprice', 'perks%3Da%252Cb%26saleprice'),
    `${url}&badge=sale`,
  ])
    expect(await answerTo(changed)).toBe('invalid_signature')
})

test('a URL that was signed with no fields stays valid, and what it carries besides is not shown', async () => {
  const query = 'template=offer&title=Kettle'
  const url = `${signed.url}/api/og?${query}&sig=${createHmac('sha256', secret).update(query).digest('hex')}`
  const card = await offer('')
  for (const extra of ['', '&saleprice=1', '&saleprice=junk&v=2']) {
    expect(await answerTo(url + extra)).toBe(card)
    expect(await answerTo((url + extra).replace('/api/og', '/api/preview'))).toBe(card)
  }
})

test('a URL stays valid when its template has lost one of its fields', async () => {
  expect(await answerTo(await signedOffer({ salePrice: 5, retired: 'x' }))).toBe(await offer('saleprice=5'))
})

test('a thumbnail needs no signature, so it takes no parameter and loads no data', async () => {
  const thumbnail = (path) => answerTo(`${signed.url}/api/thumbnail/${path}`)
  expect(await thumbnail('offer?title=Mine&saleprice=1')).toBe(
    await offer('saleprice=49&perks=Quiet|1,7+litres'),
  )
  expect(await thumbnail('stock')).toBe('card_not_found')
})
