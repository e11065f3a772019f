import { expect, test } from 'vitest'
import { expand } from '../../src/engine/tree/jsx.ts'
import { html, render } from '../../src/og.ts'
import { h, written } from './markup.ts'

const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 'a')
const Pass = ({ children }) => children

test('200 elements may be nested, whatever components and lists are between them', async () => {
  const design = (depth) => nested(depth, (inner) => h('div', {}, h(Pass, {}, [inner])))
  expect((await render(design(200), { width: 20, height: 20 })).format).toBe('png')
  await expect(expand(design(201))).rejects.toThrow('its elements are nested over 200 deep.')
  expect(await written(html('<div>'.repeat(200)))).toHaveLength(2200)
})

function* endless() {
  while (true) yield null
}
const Itself = () => h(Itself)
const Twice = async () => [h(Twice), h(Twice)]

test.each([
  ['HTML', 'nested over 200 deep', () => html('<div>'.repeat(1e6))],
  ['HTML in JSX', 'nested over 200 deep', () => nested(101, (inner) => h('div', {}, html`<p>${inner}</p>`))],
  ['tables', 'nested over 200 deep', () => html('<table><tr><td>'.repeat(51))],
  ['HTML', 'over 50,000 elements', () => html('<br>'.repeat(50_001))],
  ['JSX', 'over 50,000 elements', () => Array(50_001).fill(h('br'))],
  ['HTML', 'over 16,000,000 characters of HTML', () => html(' '.repeat(16_000_001))],
  ['HTML', 'over 1,000,000 characters of text', () => html('a'.repeat(1_000_001))],
  ['JSX', 'over 1,000,000 characters of text', () => Array(1001).fill('a'.repeat(1000))],
  [
    'a long tag left open',
    'characters of HTML',
    () => html(`<p><b id=${'a'.repeat(1e6)}>${'<p>a'.repeat(20)}`),
  ],
  ['end tags', 'over 500,000 tags', () => html('</a>'.repeat(500_001))],
  ['a list without end', 'over 500,000 tags', endless],
  ['a component in itself', 'Check for one that holds itself', () => h(Itself)],
  ['an async component twice in itself', 'over 20,000 promises', () => h(Twice)],
])('%s is refused as %s', async (_, message, design) => {
  await expect(expand(design())).rejects.toThrow(message)
})

test('a picture or a font in a style is not counted as text', async () => {
  const url = `url("data:;base64,${'A'.repeat(5e6)}")`
  const [{ children }] = await expand(html(`<style>a{b:${url}}</style><p style='b:${url}'>`))
  expect([children[0].children[0].length, children[1].props.style.b.length]).toEqual([
    url.length + 5,
    url.length,
  ])
})
