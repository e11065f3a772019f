import { afterAll, beforeEach, expect, test } from 'vitest'
import { html } from '../../src/og.ts'
import { drawn } from '../support/drawn.ts'
import { packageFile } from '../support/fonts.ts'
import { serve } from '../support/loopback.ts'

const RED = '#ff0000'
const FILES = {
  '/poppins': packageFile('@fontsource/poppins/files/poppins-latin-400-normal.woff2'),
  '/lora': packageFile('@fontsource-variable/lora/files/lora-latin-wght-normal.woff2'),
  '/damaged': 'wOF2',
  '/lora.css': '@font-face { font-family: A; src: url(lora) }',
}
const asked = []
const site = await serve(({ url }, response) => {
  asked.push(url)
  response.writeHead(FILES[url] ? 200 : 404).end(FILES[url])
})
beforeEach(() => void asked.splice(0))
afterAll(() => site.close())

const url = (name) => `url(${site.url}/${name})`
const face = (src, more = '') => `@font-face { font-family: A; src: ${src}; ${more} }`
const style = (...rules) => `<style>${rules.join('\n')}</style>`
const words = (css = '') => `<p style="font-family: A; font-size: 40px; margin: 0; ${css}">Hamburg</p>`
const draw = (markup) => drawn(html(markup), { imageHosts: site.host })
const inFont = async (name, css) =>
  (await drawn(html(words(css)), { fonts: [{ name: 'A', data: FILES[`/${name}`] }] })).digest

const [POPPINS, LORA] = [face(url('poppins')), face(url('lora'))]
const sheet = (attributes) => `<link href="${site.url}/lora.css" ${attributes}>`

test.each([
  ['the last rule wins', style(POPPINS, LORA), 'lora'],
  ['a later sheet wins', sheet('rel=stylesheet') + style(POPPINS), 'poppins'],
  [
    'a later rule for other letters does not',
    style(POPPINS, face(url('lora'), 'unicode-range: U+4??')),
    'poppins',
  ],
  ['nor does one for another width', style(POPPINS, face(url('lora'), 'font-stretch: condensed')), 'poppins'],
  ['a missing src gives way', style(face(`${url('gone')}, ${url('lora')}, ${url('poppins')}`)), 'lora'],
  [
    'a damaged src gives way',
    style(face(`local("A"), ${url('damaged')} format("woff2"), ${url('lora')}`)),
    'lora',
  ],
  [
    'an old format is passed over',
    style(face(`${url('poppins')} format("embedded-opentype"), ${url('lora')}`)),
    'lora',
  ],
  ['a rule for print does not apply', style(POPPINS, `@media print { ${LORA} }`), 'poppins'],
  ['nor does one for a wider screen', style(POPPINS, `@media (min-width: 301px) { ${LORA} }`), 'poppins'],
  ['nor does a link for print', style(POPPINS) + sheet('rel=stylesheet media=print'), 'poppins'],
  ['nor does an import for print', style(POPPINS) + style(`@import ${url('lora.css')} print;`), 'poppins'],
  [
    'nor does a <style> for print',
    `${style(POPPINS)}<style media=print>@import ${url('lora.css')};</style>`,
    'poppins',
  ],
  ['a rule for the screen does', style(POPPINS, `@layer a { @media screen { ${LORA} } }`), 'lora'],
  [
    'so does a link that stops being for print',
    sheet(`rel=stylesheet media=print onload="this.media='all'"`),
    'lora',
  ],
  [
    'so does a preload that becomes a sheet',
    sheet(`rel=preload onload="this.onload=null;this.rel='stylesheet'"`),
    'lora',
  ],
])('%s', async (_, head, font) => {
  const { digest, warnings } = await draw(head + words())
  const loaded = asked.filter((path) => ['/poppins', '/lora'].includes(path))
  expect([digest, warnings, loaded]).toEqual([await inFont(font), [], [`/${font}`]])
})

test('a rule whose every src fails names each, and the rule before it draws', async () => {
  const { digest, warnings } = await draw(style(POPPINS, face(`${url('gone')}, ${url('damaged')}`)) + words())
  expect(digest).toBe(await inFont('poppins'))
  expect(warnings).toEqual([
    expect.stringMatching(/gone" is missing/),
    expect.stringMatching(/damaged" is cut short/),
  ])
})

test('a variable font whose rule names no weight has its whole axis', async () => {
  const bold = 'font-weight: 700'
  expect((await draw(style(LORA) + words(bold))).digest).toBe(await inFont('lora', bold))
})

test("a rule's font-variation-settings reach the axes", async () => {
  const { digest } = await draw(style(face(url('lora'), 'font-variation-settings: "wght" 700')) + words())
  expect(digest).toBe(await inFont('lora', 'font-weight: 700'))
})

test.each(['poppins', 'lora'])('size-adjust draws %s as a larger size would', async (font) => {
  const adjusted = await draw(style(face(url(font), 'size-adjust: 200%')) + words('font-size: 20px'))
  const { data } = await draw(style(face(url(font))) + words())
  // Smaller text lies on a finer grid, so a glyph may be a quarter of a pixel off.
  expect(data.filter((level, at) => at % 4 === 3 && Math.abs(level - adjusted.data[at]) > 70)).toHaveLength(0)
  expect(adjusted.boxOf('#000000')[2]).toBeGreaterThan(150)
})

test.each([
  ['ascent-override: 100%; descent-override: 50%; line-gap-override: 25%', 70, 45],
  ['ascent-override: 100%; descent-override: 50%; line-gap-override: 0%; size-adjust: 50%', 30, 20],
])('%s gives a line of %i px, with its baseline at %i', async (descriptors, height, baseline) => {
  const mark = '<i style="display: inline-block; width: 4px; height: 4px; background: blue"></i>'
  const line = words('background: red').replace('</p>', `${mark}</p>`)
  const { boxOf } = await draw(style(face(url('poppins'), descriptors)) + line)
  expect([boxOf(RED)[3], boxOf('#0000ff')[1] + 4]).toEqual([height, baseline])
})

test('a bad descriptor is named, and has its default', async () => {
  const { digest, warnings } = await draw(
    style(face(url('poppins'), 'font-weight: heavy; size-adjust: 2')) + words(),
  )
  expect(digest).toBe(await inFont('poppins'))
  expect(warnings).toEqual([
    'the CSS values "font-weight: heavy", "size-adjust: 2" are invalid or not supported',
  ])
})
