import { randomBytes } from 'node:crypto'
import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Downloads } from '../../src/pictures/download.ts'

const MB = 2 ** 20

/** A host with no delay, on a clock that stands still: a card that has to wait for room never gets its file. */
function hostOf(answer) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
  vi.stubGlobal('fetch', async ({ pathname }) => answer(Number(pathname.slice(1))))
  const cards = []
  onTestFinished(async () => {
    for (let round = 0; round < cards.length; round++) {
      for (const downloads of cards) downloads.release()
      await vi.advanceTimersByTimeAsync(20)
    }
    vi.useRealTimers()
    vi.unstubAllGlobals()
  })
  const arrived = []
  return {
    arrived,
    async ask(...lengths) {
      for (const length of lengths) {
        cards.push(new Downloads({ allows: () => true }))
        const file = cards.at(-1).get(new URL(`https://pictures.test/${length}`))
        file.then((bytes) => arrived.push(bytes.length))
      }
      for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate)
    },
  }
}

function inPieces(length, headers) {
  const pieces = Array.from({ length: Math.ceil(length / 16_000) }, (_, at) =>
    Math.min(16_000, length - at * 16_000),
  )
  return new Response(ReadableStream.from(pieces.map((size) => new Uint8Array(size))), { headers })
}

const packedLength = `${gzipSync(randomBytes(1000)).length}`

test.each([
  ['no length', {}],
  ['the length of their gzip', { 'Content-Encoding': 'gzip', 'Content-Length': packedLength }],
])('thirty files of 200 KB with %s take only their own room', async (_, headers) => {
  const { ask, arrived } = hostOf((length) => inPieces(length, headers))
  await ask(...Array(30).fill(200_000))
  expect(arrived).toEqual(Array(30).fill(200_000))
})

test("a small file does not wait behind other cards' large ones", async () => {
  const { ask, arrived } = hostOf(inPieces)
  await ask(9 * MB, 9 * MB)
  await ask(5000)
  expect(arrived).toEqual([9 * MB, 5000])
})
