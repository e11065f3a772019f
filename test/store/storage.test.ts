import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { timed } from '../support/client.ts'
import { startEtherscan } from '../support/etherscan.ts'
import { madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'
import { decoded } from '../support/images.ts'
import { SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { keysIn, untilStored } from '../support/stores.ts'
import { startWorker } from '../support/worker.ts'

const main = 'test/support/instrumented-worker.ts'
const FIRE = `/api/v1/gasfire/render-image?address=${madeUpAddress('stored')}&data=7`
let hosts = 0

/** Each request comes through a new data centre, unless `host` names an earlier one. */
async function ask(worker, path, { fault = '', host = `centre-${hosts++}.test` } = {}) {
  const answer = await timed(worker.url + path, { headers: { host, 'X-Fault': fault } })
  return {
    ...answer,
    host,
    source: answer.headers['x-image-source'],
    used: JSON.parse(answer.headers['x-counts']),
  }
}

test('an image goes from render to R2, to KV once it is asked for again, and outlives a restart', async () => {
  const persist = mkdtempSync(join(tmpdir(), 'gasfire-stores-'))
  let worker = await startWorker({ main, persist })
  const kvKeys = async () => (await (await worker.env()).CACHE_KV.list()).keys
  const firsts = [await ask(worker, '/api/og?title=Kept&theme=ember'), await ask(worker, FIRE)]
  expect(firsts.map(({ source }) => source)).toEqual(['render', 'render'])
  await untilStored(worker, 'cards/v1/', 1)
  await untilStored(worker, 'fires/v1/', 1)
  expect((await ask(worker, FIRE, firsts[1])).source).toBe('edge')
  expect(await kvKeys()).toEqual([])
  await worker.close()

  worker = await startWorker({ main, persist })
  for (const source of ['r2', 'kv']) {
    for (const [index, path] of ['/api/og?theme=EMBER&title=Kept', FIRE].entries()) {
      const answer = await ask(worker, path)
      expect([answer.source, answer.used.engines, answer.used.limiter]).toEqual([
        source,
        undefined,
        undefined,
      ])
      expect(answer.body.equals(firsts[index].body)).toBe(true)
    }
    await vi.waitFor(async () => expect(await kvKeys()).toHaveLength(2), 10_000)
  }
  expect((await kvKeys()).map(({ expiration }) => expiration > Date.now() / 1000)).toEqual([true, true])
  await worker.close()
  rmSync(persist, { recursive: true })
})

test('a Worker with no store at all still draws', async () => {
  const worker = await startWorker({ kvNamespaces: {}, r2Buckets: {}, ratelimits: {}, cacheAPI: false })
  expect([(await worker.fetch(FIRE)).status, (await worker.fetch('/og/Alone')).status]).toEqual([200, 200])
  await worker.close()
})

describe('faults', () => {
  const historyOf = (address) => madeUpHistory(address, 30)
  let etherscan
  let worker
  beforeAll(async () => {
    etherscan = await startEtherscan({ historyOf })
    worker = await startWorker({ main, vars: { ...etherscan.vars, SIGNER_PRIVATE_KEY } })
  })
  afterAll(() => Promise.all([worker.close(), etherscan.close()]))

  test.each(['assets:throw', 'assets:hang', 'assets:damage'])(
    '%s is a clear error, and nothing of it is kept',
    async (fault) => {
      const { status, body } = await ask(worker, encodeURI('/og/שלום'), { fault })
      expect([status, JSON.parse(body).code]).toEqual([503, 'assets_unavailable'])
      expect(await keysIn(worker, 'cards/')).toEqual([])
    },
  )

  test.each(['throw', 'hang', 'full', 'damage'])(
    'with every store at %s, images and verdicts are still right',
    async (kind) => {
      const fault = ['edge', 'kv', 'r2', 'limiter'].map((store) => `${store}:${kind}`).join(' ')
      const sound = await ask(worker, `/og/${kind}`)
      await vi.waitFor(async () => expect((await ask(worker, `/og/${kind}`)).source).toBe('kv'), 10_000)
      const again = await ask(worker, `/og/${kind}`, { fault, host: sound.host })
      expect([again.source, again.body.equals(sound.body)]).toEqual([
        kind === 'full' ? 'edge' : 'render',
        true,
      ])
      expect((await decoded((await ask(worker, `/og/new-${kind}`, { fault })).body)).width).toBe(1200)

      const address = madeUpAddress(kind)
      const verdict = await ask(worker, `/api/v1/gasfire/verify?address=${address}`, { fault })
      expect(JSON.parse(verdict.body).data).toBe(`${sentGas(address, historyOf(address))}`)
    },
  )

  test('a damaged object in R2 is drawn again and replaced', async () => {
    const sound = await ask(worker, FIRE)
    await untilStored(worker, 'fires/', 1)
    const [key] = await keysIn(worker, 'fires/')
    const { IMAGES_BUCKET } = await worker.env()
    await IMAGES_BUCKET.put(key, 'not a picture')
    const mended = await ask(worker, FIRE)
    expect([mended.source, mended.body.equals(sound.body)]).toEqual(['render', true])
    await vi.waitFor(async () => expect((await IMAGES_BUCKET.head(key)).size).toBe(sound.body.length), 10_000)
  })

  test.each([
    ['resvg_render', `${FIRE}&size=99`],
    ['hb_shape', '/og/Shaped'],
    ['compute', '/og/Painted?template=cover'],
  ])('a WASM trap in %s is a clear error, and the next render is right', async (name, path) => {
    const trapped = await ask(worker, path, { fault: `trap:${name}` })
    expect([trapped.status, JSON.parse(trapped.body).code]).toEqual([500, 'internal_error'])
    await vi.waitFor(() => expect(worker.logs.at(-1)).toContain('RuntimeError'), 10_000)
    const untouched = await startWorker({ main })
    const next = await ask(worker, path)
    expect([next.source, next.body.equals((await ask(untouched, path)).body)]).toEqual(['render', true])
    await untouched.close()
  })
})

test.each([
  ['60 rare Chinese characters', Array.from({ length: 60 }, (_, index) => 0x3400 + index * 457)],
  [
    'every font and emoji pack',
    Array.from({ length: 490 }, (_, index) => (index < 30 ? 0x1f600 + index : 0x100 + index * 112)),
  ],
])("a cold card of %s stays within the free plan's 50 subrequests", async (_, codePoints) => {
  const worker = await startWorker({ main })
  const title = encodeURIComponent(String.fromCodePoint(...codePoints))
  const { status, used } = await ask(
    worker,
    `/api/og?title=${title}&description=${title}&logo=/samples/logo.svg`,
  )
  expect(status).toBe(200)
  // That leaves room for three pictures with three redirects each.
  expect(used.assets + used.edge + used.kv + used.r2 + used.limiter).toBeLessThanOrEqual(38)
  await worker.close()
})
