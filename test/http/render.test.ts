import { request as httpRequest } from 'node:http'
import { Hono } from 'hono'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { createApp } from '../../src/index.ts'
import { bytesOf, decoded } from '../support/images.ts'
import { serve } from '../support/loopback.ts'
import { keysIn } from '../support/stores.ts'
import { startWorker } from '../support/worker.ts'

const RENDER_TOKEN = 'correct horse'
const SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v9H0z" fill="red"/></svg>'
const asked = { allowed: [], other: [] }
let [worker, allowed, other] = []

const initFor = (body, token = RENDER_TOKEN) => ({
  method: 'POST',
  headers: token ? { Authorization: `Bearer ${token}` } : {},
  body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
})
const post = (...call) => worker.fetch('/api/render', initFor(...call))
const stored = async (body) => (await post({ ...body, store: true })).json()

beforeAll(async () => {
  other = await serve(({ url }, response) => response.end(void asked.other.push(url)))
  allowed = await serve(({ url }, response) => {
    asked.allowed.push(url)
    if (url === '/away') response.writeHead(302, { Location: `${other.url}/a.png` }).end()
    else response.end(SQUARE)
  })
  worker = await startWorker({ vars: { RENDER_TOKEN: `${RENDER_TOKEN}\n`, IMAGE_HOSTS: allowed.host } })
})
afterAll(() => Promise.all([worker, allowed, other].map((part) => part?.close())))

describe('the token', () => {
  test('without one the route does not exist, and a host may have its own', async () => {
    expect((await createApp().request('/api/render', initFor({ html: 'Hi' }), {})).status).toBe(404)
    const host = new Hono().route('/', createApp()).post('/api/render', (c) => c.text('mine'))
    expect(await (await host.request('/api/render', initFor({}), {})).text()).toBe('mine')
  })

  test.each([
    ['', 'missing_token'],
    ['correct', 'invalid_token'],
    ['correct horsE', 'invalid_token'],
  ])('%j is refused', async (token, code) => {
    const response = await post({ html: 'Hi' }, token)
    expect([response.status, response.headers.get('WWW-Authenticate'), (await response.json()).code]).toEqual(
      [401, 'Bearer', code],
    )
  })

  test('only POST is taken', async () => {
    const { status, headers } = await worker.fetch('/api/render')
    expect([status, headers.get('Allow')]).toEqual([405, 'POST'])
  })
})

test('a template gives the bytes that its URL gives, and an unused value is named', async () => {
  const response = await post({
    template: 'product',
    values: { Title: 'Kettle', tags: ['a', 'b'], rating: 4.5, image: null, prise: 3 },
  })
  const byUrl = await worker.fetch('/api/og?template=product&title=Kettle&tags=a,b&rating=4.5&format=png')
  expect(await bytesOf(response)).toEqual(await bytesOf(byUrl))
  expect(response.headers.get('X-Image-Warning')).toContain('the value "prise" is not used')
})

test('HTML is drawn on a clear canvas, with its CSS and its options', async () => {
  const body = {
    html: '<div></div>',
    css: 'div{width:5px;height:30px;background:red}',
    width: 10,
    height: 'auto',
    scale: 2,
  }
  const { width, height, data } = await decoded(await bytesOf(await post(body)))
  expect([width, height, [...data.slice(0, 4)], data[19 * 4 + 3]]).toEqual([20, 60, [255, 0, 0, 255], 0])
  expect(await stored(body)).toMatchObject({ width: 20, height: 60 })
  expect(await stored({ values: { title: 'Hi' }, size: 'story', format: 'jpg' })).toMatchObject({
    width: 1080,
    height: 1920,
    url: expect.stringMatching(/\.jpg$/),
  })
})

test.each([
  ['{', 'invalid_body', 'not valid JSON'],
  [Buffer.from('{"html":"\xe9"}', 'latin1'), 'invalid_body', 'not UTF-8'],
  [[], 'invalid_body', 'must be a JSON object'],
  [{ html: ' ' }, 'invalid_body', 'nothing to draw'],
  [{ title: 'Hi' }, 'invalid_body', "A template's fields go in values"],
  [{ html: 'a', template: 'article' }, 'invalid_body', 'one or the other'],
  [{ html: 'a', width: '9' }, 'invalid_body', 'must be a number'],
  [{ html: 'a', width: 9000 }, 'invalid_body', 'from 1 to 8192'],
  [{ html: 'a', format: 'bmp' }, 'invalid_format', 'Choose one of'],
  [{ html: '<div>'.repeat(300) }, 'invalid_html', 'nested over'],
  [{ template: 'none' }, 'invalid_template', 'Choose one of'],
  [{ values: { title: { a: 1 } } }, 'invalid_title', 'is nested'],
])('bad body %# is a 400 that names its cause', async (body, code, words) => {
  const response = await post(body)
  expect([response.status, await response.json()]).toEqual([
    400,
    { code, error: expect.stringContaining(words) },
  ])
})

test.each([
  ['a stated length', { 'Content-Length': `${2 ** 30}` }],
  ['no length', {}],
])('a body past the limit, with %s, gets a 413 before it ends', async (_, headers) => {
  const sending = httpRequest(`${worker.url}/api/render`, {
    method: 'POST',
    headers: { ...initFor('').headers, ...headers },
  })
  const answered = new Promise((resolve, reject) => sending.on('response', resolve).on('error', reject))
  sending.write(Buffer.alloc(headers['Content-Length'] ? 1 : 4 * 2 ** 20 + 1, ' '))
  expect((await answered).statusCode).toBe(413)
  sending.destroy()
})

test('posted HTML reaches only the hosts that pictures may', async () => {
  const html = `<link rel=stylesheet href="${other.url}/a.css"><script src="${other.url}/a.js"></script>
    <style>@import "${other.url}/b.css"; @font-face{font-family:A;src:url(${other.url}/a.ttf)} p{font-family:A;background:url(${other.url}/b.png)}</style>
    <p>Hi</p><img src="${other.url}/c.png"><img src="${allowed.url}/away"><img src="${allowed.url}/a.svg"><iframe src="${other.url}"></iframe>`
  const { warnings } = await stored({ html })
  expect(asked).toEqual({ allowed: expect.arrayContaining(['/away', '/a.svg']), other: [] })
  expect(warnings.join('\n')).toMatch(/c\.png" \(html:3\) is on .*IMAGE_HOSTS does not allow/)
})

test('posted HTML runs no script as SVG', async () => {
  const html = `<script>alert(1)</script><a href="javascript:alert(1)" onclick="alert(1)">Hi</a>
    <svg onload="alert(1)" width="9" height="9"><script>alert(1)</script><filter id="f"><feGaussianBlur stdDeviation="1"/></filter><rect width="9" height="9" filter="url(#f)" onclick="alert(1)"/></svg>`
  for (const response of [
    await post({ html, format: 'svg' }),
    await fetch((await stored({ html, format: 'svg' })).url),
  ]) {
    expect(response.headers.get('Content-Security-Policy')).toContain('sandbox')
    expect(await response.text()).toMatch(/^(?![\s\S]*(?:alert|<script))[\s\S]*<\/svg>/)
  }
})

describe('store', () => {
  test.each(['png', 'pdf'])(
    'the same body gives the same URL, which is in R2 by the time of the answer: %s',
    async (format) => {
      const body = { values: { title: `Kept as ${format}` }, format }
      const answer = await stored(body)
      expect(await keysIn(worker, 'renders/')).toContain(`renders/v1/${answer.url.split('/').at(-1)}`)
      expect(await Promise.all([stored(body), stored(body)])).toEqual([answer, answer])
      const served = await fetch(answer.url)
      expect(served.headers.get('Cache-Control')).toContain('immutable')
      expect(await bytesOf(served)).toEqual(await bytesOf(await post(body)))
      expect((await stored({ values: { title: 'Another' }, format })).url).not.toBe(answer.url)
    },
  )

  test('an image that was never stored is a 404', async () => {
    expect((await (await worker.fetch('/api/render/abc.png')).json()).code).toBe('image_not_found')
  })

  const ASSETS = {
    fetch: async (url) => new Response(await localResources.assets.read(new URL(url).pathname)),
  }
  const failing = () => Promise.reject(new Error('R2 is down'))
  const answerWith = async (
    IMAGES_BUCKET,
    path = '/api/render',
    init = initFor({ html: '<hr>', store: true }),
  ) => {
    const response = await createApp().request(path, init, { RENDER_TOKEN, ASSETS, IMAGES_BUCKET })
    return [response.status, (await response.json()).code]
  }

  test('no URL is given unless the write succeeds, and a bucket that is down is not a 404', async () => {
    const down = { head: failing, put: failing, get: failing }
    expect(await answerWith(undefined)).toEqual([503, 'not_configured'])
    expect(await answerWith(down)).toEqual([503, 'storage_unavailable'])
    expect(await answerWith(down, '/api/render/abc.png', {})).toEqual([503, 'storage_unavailable'])
  })

  test('a write that loses to one of the same image still succeeds', async () => {
    let object = null
    function put(_, { length }, { customMetadata }) {
      object = { size: length, customMetadata }
      return failing()
    }
    expect(await answerWith({ head: async () => object, put })).toEqual([200, undefined])
  })
})
