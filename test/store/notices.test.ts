import { expect, onTestFinished, test, vi } from 'vitest'
import { metadataOf, openRecord, tagged } from '../../src/store/record.ts'
import { timed } from '../support/client.ts'
import { untilStored } from '../support/stores.ts'
import { startWorker } from '../support/worker.ts'

const bytes = Uint8Array.of(1, 2, 3)

test.each([
  [
    ['no font for U+13000', 'logo “é” has\r\na filter'],
    /^no font for U\+13000; logo \?\?\? has\?\?a filter$/,
  ],
  [['"'.repeat(3000)], /^"{400,}\.\.\.$/],
])('notices are stored as one short line of ASCII, and read back the same: %#', (notices, expected) => {
  const image = tagged({ bytes, format: 'png', notices })
  const metadata = metadataOf(image)
  expect(image.notices).toEqual([expect.stringMatching(expected)])
  expect(JSON.stringify(metadata).length).toBeLessThanOrEqual(1024)
  expect(openRecord({ bytes, metadata })).toEqual(image)
})

test('an image with no notices is stored as format 1 always was', () => {
  const metadata = metadataOf(tagged({ bytes, format: 'png', notices: [] }))
  expect(Object.keys(metadata)).toEqual(['version', 'format', 'digest'])
})

test('an image with a notice is stored, and says so from every store with its usual cache life', async () => {
  const worker = await startWorker()
  onTestFinished(() => worker.close())
  /** A new host is a new data centre. */
  async function expectFrom(source, host) {
    expect(
      (await timed(`${worker.url}/og/Glyph%20%F0%93%80%80`, { headers: { host } })).headers,
    ).toMatchObject({
      'x-image-source': source,
      'x-image-warning': 'no font for U+13000',
      'cache-control': 'public, max-age=86400',
    })
  }
  await expectFrom('render', 'one.test')
  await untilStored(worker, 'cards/v1/', 1)
  await expectFrom('edge', 'one.test')
  await expectFrom('r2', 'two.test')
  await vi.waitFor(
    async () => expect((await (await worker.env()).CACHE_KV.list()).keys).toHaveLength(1),
    10_000,
  )
  await expectFrom('kv', 'three.test')
})
