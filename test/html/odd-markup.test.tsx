import { expect, test } from 'vitest'
import { html } from '../../src/og.ts'
import { drawn } from '../support/drawn.ts'

const RED = 'color: red'
const page = (style, body) => `<html style="${style}"><body>${body}`
const sprite = (id) =>
  `<svg width="0" height="0"><path id="${id}" d="M0 0h9v9H0"/></svg><svg width="9" height="9"><use href="#${id}"/></svg>`

test.each([
  [
    'keywords in capitals',
    '<p style="TEXT-ALIGN: CENTER; border: 1PX SOLID">a',
    '<p style="text-align: center; border: 1px solid">a',
  ],
  ['a type in capitals', '<input type="RADIO" checked>', '<input type="radio" checked>'],
  ['a sprite whose id could be a colour', sprite('add'), sprite('plus')],
  [
    'an absolute <mark>',
    '<p>a <mark style="position: absolute">b</mark>',
    '<p>a <mark style="position: absolute; display: inline">b</mark>',
  ],
  [
    'a first letter inside a tag',
    `<style>p::first-letter { ${RED} }</style><p> <b>ab</b>`,
    `<p><b><span style="${RED}">a</span>b</b>`,
  ],
  [
    'a summary with tw',
    '<details><summary tw="text-[#f00]">a</summary></details>',
    `<details><summary style="${RED}">a</summary></details>`,
  ],
  [
    'pretty text that ends in a space',
    '<b style="text-wrap: pretty">a b c d e </b>f',
    '<b>a b c d&nbsp;e </b>f',
  ],
  [
    'pretty text with a line break',
    '<pre style="text-wrap: pretty">a b c d\ne</pre>',
    '<pre>a b c d\ne</pre>',
  ],
  ...['font-size: 10vw', 'font-size: 22.5pt', 'font: 400 30px/normal Inter'].map((style) => [
    `a rem under ${style}`,
    page(style, '<p style="font-size: 1rem">a'),
    page('font-size: 30px', '<p>a'),
  ]),
  [
    'columns that no cell is in',
    `<table><colgroup>${'<col span="1000">'.repeat(20_000)}<tr><td>a`,
    '<table><tr><td>a',
  ],
])('%s is drawn as its plain form is', async (_, odd, plain) => {
  const { digest, warnings } = await drawn(html(odd))
  expect([digest, warnings]).toEqual([(await drawn(html(plain))).digest, []])
})

test.each(['<input style="display: table">', `<p style="clip-path: path('@77')">a`])(
  '%s is no error',
  async (markup) => {
    expect((await drawn(html(markup))).width).toBe(300)
  },
)

test('a sheet in a <noscript> is not applied', async () => {
  const design = (
    <div style={{ width: 9, height: 9, background: 'red' }}>
      <noscript>
        <style>{'div { display: none }'}</style>
      </noscript>
    </div>
  )
  expect((await drawn(design)).boxOf('#ff0000')).toEqual([0, 0, 9, 9])
})

test('a design may have over a thousand different emoji', async () => {
  const all = Array.from({ length: 0x800 }, (_, at) => String.fromCodePoint(0x1f300 + at))
  const emoji = all.filter(
    (each) => /\p{Emoji_Presentation}/u.test(each) && !/\p{Emoji_Component}/u.test(each),
  )
  const { warnings } = await drawn(html`<p style="font-size: 99px">${emoji.slice(0, 1040).join(' ')}</p>`)
  expect(warnings.join()).not.toContain('U+1FFFE')
})
