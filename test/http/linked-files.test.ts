import { afterAll, expect, test } from 'vitest'
import { packageFile } from '../support/fonts.ts'
import { googleFonts } from '../support/google-fonts.ts'
import { serve } from '../support/loopback.ts'
import { startWorker } from '../support/worker.ts'

const poppins = packageFile('@fontsource/poppins/files/poppins-latin-400-normal.woff2')
const google = await googleFonts()
const sheets = {}

/** As Cloudflare does with a request's connections, it serves six fonts at a time and queues the rest. */
const queue = Array(6).fill(Promise.resolve())
const site = await serve(({ url }, response) => {
  if (sheets[url]) return response.end(sheets[url])
  const slowly = () => new Promise((resolve) => setTimeout(() => resolve(response.end(poppins)), 1100))
  queue.push(queue.shift().then(slowly))
})
const worker = await startWorker({
  main: 'test/support/linking-worker.ts',
  vars: { IMAGE_HOSTS: [site.host, ...google.hosts].join() },
})
afterAll(() => Promise.all([worker.close(), site.close(), google.close()]))

async function card(title, path) {
  const query = new URLSearchParams({ template: 'linked', title, description: site.url + path })
  const response = await worker.fetch(`/api/og?${query}`)
  await response.arrayBuffer()
  const [source, warning, etag] = ['X-Image-Source', 'X-Image-Warning', 'ETag'].map((name) =>
    response.headers.get(name),
  )
  return { status: response.status, source, warning, etag }
}

test('thirty cards at once all have their fonts, from one download', async () => {
  sheets['/google.css'] = `@import "${google.url}?family=Poppins:wght@400;700"; p { font-family: Poppins }`
  const cards = await Promise.all(Array.from({ length: 30 }, (_, at) => card(`Card ${at}`, '/google.css')))
  expect(cards.map(({ status, warning }) => [status, warning])).toEqual(Array(30).fill([200, null]))
  expect([google.sheets.length, google.files]).toEqual([1, ['poppins-latin-400-normal']])
})

test('a font that is queued behind six others is not yet slow', async () => {
  const letters = [...'abcdefghijklmno']
  const faces = letters.map(
    (letter) =>
      `@font-face { font-family: A; src: url(${letter}); unicode-range: U+${letter.charCodeAt(0).toString(16)} }`,
  )
  sheets['/many.css'] = `${faces.join('')} p { font-family: A }`
  expect(await card(letters.join(''), '/many.css')).toMatchObject({ status: 200, warning: null })
})

test("a stored card is served until another host's sheet is edited", async () => {
  sheets['/card.css'] = 'p { color: red }'
  const first = await card('a', '/card.css')
  expect(await card('a', '/card.css')).toMatchObject({ source: 'edge', etag: first.etag })
  sheets['/card.css'] = 'p { color: blue }'
  const edited = await card('a', '/card.css')
  expect([edited.source, edited.etag === first.etag]).toEqual(['render', false])
})
