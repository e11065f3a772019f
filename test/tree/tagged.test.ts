import { tokenize } from '@csstools/css-tokenizer'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { HTML } from '../../src/engine/tree/expanded.ts'
import { expand } from '../../src/engine/tree/jsx.ts'
import { html } from '../../src/og.ts'
import { h, written } from './markup.ts'

const first = async (design) => (await expand(design))[0].children[0]
const sheet = async (design) => (await first(design)).children[0]

test('a value stays text in content and in an attribute, quoted or not', async () => {
  const text = `"'> <b onclick=x>&amp; \ufdd00\ufdd1 $&`
  expect(await first(html`<p a="1${text}2" b='${text}' c=${text}>${text}</p>`)).toEqual({
    type: 'p',
    props: { a: `1${text}2`, b: text, c: text },
    children: [text],
  })
})

test('elements, promises and lists nest, and null and false give nothing', async () => {
  const Name = async () => html`<i>c</i>`
  const design = html`<p>${0}${null}${false}${undefined}${[html`<b>${'a'}</b>`, Promise.resolve('b')]}${h(Name)}</p>`
  expect(await first(design)).toMatchObject({ children: ['0', { type: 'b' }, 'b', { type: 'i' }] })
  expect(await first(html`<p>${h('span', {}, html`a`)}</p>`)).toMatchObject({
    children: [{ type: 'span', children: [{ type: HTML }] }],
  })
})

test('nested HTML cannot close, or leave open, what is around it', async () => {
  expect(await written(html`<div>${html('</div><b>a<!--')}b</div>`)).toBe('<div><b>a</b>b</div>')
})

test('nested rows, cells, shapes and sheets are read where they stand', async () => {
  const rows = ['a', 'b'].map((name) => html`<tr>${html`<td>${name}`}</tr>`)
  expect(await written(html`<table>${rows}<tr><td>c</table>`)).toBe(
    '<table><tbody><tr><td>a</td></tr><tr><td>b</td></tr><tr><td>c</td></tr></tbody></table>',
  )
  expect(await written(html`<svg>${html`<circle r=${5}/><clippath/>`}</svg>`)).toBe(
    '<svg><circle r="5"></circle><clipPath></clipPath></svg>',
  )
  expect(await written(html`<head> ${html`<style>p{}</style>`} </head>${'a'}`)).toBe(
    '<html><head><style>p{}</style></head><body>a</body></html>',
  )
})

test('an attribute may be absent, true, a list, a promise, a URL or bytes', async () => {
  const { props } = await first(
    html`<img a=${false} b="${null}" c=${true} class="x ${['y', false, 'z']}" d=${Promise.resolve(1)} e=${new URL('https://example.com/')} src=${new Uint8Array([1, 2, 3])}>`,
  )
  expect(props).toEqual({
    c: '',
    class: 'x y z',
    d: '1',
    e: 'https://example.com/',
    src: 'data:;base64,AQID',
  })
  await expect(expand(html`<p title=${html`a`}>`)).rejects.toThrow(
    'the title of <p> takes text, and was given an element.',
  )
  await expect(expand(html`<p title=${{}}>`)).rejects.toThrow('was given an object.')
})

test('ordinary values work in a style', async () => {
  const [gradient, fonts] = ['linear-gradient(90deg, rgb(0 0 0 / 50%), #fff)', `"Open Sans", 'A;B', serif`]
  const { props } = await first(
    html`<p style="background: ${gradient}; font-family: ${fonts}; width: ${50}%; color: ${null}; mask: url(${'/a (1).png'}), url('${"it's.png"}'), ${'url(data:a;b,c)'}">`,
  )
  expect(props.style).toEqual({
    background: gradient,
    fontFamily: fonts,
    width: '50%',
    mask: "url(/a%20%281%29.png), url('it%27s.png'), url(data:a;b,c)",
  })
  expect(
    await sheet(html`<style>.${'a'}::after { content: "\201C${'"hi"'}"; font-family: ${fonts} }</style>`),
  ).toBe(`.a::after { content: "\\201C\\22 hi\\22 "; font-family: ${fonts} }`)
})

test('an object or a string may be a whole style, and a string a whole sheet', async () => {
  for (const style of [{ color: 'red', 'font-size': '2px' }, 'color: red; font-size: 2px'])
    expect((await first(html`<p style=${style}>`)).props.style).toEqual({ color: 'red', fontSize: '2px' })
  expect(await sheet(html`<style>${'a{top:0}'}\nb{top:0}\n${'i{top:0}</style>'}</style>`)).toBe(
    'a{top:0}\nb{top:0}\ni{top:0}</style>',
  )
  expect(await sheet(html`<style>${'a{top:0}b'} { top: 0 }</style>`)).toBe('a\\7b top:0\\7d b { top: 0 }')
})

test('no value ends its string, declaration or rule', async () => {
  const pieces = [...`;{}()[]"'\\/*:\n a`, 'url(', '\\75rl(', 'u', 'rl(', '/*', '*/', '</style>', 'top:0']
  const value = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 })
  const shape = (css) => tokenize({ css }).flatMap(([, text]) => (/^[;{}]$/.test(text) ? text : []))
  await fc.assert(
    fc.asyncProperty(value, value, async (a, b) => {
      const css = await sheet(
        html`<style>.a${a}{b:1/${a}${b} ${a}*2;c:"${a}" '${b}';/*${a}*/d:url(${a}) url("${b}");e:f(${a},${b})}</style>`,
      )
      expect(shape(css).join('')).toBe('{;;;}')
      const { props } = await first(html`<p style="b:x ${a}${b};c:'${a}';d:url(${b});e:1">`)
      expect(Object.keys(props.style)).toEqual(['b', 'c', 'd', 'e'])
    }),
    { seed: 19, numRuns: 1500 },
  )
})

test.each([
  ['a tag', () => html`<${'b'}>a`],
  ['a tag', () => html`<b>a</${'b'}>`],
  ['a tag', () => html`<h${1}>a`],
  ['an attribute', () => html`<input ${'checked'}>`],
  ['an attribute', () => html`<p data-${'a'}="b">`],
])('a value cannot be the name of %s', async (what, design) => {
  await expect(expand(design())).rejects.toThrow(
    new RegExp(`where the name of ${what} should, in "<.*\\$\\{…\\}`),
  )
})
