import { afterAll, beforeAll, expect, test } from 'vitest'
import * as gasfire from '../src/index.ts'
import * as helpers from '../src/links/index.ts'
import { madeUpAddress } from './support/histories.ts'
import { startWorker } from './support/worker.ts'

let host
beforeAll(async () => {
  host = await startWorker({ main: 'test/support/mounted-worker.ts' })
})
afterAll(() => host.close())

const etagOf = async (path) => (await host.fetch(path)).headers.get('ETag')

test('the exports, which may be added to and never taken from', () => {
  expect(Object.keys(gasfire).sort().join(' ')).toBe(
    'Box Drawing Logo Masthead Picture Text calendarLeaf cardUrl column createApp defineTemplate field filling heading html inkOn isLight metaTags notFound registerFramework row sizes templates themes withCards',
  )
  expect(Object.keys(helpers).sort()).toEqual(['cardUrl', 'metaTags'])
})

test("a mounted app serves under its path, and leaves the host's routes alone", async () => {
  expect(await etagOf('/og/og/a/og/b')).toBe((await etagOf('/og/api/og?title=a/og/b')) ?? 'an ETag')
  const own = await host.fetch('/og/own')
  expect([await own.text(), own.headers.get('X-Content-Type-Options')]).toEqual(['the host’s own', null])
})

test.each(['/plain', '/alone'])('%s answers with or without a slash at the end', async (mount) => {
  for (const path of ['', '/'])
    expect(await (await host.fetch(mount + path)).text()).toContain(`data-root="${host.url}${mount}"`)
  expect(await etagOf(`${mount}/api/og/?title=a`)).toBe((await etagOf(`${mount}/og/a/`)) ?? 'an ETag')
  expect((await host.fetch(`${mount}/other`)).status).toBe(404)
})

test('with gas: false there is no gas route, and no word of one', async () => {
  const address = madeUpAddress(1)
  for (const path of [`/fire/${address}`, '/api/v1/gasfire/verify', '/api/v1/gasfire/render-image'])
    expect((await host.fetch(`/alone${path}?address=${address}&data=1`)).status).toBe(404)
  for (const path of ['/alone', '/alone/health']) {
    const text = (await (await host.fetch(path)).text()).replaceAll('/_gasfire/', '')
    expect(text).not.toMatch(/fire|verif|etherscan|signer|tier/i)
  }
  expect(await (await host.fetch('/plain')).text()).toContain('Powered by Etherscan APIs')
})

test('its pages link under that path, and the brand stays text', async () => {
  const playground = await (await host.fetch('/og')).text()
  expect(playground).toContain(`data-root="${host.url}/og"`)
  expect(playground).toContain('&lt;Acme &amp; Co&gt;')
  expect(playground).not.toContain('<Acme')
  expect(await (await host.fetch(`/og/fire/${madeUpAddress(1)}`)).text()).toContain(
    `content="${host.url}/og/fire/0x`,
  )
})

test("a brand's font is used, and a file that is no font is named", async () => {
  expect(await etagOf('/og/og/Type')).not.toBe(await etagOf('/plain/og/Type'))
  expect((await (await host.fetch('/broken/og/Type')).json()).error).toContain(
    '/samples/logo.svg is not a TTF, OTF or WOFF font',
  )
})
