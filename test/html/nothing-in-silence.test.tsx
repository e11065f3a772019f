import sharp from 'sharp'
import { expect, test } from 'vitest'
import { html, ImageResponse, render } from '../../src/og.ts'
import { drawn, SMALL } from '../support/drawn.ts'

const warningsOf = async (element, options) => (await render(element, { ...SMALL, ...options })).warnings

test.each([
  [
    'an @property rule',
    'leading-none',
    '<div class="[--tw-leading:3]"><p class="bg-black text-xl">a</p></div>',
  ],
  [
    'a variable of the theme',
    'bg-red-500',
    '<svg width="9" height="9"><style>rect { fill: var(--color-red-500, blue) }</style><rect width="9" height="9"/></svg>',
  ],
  ['a class that a selector names', 'group-[.odd]:flex', '<p class="odd">a</p>'],
])("one card's Tailwind classes leave the next without %s", async (_, before, markup) => {
  const card = async () => {
    const { digest, warnings } = await drawn(html(markup), { tailwind: true })
    return { digest, warnings }
  }
  const alone = await card()
  await drawn(html`<p class="${before}">a</p>`, { tailwind: true })
  expect(await card()).toEqual(alone)
})

test.each([
  [{ devicePixelRatio: 2 }, 'the option "devicePixelRatio" is unknown: use scale'],
  [{ Width: 2 }, 'the option "Width" is unknown: use width'],
  [{ font: [] }, 'the option "font" is unknown: use fonts'],
  [{ 'image-hosts': 'a' }, 'the option "image-hosts" is unknown: use imageHosts'],
  [{ constructor: 1 }, 'the option "constructor" is unknown: the options are width, height, scale'],
])('the unknown option in %j is named', async (options, warning) => {
  expect(await warningsOf(<p>a</p>, options)).toEqual([expect.stringContaining(warning)])
})

test("a response's options, and one with no value, are not named", async () => {
  const options = { ...SMALL, status: 201, statusText: 'Made', headers: { a: 'b' }, alt: undefined }
  expect((await new ImageResponse(<p>a</p>, options)).headers.get('x-image-warning')).toBeNull()
})

test('a list is named unless each element gets a page', async () => {
  const list = ['Ann', 'Bob', 'Cy'].map((name) => <div style={{ width: '100%' }}>{name}</div>)
  for (const format of [undefined, 'jpeg', 'svg'])
    expect(await warningsOf(list, { format })).toEqual([
      expect.stringMatching(/^a list of 3 elements is drawn as one image.*only the first.*format: 'pdf'/),
    ])
  expect(await warningsOf(list, { format: 'pdf' })).toEqual([])
  expect(await warningsOf([<style>{'div { color: red }'}</style>, null, list[0]])).toEqual([])
  expect(await warningsOf(<div>{list}</div>)).toEqual([])
})

test('a photograph as a large PNG is named if nobody chose PNG, and keeps its cache life', async () => {
  const size = { width: 600, height: 315 }
  const noise = { type: 'gaussian', mean: 120, sigma: 30 }
  const photo = await sharp({ create: { ...size, channels: 3, background: '#888', noise } })
    .jpeg({ quality: 95 })
    .toBuffer()
  const design = html`<img style="display: block" src=${photo}>`
  const { headers } = await new ImageResponse(design, size)
  const kilobytes = Math.round(headers.get('content-length') / 1000)
  expect(headers.get('x-image-warning')).toMatch(new RegExp(`^the PNG is ${kilobytes} KB.*format: 'jpeg'`))
  expect(headers.get('cache-control')).toContain('immutable')
  for (const format of ['png', 'jpeg']) expect(await warningsOf(design, { ...size, format })).toEqual([])
  expect(await warningsOf(design)).toEqual([])
})
