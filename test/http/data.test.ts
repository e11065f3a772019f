import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { folderWith } from '../support/folders.ts'
import { serve } from '../support/loopback.ts'
import { keysIn, untilStored } from '../support/stores.ts'
import { startWorker } from '../support/worker.ts'

/** A row is a product, an HTTP status, 'hang', or a function that gives one. */
const rows = {}
const loads = {}
let database
let worker

const start = (options) =>
  startWorker({ main: 'test/support/brand-worker.tsx', vars: { DATABASE: database.url }, ...options })

beforeAll(async () => {
  database = await serve((request, response) => {
    const id = request.url.slice(1)
    loads[id] = (loads[id] ?? 0) + 1
    const row = typeof rows[id] === 'function' ? rows[id]() : (rows[id] ?? 404)
    if (typeof row === 'number') response.writeHead(row).end()
    else if (row !== 'hang') response.end(JSON.stringify(row))
  })
  worker = await start()
})
afterAll(() => Promise.all([worker.close(), database.close()]))

async function get(template, id, from = worker) {
  const response = await from.fetch(`/api/og?template=${template}&id=${id}`)
  const { status, headers } = response
  if (!response.ok) return { status, ...(await response.json()) }
  await response.arrayBuffer()
  const [etag, warning, cache] = ['ETag', 'X-Image-Warning', 'Cache-Control'].map((name) => headers.get(name))
  return { status, etag, warning, seconds: Number(/max-age=(\d+)/.exec(cache)[1]) }
}

test('a burst and the hits after it cost one load, and clients keep the card no longer than we do', async () => {
  rows.burst = { name: 'Kettle' }
  const first = await Promise.all(Array.from({ length: 6 }, () => get('stock', 'burst')))
  rows.burst = { name: 'Changed' }
  const later = await get('stock', 'burst&utm_source=feed')
  expect([loads.burst, new Set([...first, later].map(({ etag }) => etag)).size]).toEqual([1, 1])
  expect(later.seconds).toSatisfy((seconds) => seconds > 200 && seconds <= 300)
})

test('a plain async function is given env, and is kept likewise', async () => {
  rows.bare = { name: 'Kettle' }
  for (const _ of [1, 2]) expect((await get('plain', '&title=bare')).status).toBe(200)
  expect(loads.bare).toBe(1)
})

test('after maxAge the new data is shown', async () => {
  rows.price = { name: '$5' }
  const { etag } = await get('brief', 'price')
  rows.price = { name: '$6' }
  const isNewCard = (answer) => answer.status === 200 && answer.etag !== etag
  await vi.waitFor(async () => expect(await get('brief', 'price')).toSatisfy(isNewCard), 10_000)
  expect(loads.price).toBe(2)
})

test('data that changes between two reads is never stored under the key of the other', async () => {
  rows.moving = () => ({ name: `Read ${loads.moving}` })
  rows.still = { name: 'Read 1' }
  const preview = await worker.fetch('/api/preview?template=live&id=still')
  expect([(await get('live', 'moving')).etag, loads.moving]).toEqual([preview.headers.get('ETag'), 1])
})

test.each([
  [500, 502, 'data_unavailable', "The template could not load the card's data."],
  ['hang', 503, 'data_timeout', "The card's data did not load within 5 s. Try again."],
])('a load of %s gives an error, or the last good card if there is one', async (row, status, code, error) => {
  const [known, unknown] = [`known-${row}`, `unknown-${row}`]
  rows[known] = { name: known }
  const { etag } = await get('live', known)
  Object.assign(rows, { [known]: row, [unknown]: row })
  const standIn = { status: 200, etag, seconds: 60, warning: expect.stringContaining(code) }
  expect(await Promise.all([get('live', known), get('live', unknown)])).toEqual([
    standIn,
    { status, code, error },
  ])
  expect([await get('live', known), loads[known]]).toEqual([standIn, 2])

  rows[unknown] = { name: 'Back' }
  expect(await get('live', unknown)).toMatchObject({ status: 200, warning: null })
})

test('what is gone is a 404, and its old card does not come back when the source fails', async () => {
  rows.gone = { name: 'Withdrawn' }
  await get('live', 'gone')
  rows.gone = 404
  expect(await get('live', 'gone')).toEqual({
    status: 404,
    code: 'card_not_found',
    error: 'There is no product gone.',
  })
  rows.gone = 500
  expect((await get('live', 'gone')).status).toBe(502)
})

test('a card that lacks its picture is not kept, and a new isolate serves a kept one with no load', async () => {
  const persist = folderWith()
  const first = await start({ persist })
  Object.assign(rows, { kept: { name: 'Kept' }, lacking: { name: 'Lacking', picture: '/none.png' } })
  expect([(await get('stock', 'lacking', first)).warning, loads.lacking]).toEqual([
    expect.stringContaining('missing'),
    1,
  ])
  const { etag } = await get('stock', 'kept', first)
  await Promise.all([untilStored(first, 'names/v1/', 1), untilStored(first, 'cards/v1/', 1)])
  await first.close()

  const second = await start({ persist })
  onTestFinished(() => second.close())
  expect([(await get('stock', 'kept', second)).etag, loads.kept]).toEqual([etag, 1])
  expect(await keysIn(second)).toHaveLength(2)
})
