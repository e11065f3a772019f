import { getAddress } from 'viem'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { tiers } from '../../src/fire/tiers.ts'
import { startEtherscan } from '../support/etherscan.ts'
import { decodedGif } from '../support/gif.ts'
import { madeUpAddress, madeUpHistory } from '../support/histories.ts'
import { bytesOf, digest } from '../support/images.ts'
import { startWorker } from '../support/worker.ts'
import golden from '../vectors/motion.json' with { type: 'json' }

const FIRE = '/api/v1/gasfire/render-image'
let worker

beforeAll(async () => {
  worker = await startWorker({ ratelimits: {} })
})
afterAll(() => worker.close())

test.each([golden.fires[1], golden.fires[7]])(
  'workerd serves the golden tier $tier for good',
  async ({ address, tier, svg, frames }) => {
    const query = `?address=${address}&data=${tiers[tier - 1].from}`
    const [gif, moving] = await Promise.all(
      ['gif', 'svg'].map((format) => worker.fetch(`${FIRE}.${format}${query}`)),
    )
    expect(Object.fromEntries(gif.headers)).toMatchObject({
      'content-type': 'image/gif',
      'cache-control': 'public, max-age=31536000, immutable',
    })
    expect(moving.headers.get('Content-Security-Policy')).toBe(
      "default-src 'none'; style-src 'unsafe-inline'; sandbox",
    )
    expect([digest((await decodedGif(await bytesOf(gif))).data), digest(await bytesOf(moving))]).toEqual([
      frames,
      svg,
    ])
  },
)

test.each(['gif', 'svg'])('the %s is kept by tier, apart from the still', async (format) => {
  const address = madeUpAddress(`kept ${format}`)
  const get = async (path) => {
    const response = await worker.fetch(`${path}&size=64`)
    return [response.headers.get('X-Image-Source') === 'render', digest(await bytesOf(response))]
  }
  const [, still] = await get(`${FIRE}?address=${address}&data=50000&format=svg`)
  const [isNew, first] = await get(`${FIRE}.${format}?address=${address}&data=50000`)
  expect([isNew, first === still]).toEqual([true, false])
  expect(await get(`${FIRE}.${format}?address=${getAddress(address)}&data=99999`)).toEqual([false, first])
  expect((await get(`${FIRE}.${format}?address=${address}&data=100000`))[1]).not.toBe(first)
})

test.each([
  ['.gif?data=1', 'address'],
  [`.gif?address=${madeUpAddress(1)}`, 'data'],
  [`.gif?address=${madeUpAddress(1)}&data=1&size=1025`, 'from 64 to 1024'],
  [`.svg?address=${madeUpAddress(1)}&data=1&size=2049`, 'from 64 to 2048'],
])('%s is refused', async (rest, cause) => {
  const response = await worker.fetch(FIRE + rest)
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(cause)])
})

test('with an Etherscan key and no data, the gas is counted and the answer is kept for a minute', async () => {
  const etherscan = await startEtherscan({
    historyOf: (owner) => madeUpHistory(owner, 1, { gasUsed: 1_052_390 }),
  })
  const keyed = await startWorker({ vars: etherscan.vars })
  onTestFinished(() => Promise.all([keyed.close(), etherscan.close()]))
  for (const format of ['gif', 'svg']) {
    const path = `${FIRE}.${format}?address=${madeUpAddress('counted')}&size=64`
    const [counted, given] = [await keyed.fetch(path), await keyed.fetch(`${path}&data=1052390`)]
    expect(counted.headers.get('Cache-Control')).toMatch(/^public, max-age=60\b/)
    expect(digest(await bytesOf(counted))).toBe(digest(await bytesOf(given)))
  }
})
