import { describe, expect, test } from 'vitest'
import { HTML } from '../../src/engine/tree/expanded.ts'
import { expand } from '../../src/engine/tree/jsx.ts'
import { html, render, Text } from '../../src/og.ts'
import { h, written } from './markup.ts'
import { BROWSER_TREES } from './trees.ts'

test.each(BROWSER_TREES)('%j is the tree that a browser builds', async (text, tree) => {
  expect(await written(html(text))).toBe(tree)
})

test('a fragment is its nodes, white space kept, and a document is one html element', async () => {
  expect(await expand(html(' <b>a</b>\n'))).toEqual([
    {
      type: HTML,
      props: { document: false },
      children: [' ', { type: 'b', props: {}, children: ['a'] }, '\n'],
    },
  ])
  for (const text of ['<!DOCTYPE html>a', '<html>a', '<head></head>a', '<body>a']) {
    const [{ props, children }] = await expand(html(text))
    expect([props, children.length, children[0].children.map(({ type }) => type)]).toEqual([
      { document: true },
      1,
      ['head', 'body'],
    ])
  }
})

test('a script keeps no text, in HTML or in JSX', async () => {
  expect(await written(html('<script src=a.js>if (a<b) run("<p>")</script>x'))).toBe(
    '<script src="a.js"></script>x',
  )
  expect(await written(h('script', { dangerouslySetInnerHTML: { __html: 'run()' } }))).toBe(
    '<script></script>',
  )
})

test.each([
  ['COLOR: red;font-size:2px;', { color: 'red', fontSize: '2px' }],
  ['-webkit-line-clamp:2; --My-ink: #c00', { WebkitLineClamp: '2', '--My-ink': '#c00' }],
  ['/* a: b; */ color: /* ; */ red', { color: 'red' }],
  [`font-family: 'a;b', &quot;c;/*&quot;; top: 0`, { fontFamily: `'a;b', "c;/*"`, top: '0' }],
  [
    'background:url(data:image/png;base64,/*A);top:0',
    { background: 'url(data:image/png;base64,/*A)', top: '0' },
  ],
  ['width: calc((1px + 2px) * 2); top: 0', { width: 'calc((1px + 2px) * 2)', top: '0' }],
  ['color: red !important; color: blue', { color: 'red !important' }],
  ['margin-top: 1px; margin: 0; margin-top: 2px;; top:', { margin: '0', marginTop: '2px' }],
])('the style %j is an object', async (text, style) => {
  const [{ children }] = await expand(html(`<p style="${text}">`))
  expect(Object.entries(children[0].props.style)).toEqual(Object.entries(style))
})

test('a declaration that lacks its colon is named', async () => {
  const { warnings } = await render(html('<p style="color red; top: 0">a'), { width: 90, height: 90 })
  expect(warnings).toEqual([expect.stringContaining('"color red"')])
})

describe('dangerouslySetInnerHTML', () => {
  const inner = async (type, __html) => (await expand(h(type, { dangerouslySetInnerHTML: { __html } })))[0]

  test('gives one child of HTML', async () => {
    expect(await inner('div', 'a <b>b</b>')).toMatchObject({
      props: {},
      children: [{ type: HTML, props: { document: false }, children: ['a ', { type: 'b' }] }],
    })
  })

  test('is text in a style, and SVG in an svg', async () => {
    expect((await inner('style', 'a > b { content: "<i>" }')).children).toEqual(['a > b { content: "<i>" }'])
    expect((await inner('svg', '<clippath/><path d="M0 0"/>')).children).toEqual([
      { type: 'clipPath', props: {}, children: [] },
      { type: 'path', props: { d: 'M0 0' }, children: [] },
    ])
  })
})

test('HTML in a Text is its spans', async () => {
  expect((await expand(h(Text, {}, html`a <b>b</b>`)))[0].children).toMatchObject(['a ', { type: 'b' }])
})

test('html() says what it takes, and that its result is not a string', () => {
  expect(() => html(undefined)).toThrow('html() takes a string, not Undefined.')
  expect(() => html(['<b>', '</b>'])).toThrow('html() takes a string, not Array.')
  expect(() => [html`<li>a</li>`].join('')).toThrow('without join()')
})
