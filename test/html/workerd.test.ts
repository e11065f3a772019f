import sharp from 'sharp'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { render } from '../../src/og.ts'
import { sourcesOf } from '../support/bundle.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { startWorker } from '../support/worker.ts'

const main = 'test/support/og-worker.ts'
const blue = await sharp({ create: { width: 4, height: 4, channels: 3, background: '#00f' } })
  .png()
  .toBuffer()
const pixelsOf = async (response) => decoded(await bytesOf(await response))

let bound
beforeAll(async () => {
  bound = await startWorker({ main, outboundService: () => new Response(blue) })
})
afterAll(() => bound.close())

test('the bundle has neither Hono nor viem', async () => {
  const sources = await sourcesOf(main)
  expect(sources).toContain('wasm/built/satori.js')
  expect(sources).not.toMatch(/node_modules\/(?:hono|viem)\//)
})

test("a handler that returns it at once sends Node's pixels, with their length", async () => {
  const response = await bound.fetch('/scripts')
  const bytes = await bytesOf(response)
  const inNode = await render(
    { type: 'div', props: { tw: 'text-4xl', children: 'Hello 中文 🔥' } },
    { width: 400, height: 100 },
  )
  expect([response.headers.get('Content-Length'), digest((await decoded(bytes)).data)]).toEqual([
    `${bytes.length}`,
    digest((await decoded(inNode.bytes)).data),
  ])
})

test('pictures come from the assets and from any https host', async () => {
  expect((await pixelsOf(bound.fetch('/asset'))).at(10, 50)[3]).toBe(255)
  expect((await pixelsOf(bound.fetch('/remote'))).at(10, 50)).toEqual([0, 0, 255, 255])
})

test('a mistake is a 500 that names it, and the next image is drawn', async () => {
  const response = await bound.fetch('/mistake')
  expect([response.status, await response.text()]).toEqual([500, expect.stringContaining('<p> (div > p)')])
  expect((await bound.fetch('/text')).status).toBe(200)
})
