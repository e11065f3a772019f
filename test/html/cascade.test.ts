import { expect, test } from 'vitest'
import { html, render } from '../../src/og.ts'
import { drawn, linesIn, SMALL } from '../support/drawn.ts'

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n')
const MANY = html('<p></p>'.repeat(2000))
const LONG = 'a '.repeat(50_000)

test.each([
  ['declarations', `p { ${'top: 0;'.repeat(20_000)} }`, 'over 50 million characters'],
  ['a long name', `p { ${'a-'.repeat(50_000)}: 0 }`, 'over 50 million characters'],
  ['container units', `p { a: 1cqw "${LONG}" }`, 'its styles, counted each time'],
  ['generated text', `p::before { content: "${LONG}" }`, 'over 1,000,000 characters of text'],
  ['counters', `p::before { content: ${'counter(a) '.repeat(99)} }`, 'over 50,000 elements'],
  ['a variable in content', `html { --a: ${LONG} } p::before { content: var(--a) }`, 'over 50 million'],
  [
    'variables that double in content',
    `html { --a0: ""; ${lines(40, (at) => `--a${at + 1}: var(--a${at}) var(--a${at});`)} } p::before { content: var(--a40) }`,
    'makes a value of over',
  ],
  [
    'a long container query',
    `body { container-type: size } @container ${'(width > 1px) and '.repeat(5000)} (width > 1px) { p { top: 0 } }`,
    'take too long to match',
  ],
])('a rule with %s is counted for each element', async (_, css, message) => {
  await expect(render(MANY, { ...SMALL, css })).rejects.toThrow(message)
})

test('a long value that is invalid is checked once', async () => {
  const css = `p { top: ${LONG.repeat(15)} }`
  expect((await drawn(html('<p></p>'.repeat(8000)), { css })).warnings).toHaveLength(1)
})

test.each([
  ['p { --t: "var(--x) " } p::before { content: var(--t) }', 'var(--x) a'],
  ['p::before { content: var(--none, "b") " var(" }', 'b var(a'],
  ['body { --a: "b"; --t: var(--a) } p { --a: "c" } p::before { content: var(--t) }', 'ba'],
  ['p { --t: var(--t) } p::before { content: var(--t) }', 'a'],
])('the content of %s is as in a browser', async (css, text) => {
  expect(await linesIn(html('<p>a</p>'), { css })).toEqual([text])
})

test.each([
  ['margin: 0 !important; margin-top: 20px', ''],
  ['margin-top: 0 !important; margin: 20px 0', ''],
  [{ margin: '0 !important', marginTop: 20 }, ''],
  ['margin: 0 !important', 'margin: 20px !important'],
  ['margin: 0 !important', 'margin-top: 20px !important'],
  ['margin: 20px', 'margin: 0 !important'],
])('what is important wins in %j, under a rule of %j', async (style, rule) => {
  const css = `p { height: 9px; background: red; ${rule} }`
  expect((await drawn(html`<p style="${style}"></p>`, { css })).boxOf('#ff0000')).toEqual([0, 0, 300, 9])
})

test.each([
  ['p..a { top: 0 } b { top: 0 }', 'p..a'],
  ['p { color red; top: 0 }', 'color red'],
  ['p { top: 0 }} b { top: 0 }', '} b'],
  ['p { top: 0 }; b { top: 0 }', '; b'],
  ['// note\np { top: 0 }', '// note\np'],
  ['color: red;', 'color: red;'],
  ['> p { top: 0 } b { > p { top: 0 } }', '> p'],
  ['@keyframes a { 0% { top: 0 } } @media screen { p { &-a { top: 0 } } }', '&-a'],
  ['@layer a b { p { top: 0 } }', '@layer a b'],
  ['p::before { content: word }', 'content: word'],
  ['p:not(.a { top: 0 }', 'p:not(.a { top: 0 }'],
])('what cannot be parsed in %j is named, on every card', async (css, text) => {
  for (const _ of [1, 2])
    expect((await drawn(html('<p>a</p>'), { css })).warnings).toEqual([
      `the CSS rule ${JSON.stringify(text)} is not supported`,
    ])
})

test('what is only unusual is not named beside it', async () => {
  const css = `@charset "utf-8"; @layer a, b; <!-- p { ; *zoom: 1; color: ; --a: { b: c; d }; --e:; } -->
    @property --f { syntax: "*"; inherits: false } @page { margin: 0 } [title="};{"], .a\\{, :dir(rtl) { top: 0 }
    b { background: url(data:a;b); a:hover { top: 0 } @media print { top: 0 } } .1 {} i { top: 0`
  expect((await drawn(html('<p>a</p>'), { css })).warnings).toEqual(['the CSS rule ".1" is not supported'])
})

test.each([
  'repeat(2, 1fr)',
  '50vw 50vw',
  '[a] minmax(1ch, 1fr) [b] calc(50% + 0em)',
  '50cqw 1fr',
  'repeat(auto-fill, minmax(min(50vw, 20lh), 1fr))',
])('the tracks %s beat later ones that are invalid', async (tracks) => {
  const css = `div { display: grid; grid-template-columns: ${tracks}; grid-template-columns: wide }
    i { height: 9px; background: red }`
  const { boxOf, warnings } = await drawn(html('<div><i></i></div>'), { css })
  expect(boxOf('#ff0000')).toEqual([0, 0, 150, 9])
  expect(warnings).toEqual(['the CSS value "grid-template-columns: wide" is invalid or not supported'])
})
