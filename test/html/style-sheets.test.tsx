import { readFileSync } from 'node:fs'
import sharp from 'sharp'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { prepareCard } from '../../src/cards/render.ts'
import { defineTemplate } from '../../src/index.ts'
import { html, ImageResponse, render } from '../../src/og.ts'
import { root } from '../support/bundle.ts'
import { cardOf, requestOf } from '../support/cards.ts'
import { drawn } from '../support/drawn.ts'
import { decoded } from '../support/images.ts'
import { serve } from '../support/loopback.ts'

const RED = '#ff0000'
const poppins = readFileSync(`${root}node_modules/@fontsource/poppins/files/poppins-latin-400-normal.woff2`)
const face = (name, src, more = '') =>
  `@font-face { font-family: '${name}'; src: url(${src}) format('woff2'); ${more} }`
const FILES = {
  '/css/site.css':
    '\ufeff/* @import "never.css"; */ @import "parts/tile.css" screen; @import url(print.css) print; @import "site.css";',
  '/css/parts/tile.css':
    'div { width: 30px; height: 20px; background: url(../../red.png) } .unused { background: url(unused.png) }',
  '/css/print.css': 'div { display: none }',
  '/css/fonts.css': [
    face('Round', '../round.woff2', 'unicode-range: U+0000-00FF'),
    face('Round', '../greek.woff2', 'unicode-range: U+0370-03FF'),
    face('Other', '../other.woff2'),
  ].join('\n'),
  '/round.woff2': poppins,
  '/damaged.woff2': poppins.subarray(0, 900),
  '/red.png': await sharp({ create: { width: 4, height: 4, channels: 3, background: RED } })
    .png()
    .toBuffer(),
}
const asked = []
const site = await serve(({ url }, response) => {
  asked.push(url)
  response.writeHead(FILES[url] ? 200 : 404).end(FILES[url])
})
const allowed = { imageHosts: site.host }
beforeEach(() => void asked.splice(0))
afterAll(() => site.close())

test.each([
  ['a <link>', html`<link rel="stylesheet" href="${site.url}/css/site.css"><div></div>`, {}],
  ['css', <div key="a" />, { css: `@import '${site.url}/css/site.css';` }],
])('%s loads a sheet, what it imports, and only the pictures that are used', async (_, design, options) => {
  const { boxOf, warnings } = await drawn(design, { ...allowed, ...options })
  expect([boxOf(RED), warnings]).toEqual([[0, 0, 30, 20], []])
  expect(asked.sort()).toEqual(['/css/parts/tile.css', '/css/print.css', '/css/site.css', '/red.png'])
})

test('a font is loaded for the letters that need it, and draws only where it is named', async () => {
  const words = (family) => html`<p style="font-family: ${family}">Round letters</p>`
  const sheet = { ...allowed, css: `@import url(${site.url}/css/fonts.css);` }
  const fromSheet = await drawn(words('Round, serif'), sheet)
  expect(asked).toEqual(['/css/fonts.css', '/round.woff2'])
  expect(fromSheet.digest).toBe(
    (await drawn(words('Round'), { fonts: [{ name: 'Round', data: poppins }] })).digest,
  )
  const beside = html`${words('serif')}<i style="font-family: Round"></i>`
  expect((await drawn(beside, sheet)).digest).toBe((await drawn(words('serif'))).digest)
})

test('nothing comes from a host that pictures may not come from', async () => {
  const design =
    html(`<link rel="stylesheet" href="${site.url}/a.css"><script src="${site.url}/b.js"></script>
    <style>@import "${site.url}/c.css"; ${face('A', `${site.url}/d.woff2`)} p { font-family: A } p::after { content: url(${site.url}/e.png) }</style>
    <p class="bg-[url(${site.url}/f.png)]">a</p><iframe src="${site.url}/g"></iframe>`)
  const { warnings } = await render(design, { imageHosts: 'cdn.example', tailwind: true })
  expect([warnings.filter((warning) => warning.includes('imageHosts')).length, asked]).toEqual([5, []])
})

test('a sheet or a font that fails is named, and the card is kept for a minute', async () => {
  const css = `@import "${site.url}/gone.css"; ${face('A', `${site.url}/damaged.woff2`)} p { font-family: A }`
  const { headers } = await new ImageResponse(html('<p>a</p>'), { ...allowed, css })
  expect(headers.get('X-Image-Warning')).toMatch(
    /the style sheet ".*gone.css" .*404.*; the font ".*damaged.woff2" is/,
  )
  expect(headers.get('Cache-Control')).toContain('max-age=60')
})

test('a variable has the value of where it is declared, and a container query its container', async () => {
  const { boxOf } = await drawn(
    html`<style>:root { --side: 10px; --box: calc(var(--side) * 2) } section { container-type: inline-size; width: 100px }
      p { --side: 99px; margin: 0; width: var(--box); height: var(--none, 5px); background: red }
      @container (max-width: 120px) { p { margin-left: 7px } }</style><section><p></p></section>`,
  )
  expect(boxOf(RED)).toEqual([7, 0, 20, 5])
})

const cardWith = (template, config) => [
  { title: 'x', template: 'own', format: 'png' },
  { templates: { own: template }, ...config },
]

test("the config's css and tailwind reach a template of one's own, and no built-in one", async () => {
  const config = { css: 'div { background: red }', tailwind: '@theme { --color-ink: #00f }', scale: 0.5 }
  const own = defineTemplate({
    css: 'p { height: 100px }',
    render: () => html`<div class="h-full"><p class="bg-ink"></p></div>`,
  })
  const { at, width } = await decoded(await cardOf(...cardWith(own, config)))
  expect([width, at(5, 49), at(5, 50)]).toEqual([600, [0, 0, 255, 255], [255, 0, 0, 255]])
  const stats = { title: 'x', template: 'stats', stats: '3 loaves', format: 'png' }
  expect(await cardOf(stats, config)).toEqual(await cardOf(stats, { scale: 0.5 }))
})

test("a card's key covers the files that its sheets name, however deep", async () => {
  const own = () => html`<link rel="stylesheet" href="/css/site.css"><div class="bg-[url(/class.png)]"></div>`
  const identity = (changed) =>
    prepareCard(requestOf(...cardWith(own)), {
      ...localResources,
      pictures: {
        read: async (src) => Buffer.from(FILES[src] + (src.endsWith(changed) ? 'p {}' : '')),
        version: async (src) => `${src.endsWith(changed)}`,
      },
    }).identity()
  const keys = await Promise.all(['nothing', 'site.css', 'tile.css', 'red.png', 'class.png'].map(identity))
  expect(new Set(keys).size).toBe(5)
})

test.each([
  html`<style>p { color: ${`@import "${site.url}/css/print.css"`} }</style>`,
  html`<p style="font-family: '${`url(${site.url}/red.png)`}'">a</p>`,
  html`<p style="--title: '${`see url(${site.url}/red.png)`}'">a</p>`,
  html`<style media="${`all {} @import "${site.url}/css/print.css"; @media all`}"></style>`,
  html`<link rel="stylesheet" href="data:," media="${`all; @import "${site.url}/css/print.css"`}">`,
])('the text in design %# loads nothing', async (design) => {
  await drawn(design, allowed)
  expect(asked).toEqual([])
})

test('a value cannot hide the rules after it', async () => {
  const design = html`<style>p { mask: ${'u\\72l(/*)'} } p { margin: 0; height: 9px; background: red }</style><p></p>`
  expect((await drawn(design)).boxOf(RED)).toEqual([0, 0, 300, 9])
})

test.each(["transform='scale( 1 )'", "\n  x='0'", "stroke='var(--edge, none)'", "id='calc(1*2) 2rem'"])(
  'a picture in a style is drawn with %j in its text',
  async (more) => {
    const svg = `<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><path d='M0 0h9v9H0' fill='red' ${more}/></svg>`
    const style = { width: 9, height: 9, backgroundImage: `url("data:image/svg+xml,${svg}")` }
    const { boxOf } = await drawn(<div style={style} />, { css: 'html { font-size: 20px }' })
    expect(boxOf(RED)).toEqual([0, 0, 9, 9])
  },
)

test.each([
  'body { container-type: inline-size } @container (min-width: 1px) { p { font-family: Round; background: url(SITE/red.png) } }',
  'p { background: url(SITE/red.png) } p::first-letter { font-family: Round }',
])('the picture and the font of %s are loaded', async (rules) => {
  const css = face('Round', `${site.url}/round.woff2`) + rules.replace('SITE', site.url)
  const { boxOf } = await drawn(html('<p>a</p>'), { ...allowed, css })
  expect([boxOf(RED)?.[2], asked.sort()]).toEqual([300, ['/red.png', '/round.woff2']])
})

test('the height of a line with no text does not come from the fonts of an earlier card', async () => {
  const design = html('<div style="background: red; width: 77px"><br><br><br></div>')
  const heightIn = async (fonts) => (await drawn(design, { fonts })).boxOf(RED)[3]
  expect(await heightIn([])).toBeLessThan(await heightIn([{ name: 'Round', data: poppins }]))
})
