import { expect, test, vi } from 'vitest'
import { sitePictures } from '../../src/http/site-cards/pictures.ts'

const MB = 2 ** 20
const PIECE = new Uint8Array(MB / 16)

/** A site whose every file has `bytes`, and which counts what has been read of them. */
function siteOf(bytes, headers = {}) {
  const site = { name: 'crumb', hosts: { allows: () => true }, isOwn: true, sent: 0 }
  site.fetch = async () => {
    let left = bytes
    function pull(controller) {
      const piece = PIECE.subarray(0, left)
      controller.enqueue(piece)
      site.sent += piece.length
      left -= piece.length
      if (left === 0) controller.close()
    }
    return new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), { headers })
  }
  return site
}

const cardsOf = (site, length) => Array.from({ length }, () => sitePictures(site, {}))

test.each([
  ['a stated', { 'Content-Length': `${2 * MB}` }],
  ['an unknown', {}],
])('pictures of %s length wait for room when cards come together, and none is lost', async (_, headers) => {
  const site = siteOf(2 * MB, headers)
  let [released, most] = [0, 0]
  const lengths = cardsOf(site, 20).map(async (pictures) => {
    const { length } = await pictures.read('https://crumb.test/a.png')
    await new Promise((resolve) => setTimeout(resolve))
    most = Math.max(most, site.sent - released)
    released += length
    pictures.release()
    return length
  })
  expect(await Promise.all(lengths)).toEqual(Array(20).fill(2 * MB))
  expect(most).toBeLessThan(10 * MB)
})

test('small icons of unknown length do not wait for each other', async ({ onTestFinished }) => {
  // The clock stands still, so an icon that had to wait for room would not arrive.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  const cards = cardsOf(siteOf(5000), 64)
  onTestFinished(() => {
    for (const pictures of cards) pictures.release()
    vi.useRealTimers()
  })
  const lengths = []
  for (const pictures of cards)
    pictures.read('https://crumb.test/icon.png').then(({ length }) => lengths.push(length))
  await vi.advanceTimersByTimeAsync(0)
  expect(lengths).toEqual(Array(64).fill(5000))
})

test('the wait for room is not taken from the time that the host has', async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  onTestFinished(() => vi.useRealTimers())
  const [last, ...first] = cardsOf(siteOf(2 * MB, { 'Content-Length': `${2 * MB}` }), 4)
  for (const pictures of first) await pictures.read('https://crumb.test/a.png')
  const file = last.read('https://crumb.test/a.png')
  await vi.advanceTimersByTimeAsync(3000)
  for (const pictures of first) pictures.release()
  await vi.advanceTimersByTimeAsync(100)
  expect((await file).length).toBe(2 * MB)
  last.release()
})
