import { readFileSync } from 'node:fs'
import sharp from 'sharp'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { serve } from '../support/loopback.ts'
import { photo } from '../support/photo.ts'
import { startWorker } from '../support/worker.ts'

let listed
let unlisted
let worker
let flakyIsUp = false
const seen = []
const fileOf = (name) => readFileSync(new URL(`../pictures/files/${name}`, import.meta.url))

beforeAll(async () => {
  const phone = await (await photo(4032, 3024)).jpeg({ quality: 90 }).toBuffer()
  const red = await sharp({ create: { width: 9, height: 9, channels: 3, background: 'red' } })
    .png()
    .toBuffer()
  const redAs = {}
  for (const format of ['avif', 'webp', 'tiff'])
    redAs[format] = await sharp(red).toFormat(format, { lossless: true }).toBuffer()
  unlisted = await serve((request, response) => response.end(seen.push(`unlisted ${request.url}`) && red))
  const redirect = (Location) => (response) => response.writeHead(302, { Location }).end()
  const routes = {
    '/phone.jpg': (response) => response.end(phone),
    '/red.jpg': (response) => response.setHeader('Content-Type', 'text/plain').end(red),
    '/no-length.png': (response) => response.write(red, () => response.end()),
    '/red.avif': (response) => response.end(redAs.avif),
    '/red.webp': (response) => response.end(redAs.webp),
    '/red.tiff': (response) => response.end(redAs.tiff),
    '/flag.bmp': (response) => response.end(fileOf('flag-24.bmp')),
    '/flag.ico': (response) => response.end(fileOf('flag-32.ico')),
    '/styled.svg': (response) =>
      response.end(
        '<svg viewBox="0 0 9 9"><style>rect{--c:0;fill:hsl(var(--c) 100% 50%)}</style><rect width="9" height="9"/></svg>',
      ),
    '/moved': redirect('/red.jpg'),
    '/away': redirect(`${unlisted.url}/red.png`),
    '/loop': redirect('/loop'),
    '/slow': (response) => response.write(red.subarray(0, 9)),
    '/page': (response) => response.end('<!DOCTYPE html><p>Sign in'),
    '/cut.png': (response) => response.end(red.subarray(0, 60)),
    '/huge': (response) => response.end(Buffer.alloc(11 * 2 ** 20)),
    '/endless': (response) => response.write(Buffer.alloc(11 * 2 ** 20)),
    '/flaky': (response) => response.writeHead(flakyIsUp ? 200 : 500).end(red),
    '/text.svg': (response) =>
      response.end(
        '<svg viewBox="0 0 40 40"><text y="34" font-size="44" font-family="Arial" fill="red">H</text></svg>',
      ),
    '/busy.svg': (response) =>
      response.end(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="alert(1)"><script>alert(2)</script>
        <style>@import url(${unlisted.url}/style.css);</style><rect width="9" height="9" fill="red"/>
        <image href="${unlisted.url}/a.png" width="9" height="9"/><use href="${listed.url}/used.svg#a"/></svg>`),
  }
  listed = await serve((request, response) => {
    seen.push(request.url)
    return routes[request.url] ? routes[request.url](response) : response.writeHead(404).end()
  })
  worker = await startWorker({ vars: { IMAGE_HOSTS: listed.host } })
})
afterAll(() => Promise.all([worker, listed, unlisted].map((server) => server.close())))

const card = (parameters) =>
  worker.fetch(`/api/og?${new URLSearchParams({ title: 'Pictures', ...parameters })}`)
const hasRed = async (response) =>
  new Uint32Array(new Uint8Array((await decoded(await bytesOf(response))).data).buffer).includes(0xff0000ff)

test.each(['cover', 'pin', 'article'])(
  'a phone photograph on %s gives a JPEG under 300 KB',
  async (template) => {
    const response = await card({ template, image: `${listed.url}/phone.jpg` })
    expect([response.headers.get('Content-Type'), response.headers.get('X-Image-Warning')]).toEqual([
      'image/jpeg',
      null,
    ])
    expect((await bytesOf(response)).length).toBeLessThan(300_000)
  },
)

test.each([
  '/red.jpg',
  '/moved',
  '/no-length.png',
  '/text.svg',
  '/red.avif',
  '/red.webp',
  '/flag.bmp',
  '/flag.ico',
  '/styled.svg',
])('%s is recognised by its bytes and drawn', async (path) => {
  expect(await hasRed(await card({ avatar: listed.url + path }))).toBe(true)
})

test('a data: URL is a picture, even with its plus signs left bare in the query', async () => {
  const url = `data:image/bmp;base64,${fileOf('flag-runs.bmp').toString('base64')}`
  const svg = 'data:image/svg+xml,<svg viewBox="0 0 9 9"><rect width="100%" height="9" fill="#f00"/></svg>'
  const base64 = `data:image/svg+xml;base64,${btoa(`<!-->>>>>-->${svg.split(',')[1]}`)}`
  expect(base64.split(',')[1]).toContain('+')
  for (const avatar of [url, svg]) expect(await hasRed(await card({ avatar }))).toBe(true)
  expect(await hasRed(await worker.fetch(`/api/og?title=Bare&avatar=${base64}`))).toBe(true)
})

test('an SVG that shows nothing is named in a warning, on a hit too', async () => {
  const ask = () => card({ logo: 'data:image/svg+xml,<svg viewBox="0 0 9 9"/>' })
  for (const response of [await ask(), await ask()]) {
    expect(response.headers.get('X-Image-Warning')).toBe('logo is an SVG that shows nothing')
    expect(response.headers.get('Cache-Control')).toBe('public, max-age=86400')
  }
})

test('a card with a photograph can be a PDF', async () => {
  const response = await card({ template: 'photo', image: `${listed.url}/phone.jpg`, format: 'pdf' })
  expect(response.headers.get('Content-Type')).toBe('application/pdf')
  expect(Buffer.from(await bytesOf(response)).toString('latin1')).toMatch(/^%PDF-.*DCTDecode.*%%EOF\s*$/s)
})

test('a picture that cannot be had leaves the card as it is without one, says why, and is not kept', async () => {
  const without = digest(await bytesOf(await card({})))
  const reasons = {
    [`${listed.url}/gone`]: 'logo is missing: its host answered HTTP 404',
    [`${listed.url}/away`]: `logo redirects to ${unlisted.url}, which IMAGE_HOSTS does not allow`,
    [`${listed.url}/loop`]: 'logo redirects more than 3 times',
    [`${listed.url}/slow`]: 'logo is too slow: over 3 s',
    [`${listed.url}/page`]: 'logo is a web page, not a PNG, JPEG, WebP, AVIF, GIF, BMP, ICO or SVG file',
    [`${listed.url}/cut.png`]:
      'logo is unreadable: not a sound PNG, JPEG, WebP, AVIF, GIF, BMP, ICO or SVG file',
    [`${listed.url}/red.tiff`]: 'logo is a TIFF file, not a PNG, JPEG, WebP, AVIF, GIF, BMP, ICO or SVG file',
    'data:image/png;base64,AAAA':
      'logo is unreadable: not a sound PNG, JPEG, WebP, AVIF, GIF, BMP, ICO or SVG file',
    [`${listed.url}/huge`]: 'logo is too large: over 10 MB',
    [`${listed.url}/endless`]: 'logo is too large: over 10 MB',
    '/no-such-logo.png': "logo is missing from the Worker's assets",
  }
  for (const [logo, reason] of Object.entries(reasons)) {
    const response = await card({ logo })
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'x-image-warning': reason,
      'cache-control': 'public, max-age=60',
    })
    expect(digest(await bytesOf(response))).toBe(without)
  }
  expect(seen.filter((url) => url.startsWith('unlisted'))).toEqual([])
})

test('a picture that comes back is shown at once', async () => {
  expect(await hasRed(await card({ logo: `${listed.url}/flaky` }))).toBe(false)
  flakyIsUp = true
  expect(await hasRed(await card({ logo: `${listed.url}/flaky` }))).toBe(true)
})

test('an SVG makes us fetch nothing, and nothing of it reaches an SVG card', async () => {
  seen.length = 0
  const svg = await (await card({ logo: `${listed.url}/busy.svg`, format: 'svg' })).text()
  expect(svg).toContain('<image')
  expect(svg).not.toMatch(/<script|alert\(|onload=|127\.0\.0\.1/)
  expect(seen).toEqual(['/busy.svg'])
})

test('a host that is not listed is a 400 that names the setting, and is never asked', async () => {
  seen.length = 0
  for (const image of [`${unlisted.url}/a.png`, `//${unlisted.host}/a.png`, `/\\${unlisted.host}/a.png`]) {
    const response = await card({ image, template: 'minimal' })
    expect([response.status, (await response.json()).error]).toEqual([
      400,
      expect.stringContaining('IMAGE_HOSTS'),
    ])
  }
  expect((await (await card({ image: 'ftp://example.com/a.png' })).json()).code).toBe('invalid_picture_url')
  expect(seen).toEqual([])
})

test('requests for one missing card that arrive together share one render', async () => {
  seen.length = 0
  const responses = await Promise.all(
    Array.from({ length: 8 }, () => card({ title: 'Together', image: `${listed.url}/phone.jpg` })),
  )
  expect(new Set(responses.map(({ headers }) => headers.get('ETag'))).size).toBe(1)
  expect(seen).toEqual(['/phone.jpg'])
})

test('a client that leaves in mid-render does not hang the next', async () => {
  const path = `/api/og?title=Left&logo=${listed.url}/slow`
  await expect(worker.fetch(path, { signal: AbortSignal.timeout(300) })).rejects.toThrow()
  expect((await worker.fetch(path)).status).toBe(200)
})
