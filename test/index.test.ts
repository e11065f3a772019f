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
    'Box Drawing Picture Text cardUrl createApp defineTemplate field metaTags notFound sizes templates themes',
  )
  expect(Object.keys(helpers).sort()).toEqual(['cardUrl', 'metaTags'])
})

test("a mounted app serves under its path, and leaves the host's routes alone", async () => {
  expect(await etagOf('/og/og/a/og/b')).toBe((await etagOf('/og/api/og?title=a/og/b')) ?? 'an ETag')
  const own = await host.fetch('/og/own')
  expect([await own.text(), own.headers.get('X-Content-Type-Options')]).toEqual(['the host’s own', null])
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
