import { readFileSync } from 'node:fs'
import { jsx as honoJsx } from 'hono/jsx/jsx-runtime'
import { Component, createElement, Fragment, forwardRef, memo } from 'react'
import sharp from 'sharp'
import { afterAll, expect, test } from 'vitest'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import * as og from '../../src/og.ts'
import { root } from '../support/bundle.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { serve } from '../support/loopback.ts'

const { ImageResponse, render } = og
const SMALL = { width: 200, height: 100 }
const drawn = async (element, options) => decoded((await render(element, { ...SMALL, ...options })).bytes)
const digestOf = async (element, options) => digest((await drawn(element, options)).data)

const blue = await sharp({ create: { width: 4, height: 4, channels: 3, background: '#00f' } })
  .png()
  .toBuffer()
const asked = []
const pictures = await serve((request, response) => {
  asked.push(request.url)
  response.writeHead(request.url === '/blue.png' ? 200 : 404).end(blue)
})
afterAll(() => pictures.close())

/** The rectangle that is red: x, y, width, height. */
async function redRect(element) {
  const { data, width } = await drawn(element)
  const red = [...new Uint32Array(new Uint8Array(data).buffer).entries()].flatMap(([at, pixel]) =>
    pixel === 0xff0000ff ? at : [],
  )
  const [x, y] = [red[0] % width, Math.floor(red[0] / width)]
  return [x, y, (red.at(-1) % width) - x + 1, Math.floor(red.at(-1) / width) - y + 1]
}

test('the exports, which may be added to and never taken from', () => {
  expect(Object.keys(og).sort().join(' ')).toBe(
    'Box ImageResponse Picture Text html registerFramework render',
  )
})

test("it is a Response with @vercel/og's headers and size, on transparency", async () => {
  const response = new ImageResponse(<div style={{ width: 10, height: 10, background: '#f008' }} />)
  expect(response).toBeInstanceOf(Response)
  expect([response.status, ...response.headers]).toEqual([
    200,
    ['cache-control', 'public, immutable, no-transform, max-age=31536000'],
    ['content-type', 'image/png'],
  ])
  const { width, height, at } = await decoded(await bytesOf(response))
  expect([width, height, at(5, 5), at(50, 50)[3]]).toEqual([1200, 630, [255, 0, 0, 136], 0])
})

test('awaited, it has its length, and the status and headers that it was given', async () => {
  const response = new ImageResponse(<div>a</div>, {
    status: 404,
    statusText: 'Gone',
    headers: { 'Cache-Control': 'no-store' },
  })
  response.headers.set('X-Later', 'yes')
  const done = await response
  expect(done).toBeInstanceOf(ImageResponse)
  expect([
    done.status,
    done.statusText,
    ...['cache-control', 'x-later', 'content-length'].map((name) => done.headers.get(name)),
  ]).toEqual([404, 'Gone', 'no-store', 'yes', `${(await bytesOf(done)).length}`])
})

test.each([
  ['png', 'image/png', 0],
  ['webp', 'image/webp', 0],
  ['svg', 'image/svg+xml', 0],
  ['jpg', 'image/jpeg', 255],
])('format %s is %s', async (format, type, alpha) => {
  const response = await new ImageResponse(<div>a</div>, { ...SMALL, format })
  const { at } = await decoded(await bytesOf(response))
  expect([response.headers.get('content-type'), at(150, 80)[3]]).toEqual([type, alpha])
  if (alpha) expect(at(150, 80)[0]).toBe(255)
})

// Each rectangle is the one that satori 0.33.5, which @vercel/og 1.0.3 bundles, gives.
const red = { background: 'red' }
const full = { width: '100%', height: '100%' }
test.each([
  [
    'padding and borders lie inside a size',
    <div style={{ ...red, width: 80, height: 50, padding: 9, borderWidth: 2, borderColor: 'red' }} />,
    [0, 0, 80, 50],
  ],
  [
    'children stand in a row, and do not shrink',
    <div style={full}>
      <p style={{ width: 150, margin: 0 }} />
      <span style={{ ...red, width: 150 }} />
    </div>,
    [150, 0, 50, 100],
  ],
  [
    'every element holds its absolute children',
    <div style={{ padding: 20 }}>
      <div>
        <div style={{ ...red, position: 'absolute', left: 5, top: 5, width: 9, height: 9 }} />
      </div>
    </div>,
    [25, 25, 9, 9],
  ],
  [
    "a heading's margin ignores its own size",
    <div style={{ flexDirection: 'column', fontSize: 10 }}>
      <h2 style={{ ...red, color: 'transparent', fontSize: 60, width: 9, height: 9 }}>a</h2>
    </div>,
    [0, 12, 9, 9],
  ],
  [
    'a full width inside an unsized box is all that there is',
    <div tw="flex flex-col items-center w-full">
      <div tw="flex">
        <div tw="w-full h-4" style={red} />
      </div>
    </div>,
    [0, 0, 200, 16],
  ],
  [
    'classes win over the defaults',
    <div tw="w-full h-full">
      <div tw="hidden w-20" />
      <div tw="absolute right-2 bottom-2 w-4 h-4" style={red} />
    </div>,
    [176, 76, 16, 16],
  ],
])('%s', async (_, element, rect) => expect(await redRect(element)).toEqual(rect))

test('text in a nested row wraps at the card', async () => {
  const [, , width, height] = await redRect(
    <div style={{ ...full, alignItems: 'flex-start' }}>
      <div style={red}>
        <div style={{ color: 'transparent', lineHeight: '20px' }}>{'word '.repeat(6)}</div>
      </div>
    </div>,
  )
  expect([width, height]).toEqual([200, 40])
})

test('elements of React, Hono, ours and plain objects draw alike, and components may be async', async () => {
  const style = { color: 'red', fontSize: 40 }
  const Word = ({ children }) => createElement('div', { style }, children)
  class Old extends Component {
    render() {
      return createElement(Word, this.props)
    }
  }
  const Late = async ({ children }) =>
    honoJsx('div', { style: 'color: red; font-size: 40px', children: await children })
  const elements = [
    { type: 'div', props: { style, children: ['Hi ', 0, null, false] } },
    createElement(
      Fragment,
      null,
      createElement(memo(forwardRef((props, _ref) => createElement(Word, props))), null, 'Hi ', 0),
    ),
    createElement(Old, null, 'Hi 0'),
    honoJsx(Late, { children: 'Hi 0' }),
    Promise.resolve(<Late>Hi {0}</Late>),
  ]
  const expected = await digestOf(<div style={style}>Hi 0</div>)
  expect(await Promise.all(elements.map((element) => digestOf(element)))).toEqual(
    elements.map(() => expected),
  )
  expect(expected).not.toBe(await digestOf(<div style={style}>Hi</div>))
})

test('given fonts come first, ours draw what they lack, and what nothing has is named', async () => {
  const fonts = [{ name: 'Brand', data: readFileSync(`${root}public${TYPE_FOLDER}/inter-0-700.ttf`) }]
  expect(await digestOf(<div>Aa</div>, { fonts })).toBe(await digestOf(<b>Aa</b>))
  expect(await digestOf(<div>中🔥</div>, { fonts })).toBe(await digestOf(<div>中🔥</div>))
  expect((await render(<div>{'a \u{12000}'}</div>, { emoji: 'noto' })).warnings).toEqual([
    'no font for U+12000',
    'emoji are Twemoji, not "noto"',
  ])
})

test('a picture comes from a listed host or the assets; one that fails keeps its room, and is named', async () => {
  const design = (src) => (
    <div style={full}>
      <img alt="" src={src} width="50" height="50" />
      <div style={{ ...red, width: 9 }} />
    </div>
  )
  const imageHosts = [pictures.host]
  expect((await drawn(design(`${pictures.url}/blue.png`), { imageHosts })).at(9, 9)).toEqual([0, 0, 255, 255])
  expect((await render(design('/logo.svg'), { assets: `${root}public/samples` })).warnings).toEqual([])
  expect(
    (await render(design('/..%2fsamples/logo.svg'), { assets: `${root}public/_gasfire` })).warnings,
  ).toHaveLength(1)

  const response = await new ImageResponse(design(`${pictures.url}/gone.png`), { ...SMALL, imageHosts })
  expect(response.headers.get('x-image-warning')).toMatch(/gone.png" is missing: its host answered HTTP 404$/)
  expect(response.headers.get('cache-control')).toBe('public, no-transform, max-age=60')
  expect((await decoded(await bytesOf(response))).at(55, 9)).toEqual([255, 0, 0, 255])
})

test('no spelling of a picture reaches a host that is not allowed', async () => {
  const url = `${pictures.url}/refused.png`
  const design = (
    <div
      style={{ '--far': `URL( '${url}?var' )`, backgroundImage: 'var(--far)', maskImage: `url(${url}?mask)` }}
    >
      <style>{`b { background: url(${url}?sheet) }`}</style>
      <b>a</b>
      <i tw={`bg-[url(${url}?tw)]`} />
      <img alt="" src={`${url}?img`} />
      <svg role="img" aria-label="a" viewBox="0 0 1 1">
        <image href={`${url}?svg`} />
      </svg>
    </div>
  )
  const { warnings } = await render(design, { imageHosts: 'cdn.example' })
  expect(warnings.filter((warning) => warning.includes('imageHosts'))).toHaveLength(6)
  expect(asked.filter((path) => path.includes('refused'))).toEqual([])
})

const Broken = () => JSON.parse('{')
test.each([
  [
    <div>
      <p>a</p>
      <p style={{ display: 'flexx' }}>Price</p>
    </div>,
    '<p> (div > p:nth-of-type(2), with the text "Price"): Invalid value for CSS property "display"',
  ],
  [
    <div>
      <span style={{ backgroundImage: 'sparkles(2)', width: 9, height: 9 }} />
    </div>,
    /<span> \(div > span\): .*sparkles/,
  ],
  [
    <div>
      <img alt="" />
    </div>,
    'an <img> has no src.',
  ],
  [
    <div>
      <Broken />
    </div>,
    /<Broken> threw an error. .*JSON/,
  ],
  [<div>{{ title: 'a' }}</div>, 'an object with the keys {title} is neither an element nor text.'],
  [{ type: undefined, props: {} }, 'an element has no type.'],
  [null, 'there is no element to draw.'],
])('mistake %# is named, by render, by awaiting and by the body', async (element, message) => {
  await expect(render(element)).rejects.toThrow(message)
  await expect(async () => new ImageResponse(element)).rejects.toThrow(message)
  await expect(new ImageResponse(element).arrayBuffer()).rejects.toThrow(message)
})

test.each([
  [{ width: 0 }, 'The width is 0, and must be from 1 to 8192.'],
  [{ height: Number.NaN }, 'The height is NaN'],
  [{ width: 4000, height: 4000 }, '4000x4000 is over the limit'],
  [{ format: 'tiff' }, 'There is no format "tiff".'],
])('the options %j are refused at once', (options, message) => {
  expect(() => new ImageResponse(<div />, options)).toThrow(message)
})

test.each([
  [1, 1],
  [8192, 3],
  [3840, 2160],
])('it draws at %ix%i', async (width, height) => {
  const { at } = await drawn(
    <div style={{ ...full, backgroundImage: 'linear-gradient(90deg, red, red)' }} />,
    { width, height },
  )
  expect(at(width - 1, height - 1)).toEqual([255, 0, 0, 255])
})

test("an SVG's currentColor is that of the text where it stands", async () => {
  const src =
    'data:image/svg+xml,<svg viewBox="0 0 9 9"><rect width="9" height="9" fill="currentColor"/></svg>'
  const logo = <img alt="" src={src} width={20} height={20} />
  const design = (props) => (
    <div>
      {logo}
      <div {...props}>{logo}</div>
    </div>
  )
  expect(await redRect(design({ style: { color: 'red' } }))).toEqual([20, 0, 20, 20])
  expect(await redRect(design({ tw: 'text-xl text-[#ff0000]' }))).toEqual([20, 0, 20, 20])
})
