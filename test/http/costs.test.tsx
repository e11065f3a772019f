import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { createApp, defineTemplate, field } from '../../src/index.ts'
import { cardUrl } from '../../src/links/index.ts'
import { dataUrl, svg } from '../pictures/drawing.ts'
import { stripedPng } from '../pictures/png-writer.ts'
import { madeUpAddress } from '../support/histories.ts'
import { serve } from '../support/loopback.ts'
import { photo } from '../support/photo.ts'

const TOO_COSTLY = 'is too costly: the data: pictures of an unsigned URL share 200 ms and 4 megapixels'
const SHAPE = '<rect width="100" height="100"/>'
const noise = svg(
  `<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="2"/></filter><g filter="url(#f)">${SHAPE}</g>`,
)
const bilevel = (width, height) =>
  dataUrl(stripedPng({ width, height, colourType: 0, channels: 1, depth: 1 }))

const own = (fields, render) => defineTemplate({ fields, render })
const full = { width: 1200, height: 630 }
const templates = {
  field: own({ art: field.picture() }, ({ fields }) => (
    <div>{fields.art && <img src={fields.art} alt="" {...full} />}</div>
  )),
  text: own({}, ({ card }) => (
    <div style={{ ...full, backgroundImage: `url(${card.description})`, backgroundSize: 'cover' }} />
  )),
  inline: own({}, ({ card }) => (
    <svg {...full} role="img" aria-label="art">
      <image href={card.image} {...full} preserveAspectRatio="none" />
    </svg>
  )),
  fixed: own({}, () => <img src={dataUrl(noise)} alt="" {...full} style={{ objectFit: 'cover' }} />),
}

const ASSETS = {
  async fetch(url) {
    const file = await localResources.assets.read(new URL(url).pathname)
    return new Response(file, { status: file ? 200 : 404 })
  },
}

/** Gives an answer's warning, and how often it was counted against each limiter. */
async function ask(path, parameters, { options, ...settings } = {}) {
  const counts = { renders: 0, previews: 0 }
  const limiter = (name) => ({ limit: async () => ({ success: ++counts[name] > 0 }) })
  const env = {
    ASSETS,
    RENDER_LIMITER: limiter('renders'),
    PREVIEW_LIMITER: limiter('previews'),
    ...settings,
  }
  const query = parameters ? `?${new URLSearchParams({ title: 'Costs', ...parameters })}` : ''
  const response = await createApp({ templates, ...options }).request(path + query, {}, env)
  expect(response.status).toBe(200)
  return { warning: response.headers.get('X-Image-Warning'), ...counts }
}

test.each(['/api/og', '/og', '/og/Title.png', '/api/preview'])(
  "%s goes without a stranger's slow SVG",
  async (path) => {
    const { warning } = await ask(path, { template: 'cover', size: 'pin', image: dataUrl(noise) })
    expect(warning).toBe(`image ${TOO_COSTLY}`)
  },
)

test.each([
  ['many pixels', bilevel(2500, 2500)],
  ['many pixels inside an SVG', dataUrl(svg(`<image href="${bilevel(2500, 2500)}" width="9" height="9"/>`))],
  ['a large SVG, zipped', dataUrl(gzipSync(svg('<path d="M0 0h1v1z" fill="red"/>'.repeat(18_000))))],
  ['many repeats', dataUrl(svg(`<g id="a">${SHAPE.repeat(99)}</g>${'<use href="#a"/>'.repeat(99)}`))],
  ['many letters', dataUrl(svg(`<text>${'a'.repeat(2000)}</text>`))],
])('%s is too costly as well', async (_, avatar) => {
  expect((await ask('/api/og', { avatar })).warning).toBe(`avatar ${TOO_COSTLY}`)
})

test('the budget is for the whole card, and a picture that fits is not charged again when another fails', async () => {
  const [logo, avatar] = [bilevel(1600, 1600), bilevel(1601, 1600)]
  expect((await ask('/api/og', { logo, avatar })).warning).toMatch(
    new RegExp(`^(logo|avatar) ${TOO_COSTLY}$`),
  )
  const large = {
    template: 'cover',
    image: bilevel(1602, 1600),
    avatar: 'data:,',
    logo: dataUrl(noise).slice(0, 99),
  }
  expect((await ask('/api/og', large)).warning).not.toMatch('too costly')
})

test.each([
  { template: 'field', art: dataUrl(noise) },
  { template: 'text', description: dataUrl(noise) },
  { template: 'inline', image: dataUrl(noise) },
])("a stranger's picture has the same budget in the owner's template, $template", async (parameters) => {
  expect((await ask('/api/og', parameters)).warning).toMatch(TOO_COSTLY)
})

test('what people do put in a URL is drawn, on the largest card', async () => {
  const small = async (format, options) =>
    dataUrl(await (await photo(800, 533)).blur(2).toFormat(format, options).toBuffer())
  const gradient = svg(
    `<radialGradient id="g"><stop/><stop offset="1" stop-color="red"/></radialGradient><g fill="url(#g)">${SHAPE}</g>`,
  )
  for (const image of [
    await small('jpeg', { quality: 50 }),
    await small('webp'),
    await small('avif', { effort: 0 }),
    dataUrl(gradient),
  ]) {
    const pictures = { image, logo: dataUrl(svg(SHAPE)), avatar: bilevel(400, 400) }
    expect((await ask('/api/og', { template: 'cover', size: 'pin', ...pictures })).warning).toBeNull()
  }
})

test("a signed URL, a listed host, the brand's logo and a template's own picture keep the usual limits", async () => {
  const secret = 'a signing secret for tests'
  const signed = await cardUrl(
    'https://cards.test',
    { title: 'Signed', avatar: bilevel(2501, 2500) },
    { secret },
  )
  expect((await ask(signed, undefined, { URL_SIGNING_SECRET: secret })).warning).toBeNull()

  const host = await serve((_, response) =>
    response.end(Buffer.from(bilevel(2502, 2500).split(',')[1], 'base64')),
  )
  onTestFinished(() => host.close())
  expect((await ask('/api/og', { avatar: host.url }, { IMAGE_HOSTS: host.host })).warning).toBeNull()
  expect((await ask('/api/og', {}, { options: { brand: { logo: bilevel(2503, 2500) } } })).warning).toBeNull()

  const fixed = await ask('/api/og', { template: 'fixed' })
  expect(fixed.warning).toBeNull()
  expect(fixed.renders).toBeGreaterThan(3)
  expect((await ask('/api/og', { template: 'fixed', title: 'Its picture is cached now' })).renders).toBe(1)
})

test('a render counts once, and again for each 100 ms that it should take', async () => {
  const fire = { address: madeUpAddress(1), data: 1 }
  const countOf = async (path, parameters) => (await ask(path, parameters)).renders
  expect(await countOf('/api/og', { title: 'Plain' })).toBe(1)
  expect(await countOf('/api/v1/gasfire/render-image', fire)).toBe(1)
  expect(await countOf('/api/v1/gasfire/render-image.gif', { ...fire, size: 1024 })).toBe(8)
  expect(await countOf('/api/og', { size: 'pin', format: 'webp' })).toBe(3)
  expect(await ask('/api/preview', { size: 'pin', format: 'webp' })).toMatchObject({
    renders: 0,
    previews: 3,
  })
})
