import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { cardUrl } from '../../src/index.ts'
import { googleFonts } from '../support/google-fonts.ts'
import { startWorker } from '../support/worker.ts'

const google = await googleFonts()
const start = (vars) =>
  startWorker({ main: 'test/support/web-fonts-worker.ts', vars: { FONT_SERVICE: google.url, ...vars } })
const worker = await start()
beforeEach(() => Object.assign(google, { isDown: false }).forget())
afterAll(() => Promise.all([worker.close(), google.close()]))

async function headersOf(request) {
  const response = await request
  await response.arrayBuffer()
  const [warning, cache, etag] = ['X-Image-Warning', 'Cache-Control', 'ETag'].map((name) =>
    response.headers.get(name),
  )
  return { status: response.status, warning, cache, etag }
}
const card = (values, on = worker) =>
  headersOf(on.fetch(`/api/og?${new URLSearchParams({ title: 'a', ...values })}`))
const familiesAsked = () => [...new Set(google.sheets.map((asked) => asked.split(':')[0]))]

test('a service that is down gives a card that lives a minute', async () => {
  google.isDown = true
  expect(await card({ template: 'fixed' })).toMatchObject({
    status: 200,
    warning: expect.stringContaining('"Lora" could not be had'),
    cache: 'public, max-age=60',
  })
})

test('a new isolate finds the files in R2, with no IMAGE_HOSTS and no service', async () => {
  const first = await card({ template: 'fixed' })
  expect([first.warning, google.files]).toEqual([null, ['lora-latin-wght-normal']])
  const other = await start()
  onTestFinished(() => other.close())
  const [from, to] = [(await worker.env()).IMAGES_BUCKET, (await other.env()).IMAGES_BUCKET]
  const keys = async () => (await from.list({ prefix: 'files/v1/' })).objects.map(({ key }) => key)
  await vi.waitUntil(async () => (await keys()).length === 2, 10_000)
  for (const key of await keys()) await to.put(key, new Uint8Array(await (await from.get(key)).arrayBuffer()))
  google.isDown = true
  expect(await card({ template: 'fixed' }, other)).toEqual(first)
})

test('ImageResponse has web fonts on a Worker', async () => {
  const { warning } = await headersOf(worker.fetch('/element'))
  expect([warning, google.files]).toEqual([null, ['poppins-latin-400-normal']])
})

test.each([
  ['a title that names a constant', { template: 'constant', title: 'Why we chose PT Serif' }, 'PT Serif'],
  ['a choice', { template: 'choice', font: 'Buda' }, 'Buda'],
])("%s leaves the family the owner's", async (_, values, family) => {
  expect([(await card(values)).warning, familiesAsked()]).toEqual([null, [family]])
})

test.each([
  { template: 'free', font: 'Bebas Neue' },
  { template: 'free', font: 'x, "bebas   NEUE"' },
  { template: 'free', font: 'Lora' },
  { template: 'part', font: 'Bebas' },
  { template: 'sheet', description: `data:text/css;base64,${btoa('p { font-family: Bebas Neue }')}` },
])("a stranger's %j chooses no family", async (values) => {
  const { status, warning } = await card(values)
  expect([status, warning, google.sheets]).toEqual([
    200,
    expect.stringContaining('because the URL chose it'),
    [],
  ])
})

test('a signed URL may choose one', async () => {
  const signed = await start({ URL_SIGNING_SECRET: 'a secret' })
  onTestFinished(() => signed.close())
  const url = await cardUrl(
    signed.url,
    { title: 'a', template: 'free', fields: { font: 'Bebas Neue' } },
    { secret: 'a secret' },
  )
  expect([(await headersOf(fetch(url))).warning, familiesAsked()]).toEqual([null, ['Bebas Neue']])
})
