import { gzipSync } from 'node:zlib'
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { emptyIsolateCache } from '../../src/isolate-cache.ts'
import { html, ImageResponse } from '../../src/og.ts'
import { drawn } from '../support/drawn.ts'
import { packageFile } from '../support/fonts.ts'
import { googleFonts } from '../support/google-fonts.ts'
import { serve } from '../support/loopback.ts'

const RED = '#ff0000'
const poppins = packageFile('@fontsource/poppins/files/poppins-latin-400-normal.woff2')
const lora = packageFile('@fontsource-variable/lora/files/lora-latin-wght-normal.woff2')
const SQUARE = 'div { width: 10px; height: 10px; background: red }'

const google = await googleFonts()
/** Each path's status, headers and body. */
const answers = {}
const asked = []
const site = await serve(({ url, headers }, response) => {
  const [status, sent, body] = answers[url] ?? [404, {}, '']
  const isSame = sent.ETag && sent.ETag === headers['if-none-match']
  asked.push(isSame ? `${url} 304` : url)
  response.writeHead(isSame ? 304 : status, sent).end(isSame ? '' : body)
})
const allowed = { imageHosts: [...google.hosts, site.host] }
beforeEach(() => {
  emptyIsolateCache()
  google.forget()
  asked.splice(0)
})
afterAll(() => Promise.all([google.close(), site.close()]))

const ALL_WEIGHTS = [0, 1].flatMap((italic) =>
  [1, 2, 3, 4, 5, 6, 7, 8, 9].map((step) => `${italic},${step}00`),
)
const linking = (family, body) => html(`<link rel="stylesheet" href="${google.url}?family=${family}">${body}`)
const inPoppins = (body) =>
  linking(`Poppins:ital,wght@${ALL_WEIGHTS.join(';')}`, `<div style="font-family: Poppins">${body}</div>`)
const withSheet = (path) =>
  drawn(html(`<link rel="stylesheet" href="${site.url}${path}"><div></div>`), allowed)

test.each([
  ['Plain', ['latin-400-normal']],
  ['a <b>bold</b> <em>word</em>', ['latin-400-italic', 'latin-400-normal', 'latin-700-normal']],
  ['Łódź', ['latin-400-normal', 'latin-ext-400-normal']],
  ['a <span style="display: none; font-weight: 900">हि</span>', ['latin-400-normal']],
])('of 54 files, %j loads the subsets that it needs', async (body, files) => {
  const { warnings } = await drawn(inPoppins(body), allowed)
  expect([warnings, google.files.sort()]).toEqual([[], files.map((file) => `poppins-${file}`)])
})

test('weights that share a variable file load it once, and each is drawn at its weight', async () => {
  const body = '<p style="font-family: Lora">a <b>b</b> <span style="font-weight: 500">c</span></p>'
  const { digest } = await drawn(linking('Lora:wght@400;500;700', body), allowed)
  expect(google.files).toEqual(['lora-latin-wght-normal'])
  expect(digest).toBe((await drawn(html(body), { fonts: [{ name: 'Lora', data: lora }] })).digest)
})

test('thirty cards at once, and those after them, share one download of each file', async () => {
  const cards = await Promise.all(Array.from({ length: 30 }, () => drawn(inPoppins('a'), allowed)))
  cards.push(await drawn(inPoppins('a'), allowed))
  expect([google.sheets.length, google.files.length]).toEqual([1, 1])
  expect(new Set(cards.map(({ digest, warnings }) => digest + warnings))).toEqual(new Set([cards[0].digest]))
})

test('a kept file is not given to a card that may not fetch it', async () => {
  answers['/moved.css'] = [302, { Location: `${google.url}?family=Lora` }]
  await drawn(inPoppins('a'), allowed)
  await withSheet('/moved.css')
  const { warnings } = await drawn(inPoppins('a'), { imageHosts: google.hosts[0] })
  expect(warnings.join()).toMatch(/the font .* which imageHosts does not allow/)
  const moved = await drawn(html(`<link rel="stylesheet" href="${site.url}/moved.css">`), {
    imageHosts: site.host,
  })
  expect(moved.warnings.join()).toMatch(/redirects to .* which imageHosts does not allow/)
})

test.each([
  [{ 'Cache-Control': 'max-age=100' }, 99, []],
  [{ 'Cache-Control': 'max-age=100' }, 101, ['/a.css']],
  [{ 'Cache-Control': 'max-age=100', Age: '50' }, 60, ['/a.css']],
  [{ 'Cache-Control': 'max-age=100', ETag: '"1"' }, 101, ['/a.css 304']],
  [{ 'Cache-Control': 'no-cache, max-age=100', ETag: '"1"' }, 0, ['/a.css 304']],
  [{ 'Cache-Control': 'no-store, max-age=100', ETag: '"1"' }, 0, ['/a.css']],
  [{ Expires: new Date(Date.now() + 1e6).toUTCString() }, 60, []],
  [{ 'Last-Modified': new Date(0).toUTCString() }, 60, []],
  [{}, 0, ['/a.css']],
])('a sheet with %j is asked for after %i s as %j', async (headers, seconds, again) => {
  answers['/a.css'] = [200, headers, SQUARE]
  await withSheet('/a.css')
  vi.setSystemTime(Date.now() + seconds * 1000)
  onTestFinished(() => vi.useRealTimers())
  expect([(await withSheet('/a.css')).boxOf(RED), asked.slice(1)]).toEqual([[0, 0, 10, 10], again])
})

test.each([
  ['max-age=0', 503, true],
  ['max-age=0', 404, false],
  ['max-age=0, must-revalidate', 503, false],
])('after %s, an HTTP %i leaves the old copy in use: %s', async (control, status, isUsed) => {
  answers['/a.css'] = [200, { 'Cache-Control': control }, SQUARE]
  await withSheet('/a.css')
  answers['/a.css'] = [status, {}, '']
  const { boxOf, warnings } = await withSheet('/a.css')
  expect([Boolean(boxOf(RED)), warnings.length === 0]).toEqual([isUsed, isUsed])
})

test("a sheet's addresses are relative to where it was redirected", async () => {
  answers['/latest.css'] = [302, { Location: '/v2/index.css' }]
  answers['/v2/index.css'] = [200, {}, '@import "part.css";']
  answers['/v2/part.css'] = [200, { 'Content-Encoding': 'gzip' }, gzipSync(SQUARE)]
  expect((await withSheet('/latest.css')).boxOf(RED)).toEqual([0, 0, 10, 10])
})

const FOR_A_YEAR = { 'Cache-Control': 'max-age=31536000' }
const ERROR_PAGE = `<!DOCTYPE html><title>Oops</title><style>p {} ${SQUARE}</style>`

test.each([
  [{ 'Content-Type': 'text/html' }, ERROR_PAGE, 'is a web page'],
  [{ 'Content-Type': 'text/css' }, `\n<!-- proxy -->${ERROR_PAGE}`, 'is a web page'],
  [
    { 'Content-Type': 'text/html; charset=utf-8' },
    `Warning: {} ${SQUARE}`,
    'is not CSS: its host calls it text/html',
  ],
  [{}, '{ "error": "busy" }', 'is not CSS'],
  [{ 'Content-Type': 'text/plain' }, 'Rate limit exceeded', 'is not CSS'],
])('error page %# is not applied or kept, and its card lives a minute', async (type, body, fault) => {
  answers['/a.css'] = [200, { ...type, ...FOR_A_YEAR }, body]
  const design = html(`<link rel="stylesheet" href="${site.url}/a.css"><div></div>`)
  const { boxOf, warnings } = await drawn(design, allowed)
  expect([boxOf(RED), warnings]).toEqual([undefined, [`the style sheet "${site.url}/a.css" ${fault}`]])
  expect((await new ImageResponse(design, allowed)).headers.get('Cache-Control')).toMatch(/max-age=60$/)
  answers['/a.css'] = [200, { 'Content-Type': 'text/plain' }, SQUARE]
  expect((await withSheet('/a.css')).boxOf(RED)).toEqual([0, 0, 10, 10])
})

test.each([
  ['cut short', poppins.subarray(0, 4000)],
  ['a web page', ERROR_PAGE],
  ['empty', ''],
])('a font that is %s is not kept, and its card lives a minute', async (fault, body) => {
  const css = `@font-face { font-family: A; src: url(${site.url}/a.woff2) } p { font-family: A }`
  const headersWith = async (file) => {
    answers['/a.woff2'] = [200, FOR_A_YEAR, file]
    const { headers } = await new ImageResponse(html('<p>a</p>'), { ...allowed, css, width: 50, height: 50 })
    return [headers.get('Cache-Control'), headers.get('X-Image-Warning')]
  }
  expect(await headersWith(body)).toEqual([
    expect.stringMatching(/max-age=60$/),
    expect.stringContaining(fault),
  ])
  expect(await headersWith(poppins)).toEqual([expect.stringContaining('immutable'), null])
})
