// What format 1 stored must open in every later release. Add vectors for a new format; never change these.
import { expect, test } from 'vitest'
import { checkpointKey, loadCheckpoints } from '../../src/gas/checkpoint.ts'
import { bytesOf } from '../support/images.ts'
import { startWorker } from '../support/worker.ts'
import stored from '../vectors/stored-v1.json' with { type: 'json' }

test.each([
  ['r2', 'IMAGES_BUCKET', 'customMetadata'],
  ['kv', 'CACHE_KV', 'metadata'],
])('an image that format 1 put in %s is served from there', async (source, binding, field) => {
  const { path, key, metadata, base64 } = stored.image
  const worker = await startWorker()
  await (await worker.env())[binding].put(key, new Uint8Array(Buffer.from(base64, 'base64')), {
    [field]: metadata,
  })
  const response = await worker.fetch(path)
  expect([response.headers.get('X-Image-Source'), (await bytesOf(response)).toString('base64')]).toEqual([
    source,
    base64,
  ])
  await worker.close()
})

test('a checkpoint of format 1 is found and read', async () => {
  const key = checkpointKey({ url: 'https://api.etherscan.io/v2/api', chainId: 1 }, `0x${'1'.repeat(40)}`)
  const kv = new Map([[stored.checkpoint.key, stored.checkpoint.value]])
  const saved = await loadCheckpoints({ get: async (name) => kv.get(name) }, key)
  expect(saved.stored).toEqual({ nextBlock: 20_000_001, gas: 1_052_390n })
})
