import { setTimeout as sleep } from 'node:timers/promises'
import sharp from 'sharp'
import { expect, onTestFinished, test, vi } from 'vitest'
import { within } from '../../src/async/deadline.ts'
import { CardBudget } from '../../src/pictures/budget/card-budget.ts'
import { Downloads } from '../../src/pictures/download.ts'
import { openPicture, pictureAt } from '../../src/pictures/picture.ts'
import { samples } from '../support/cards.ts'
import { serve } from '../support/loopback.ts'

const toOnly = (server) => ({ allows: ({ origin }) => origin === server.url })

test('a borrowed file goes with its card, and so do its pixels until they are wanted again', async () => {
  const jpeg = await sharp(samples.image).jpeg().toBuffer()
  const server = await serve((_, response) => response.end(jpeg))
  onTestFinished(() => server.close())
  async function bytesLeft() {
    const size = { width: 400, height: 300 }
    const [downloads, budget] = [new Downloads(toOnly(server)), new CardBudget(size)]
    const file = await downloads.borrow(new URL(server.url))
    const { data } = await pictureAt(openPicture('/a', file, budget.of('/a')), size, {})
    downloads.release()
    expect([file.length, data.length]).toEqual([0, 480_000])
    budget.freePixels()
    return data.length
  }
  expect([await bytesLeft(), await bytesLeft(), await bytesLeft()]).toEqual([0, 480_000, 480_000])
})

/** The most that hold their file at once, of cards that each hold it for a while. */
async function mostAtOnce(cards, borrow) {
  let [holding, most] = [0, 0]
  await Promise.all(
    cards.map(async (downloads) => {
      await borrow(downloads)
      most = Math.max(most, ++holding)
      await sleep(40)
      holding--
      downloads.release()
    }),
  )
  return most
}

test('large files that declare no length take turns, as those that declare it do', async () => {
  const server = await serve((_, response) => response.write(Buffer.alloc(7 * 2 ** 20), () => response.end()))
  onTestFinished(() => server.close())
  const cards = Array.from({ length: 4 }, () => new Downloads(toOnly(server)))
  expect(await mostAtOnce(cards, (downloads) => downloads.borrow(new URL(server.url)))).toBe(1)
})

test('large assets take turns, and small ones do not', async () => {
  const atOnce = (bytes) =>
    mostAtOnce(
      Array.from({ length: 8 }, () => new Downloads()),
      (downloads) => downloads.borrowAsset(`/${bytes}`, async () => new Uint8Array(bytes)),
    )
  expect([await atOnce(4e6), await atOnce(4e6)]).toEqual([3, 1])
  await atOnce(5000)
  expect(await atOnce(5000)).toBe(8)
})

test('two cards that each have a large asset and a large download do not wait for each other', async () => {
  const server = await serve((_, response) => response.end(Buffer.alloc(5e6)))
  onTestFinished(() => server.close())
  const asset = (downloads) => downloads.borrowAsset('/backdrop', async () => new Uint8Array(5e6))
  const download = (downloads) => downloads.borrow(new URL(server.url))
  const [one, other] = [new Downloads(toOnly(server)), new Downloads(toOnly(server))]
  await Promise.all([asset(one), download(other)])
  const finished = []
  await Promise.all([
    download(one).then(() => finished.push('one') && one.release()),
    within(4000, asset(other)).then(() => finished.push('other') && other.release()),
  ])
  expect(finished).toEqual(['other', 'one'])
})

test('outside a Worker, a card waits for room however many are before it', async () => {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  const cards = Array.from({ length: 30 }, async () => {
    const downloads = new Downloads()
    await downloads.borrowAsset('/queue', async () => new Uint8Array(9))
    await new Promise((resolve) => setTimeout(resolve, 2000))
    downloads.release()
  })
  const outcomes = Promise.allSettled(cards)
  await vi.advanceTimersByTimeAsync(30_000)
  expect((await outcomes).filter(({ reason }) => reason)).toEqual([])
})

test("outside a Worker, what a caller's own fetch sends stays the caller's", async () => {
  const file = new Uint8Array(9)
  vi.stubGlobal('fetch', async () => new Response(ReadableStream.from([file])))
  onTestFinished(() => vi.unstubAllGlobals())
  const downloads = new Downloads({ allows: () => true })
  await downloads.borrow(new URL('https://pictures.test/a.png'))
  downloads.release()
  expect(file).toHaveLength(9)
})
