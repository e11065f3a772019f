import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { cardOf, samples } from '../support/cards.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { serve } from '../support/loopback.ts'
import { startWorker } from '../support/worker.ts'
import { BULK, LEGACY_PAGES, LORA, lessOurTags, page, STYLED_SITE, scraped } from './pages.ts'

const HTML = { 'Content-Type': 'text/html; charset=utf-8' }
const STALE = { headers: { 'X-Later': '301000' } }
const routes = new Map()
const asked = []
let [origin, other, worker] = []

const answer = (status, headers, body) => (_, response) => response.writeHead(status, headers).end(body)
const put = (path, html, headers) => routes.set(path, answer(200, { ...HTML, ...headers }, html))
const timesAsked = (start) => asked.filter((url) => url.startsWith(start)).length
const digestOf = async (response) => digest(await bytesOf(await response))
const plainCard = async (title, more) => digest(await cardOf({ title, site: '127.0.0.1', ...more }))
const failure = async (response) => [(await response).status, (await (await response).json()).code]

beforeAll(async () => {
  other = await serve((request, response) => response.end(asked.push(`other ${request.url}`) && ''))
  origin = await serve((request, response) => {
    asked.push(request.url)
    const route = routes.get(request.url.split('?')[0]) ?? routes.get(request.url.replace(/[^/]*$/, '*'))
    ;(route ?? answer(404, HTML, page('Not found')))(request, response)
  })
  routes.set('/icon.svg', answer(200, {}, readFileSync(samples.logo)))
  const vars = { PAGE_HOSTS: origin.host, ORIGIN: origin.url, URL_SIGNING_SECRET: 'not needed here' }
  worker = await startWorker({ main: 'test/sites/worker.ts', vars })
})
afterAll(() => Promise.all([origin, other, worker].map((server) => server?.close())))

describe('/api/og/page', () => {
  const card = (path, query = '', init = undefined) =>
    worker.fetch(`/api/og/page?url=${encodeURIComponent(new URL(path, origin.url))}${query}`, init)

  test('is one of the crawlers for which Next.js keeps its tags in the head', async () => {
    routes.set('/next', (request, response) => {
      const isListed = /facebookexternalhit|Twitterbot|LinkedInBot/i.test(request.headers['user-agent'])
      response.writeHead(200, HTML)
      if (isListed) response.end(page('Streamed'))
      else response.write('<head></head><body><h1>Loading</h1>')
    })
    expect(await digestOf(card('/next'))).toBe(await plainCard('Streamed'))
  })

  test('draws the pixels that Node does, takes looks but no words, and fetches once however the URL is varied', async () => {
    put(
      '/a',
      page('Lids | Kettle', '<link rel=icon href=/icon.svg><meta name="gasfire:theme" content="ember">'),
    )
    const said = { site: 'Kettle', logo: samples.logo, theme: 'ember' }
    for (const [path, query] of [['/a'], ['/a?q=1#b'], ['/%61', '&title=Mine&bg=red&x=1']])
      expect(await digestOf(card(path, query))).toBe(await plainCard('Lids', said))
    expect(await digestOf(card('/a', '&theme=LIGHT&template=banner'))).toBe(
      await plainCard('Lids', { ...said, theme: 'light', template: 'banner' }),
    )
    expect(await decoded(await bytesOf(await card('/a', '&size=square&format=jpg')))).toMatchObject({
      format: 'jpeg',
      height: 1200,
    })
    await card('/a', '', { headers: { 'X-Later': '200000' } })
    expect(timesAsked('/a')).toBe(1)
  })

  test.each(LEGACY_PAGES)('reads a page in $name', async ({ name, file, type = 'text/html', title }) => {
    const path = `/${name.replace(/\W/g, '')}`
    put(path, file, { 'Content-Type': type })
    expect(await digestOf(card(path))).toBe(await plainCard(title))
  })

  test('shows a change after five minutes, outlives an outage, and ends with its page', async () => {
    put('/b', page('Before'))
    await card('/b')
    put('/b', page('After'))
    expect(await digestOf(card('/b'))).toBe(await plainCard('Before'))
    expect(await digestOf(card('/b', '', STALE))).toBe(await plainCard('After'))
    routes.set('/b', answer(500))
    const standIn = await card('/b', '', STALE)
    expect(standIn.headers.get('X-Image-Warning')).toContain('last good card')
    expect(await digestOf(standIn)).toBe(await plainCard('After'))
    routes.set('/b', answer(401))
    expect(await failure(card('/b', '', STALE))).toEqual([404, 'page_not_public'])
    routes.set('/b', answer(500))
    expect(await failure(card('/b', '', STALE))).toEqual([502, 'page_unavailable'])
  })

  test('a picture that fails, hangs or is on another host costs the card nothing, and nor does a body that stalls', async () => {
    routes.set('/hang', () => {})
    const icons = `<link rel=icon href=/a><link rel=icon href=/hang><link rel=icon href=${other.url}/a.svg>`
    put('/icons', page('Icons', `${icons}<meta name="gasfire:image" content="/gone.png">`))
    routes.set('/stalls', (_, response) => response.writeHead(200, HTML).write('<title>Stalls</title><p>'))
    const [withIcons, stalled, hung] = await Promise.all([card('/icons'), card('/stalls'), card('/hang')])
    expect(withIcons.headers.get('X-Image-Warning')).toBeNull()
    expect(await digestOf(withIcons)).toBe(await plainCard('Icons'))
    expect(await digestOf(stalled)).toBe(await plainCard('Stalls'))
    expect(await failure(hung)).toEqual([503, 'page_timeout'])
  })

  test('names the cause when there is no card, and never asks another host', async () => {
    routes.set('/away', answer(302, { Location: other.url }))
    routes.set('/loop', answer(302, { Location: '/loop' }))
    routes.set('/members', answer(302, { Location: '/login' }))
    put('/login', page('Sign in', '', '<input type=password>'))
    put('/off', page('Off', '<meta name=gasfire content=off>'))
    put('/pdf', page('A', '<meta name=gasfire:format content=pdf>'))
    put('/blank', '<p>No title')
    put('/file', '%PDF', { 'Content-Type': 'application/pdf' })
    const codes = {
      [other.url]: [400, 'page_host_not_allowed'],
      '/away': [400, 'page_host_not_allowed'],
      '/loop': [502, 'page_unavailable'],
      '/members': [404, 'page_not_public'],
      '/gone': [404, 'page_not_found'],
      '/off': [404, 'page_opted_out'],
      '/pdf': [400, 'invalid_format'],
      '/blank': [404, 'page_has_no_title'],
      '/file': [404, 'page_not_html'],
      'ftp://a.test': [400, 'invalid_url'],
    }
    for (const [path, code] of Object.entries(codes))
      expect([path, await failure(card(path))]).toEqual([path, code])
    expect(await failure(worker.fetch('/api/og/page'))).toEqual([400, 'missing_url'])
    expect((await card('/unasked', '&theme=neon')).status).toBe(400)
    expect([timesAsked('other'), timesAsked('/unasked')]).toEqual([0, 0])
  })

  test('endless paths of one page are stored once, and soon not fetched', async () => {
    put('/any/*', page('The same'))
    const { IMAGES_BUCKET } = await worker.env()
    const stored = async () => (await IMAGES_BUCKET.list()).objects.length
    const before = await stored()
    const statuses = []
    for (let at = 0; at < 40; at++)
      statuses.push((await card(`/any/${at}`, '', at === 0 ? STALE : undefined)).status)
    expect([timesAsked('/any/'), statuses.lastIndexOf(200), statuses.at(-1)]).toEqual([31, 30, 429])
    await vi.waitFor(async () => expect((await stored()) - before).toBe(2))
    await card('/a', '', STALE)
  })
})

describe('the theme site', () => {
  const card = (path) => worker.fetch(`/api/og/page?theme=site&url=${origin.url}${path}`)
  const sheet = (path, css) => routes.set(path, answer(200, { 'Content-Type': 'text/css' }, css))
  const linking = (href) => page('Rye', `<link rel=stylesheet href=${href}>`)

  test('is read once for a site, with its font, by the route and by the middleware', async () => {
    sheet('/site.css', STYLED_SITE.css)
    routes.set('/lora.woff2', answer(200, {}, LORA))
    for (const name of ['Rye', 'Oats']) put(`/themed/${name}`, page(name, STYLED_SITE.head))
    const [rye, oats] = [await card('/themed/Rye'), await card('/themed/Oats')]
    const drawn = await bytesOf(rye)
    expect([oats.status, rye.headers.get('X-Image-Warning')]).toEqual([200, null])
    expect((await decoded(drawn)).at(5, 5)).toEqual([0xfd, 0xf6, 0xe3, 255])
    expect(digest(drawn)).not.toBe(await plainCard('Rye', STYLED_SITE.colors))
    expect([timesAsked('/site.css'), timesAsked('/lora.woff2')]).toEqual([1, 1])
    const { ogImage } = await scraped(await (await worker.fetch('/themed/Rye')).text())
    expect(await digestOf(fetch(ogImage[0].url))).toBe(digest(drawn))
  })

  test('a sheet that is slow, large or elsewhere gives way to the default, with a warning that is kept', async () => {
    routes.set('/slow.css', () => {})
    sheet('/large.css', `body{background:#fff}${' '.repeat(2 ** 20)}`)
    routes.set('/away.css', answer(302, { Location: `${other.url}/a.css` }))
    const causes = {
      '/slow.css': 'did not come within 2.5 s',
      '/large.css': 'is over the limit of 1 MB',
      '/away.css': 'redirects to a host that is not allowed',
      [`${other.url}/a.css`]: 'on other hosts were not read',
    }
    for (const [at, [href, cause]] of Object.entries(causes).entries()) {
      put(`/unread/${at}`, linking(href))
      for (const response of [await card(`/unread/${at}`), await card(`/unread/${at}`)]) {
        expect(response.headers.get('X-Image-Warning')).toContain(cause)
        expect(await digestOf(response)).toBe(await plainCard('Rye'))
      }
    }
    expect(timesAsked('other')).toBe(0)
  })

  test('a font on another host is not fetched, and the colours are kept', async () => {
    sheet('/far.css', STYLED_SITE.css.replace('lora.woff2', `${other.url}/lora.woff2`))
    put('/far', linking('/far.css'))
    const response = await card('/far')
    expect(response.headers.get('X-Image-Warning')).toContain("is not the site's own")
    expect([await digestOf(response), timesAsked('other')]).toEqual([
      await plainCard('Rye', STYLED_SITE.colors),
      0,
    ])
  })
})

describe('withCards', () => {
  const cardIn = async (html) => (await scraped(html)).ogImage[0].url

  test('adds the tags, serves the card, and gives a changed page a new URL at once', async () => {
    const html = page('Lids | Kettle', '<link rel=icon href=/icon.svg>')
    put('/post', gzipSync(html), { 'Content-Encoding': 'gzip', ETag: '"1"', 'Set-Cookie': ['a=1', 'b=2'] })
    const response = await worker.fetch('/post?utm_source=x')
    const tagged = await response.text()
    expect(lessOurTags(tagged)).toBe(html)
    expect([response.headers.get('ETag'), response.headers.getSetCookie()]).toEqual(['W/"1"', ['a=1', 'b=2']])
    expect(await scraped(tagged)).toMatchObject({ ogTitle: 'Lids', ogUrl: `${worker.url}/post` })
    const url = await cardIn(tagged)
    for (const _ of [1, 2])
      expect(await digestOf(fetch(url))).toBe(await plainCard('Lids', { site: 'Kettle', logo: samples.logo }))
    expect(timesAsked('/post')).toBe(2)

    put('/post', page('Mended'))
    const next = await cardIn(await (await worker.fetch('/post', { headers: { 'X-Later': '11000' } })).text())
    expect(next).not.toBe(url)
    expect(await digestOf(fetch(next))).toBe(await plainCard('Mended'))
  })

  test('sends each piece of a page on before the next has come', async () => {
    let upstream
    routes.set('/stream', (_, response) => {
      upstream = response.writeHead(200, HTML)
      response.write('<head><title>Slow</title>')
    })
    const { body } = await worker.fetch('/stream', { headers: { 'Accept-Encoding': 'identity' } })
    const reader = body.pipeThrough(new TextDecoderStream()).getReader()
    const until = async (end, text = '') =>
      text.endsWith(end) ? text : until(end, text + (await reader.read()).value)
    expect(await until('</title>')).toBe('<head><title>Slow</title>')
    upstream.write('</head><p>One')
    expect(await until('One')).toMatch(/^<meta .*og:image.*<\/head><p>One$/)
    upstream.end()
  })

  test('a crawler that asks for a range of a page gets the tagged page, and other files keep their ranges', async () => {
    const ranged = (headers, body) => (request, response) =>
      request.headers.range
        ? answer(
            206,
            { ...headers, 'Content-Range': `bytes 0-9/${body.length}` },
            body.slice(0, 10),
          )(request, response)
        : answer(200, headers, body)(request, response)
    routes.set('/ranged', ranged(HTML, page('Lids')))
    routes.set('/film', ranged({ 'Content-Type': 'video/mp4' }, 'frame '.repeat(9)))
    const init = { headers: { Range: 'bytes=0-9' } }
    const [tagged, film] = [await worker.fetch('/ranged', init), await worker.fetch('/film', init)]
    expect([tagged.status, tagged.headers.get('Content-Range')]).toEqual([200, null])
    expect(await tagged.text()).toBe(await (await worker.fetch('/ranged')).text())
    expect([film.status, await film.text(), timesAsked('/film')]).toEqual([206, 'frame fram', 1])
  })

  test.each(Object.keys(BULK))(
    'the tags are within 32 KB, though the title comes after a large %s',
    async (kind) => {
      const own = '<meta property="og:image" content="a.png">'
      const html = `<!doctype html><head><meta charset=utf-8>${BULK[kind]}<title>Late</title>${own}</head><p>A`
      put('/replace/bulk', html)
      const tagged = await (await worker.fetch('/replace/bulk')).text()
      expect(lessOurTags(tagged)).toBe(html.replace(own, ''))
      expect(tagged.lastIndexOf('data-gasfire')).toBeLessThan(32_000)
      expect((await scraped(tagged)).ogTitle).toBe('Late')
    },
  )

  test("replaces a page's own image only when told to", async () => {
    const html = page('Own', '<meta property="og:image" content="https://a.test/a.png">')
    for (const path of ['/own', '/replace/own']) put(path, html)
    expect(await (await worker.fetch('/own')).text()).toBe(html)
    const replaced = await (await worker.fetch('/replace/own')).text()
    expect([lessOurTags(replaced), await cardIn(replaced)]).toEqual([
      page('Own'),
      expect.stringContaining(worker.url),
    ])
  })

  test.each([
    ['JSON', 200, { 'Content-Type': 'application/json' }],
    ['an error', 404, HTML],
    ['a range that nobody asked for', 206, HTML],
    ['a redirect', 302, { ...HTML, Location: '/a' }],
    ['a private page', 200, { ...HTML, 'Cache-Control': 'private' }],
    ['a page that forbids changes', 200, { ...HTML, 'Cache-Control': 'no-transform' }],
    ['a POST', 200, HTML, { method: 'POST', body: 'a' }],
    ['a request with a login', 200, HTML, { headers: { Authorization: 'Basic YTpi' } }],
    ['a page that opts out', 200, HTML, {}, '<meta name=gasfire content=off>'],
    ['a page with a bad parameter', 200, HTML, {}, '<meta name=gasfire:size content=huge>'],
    ['a page that asks for a PDF', 200, HTML, {}, '<meta name=gasfire:format content=pdf>'],
    ['a page that is named by its query', 200, HTML, {}, '<link rel=canonical href="?p=1">'],
  ])('passes %s through', async (_, status, headers, init, head) => {
    routes.set('/through', answer(status, headers, page('A', head)))
    const response = await worker.fetch('/through?p=1', { redirect: 'manual', ...init })
    expect([response.status, await response.text()]).toEqual([status, page('A', head)])
  })

  test('a page that its handler has compressed still opens', async () =>
    expect(await (await worker.fetch('/precompressed')).text()).toBe('<head><title>A</title></head>'))

  test.each([
    ['401', answer(401, HTML, page('Secret'))],
    ['redirect', answer(302, { Location: '/post' })],
    ['private', answer(200, { ...HTML, 'Cache-Control': 'private' }, page('Secret'))],
  ])('draws no card of a page that meets a stranger with %s, even for a member', async (name, refuse) => {
    routes.set(`/m/${name}`, (request, response) =>
      (request.headers.cookie ? answer(200, HTML, page('Secret')) : refuse)(request, response),
    )
    const member = { headers: { Cookie: 'session=1' } }
    const url = await cardIn(await (await worker.fetch(`/m/${name}`, member)).text())
    expect(await failure(fetch(url, member))).toEqual([404, 'page_not_public'])
  })
})
