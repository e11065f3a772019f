// test/browser holds the engine's pictures to Chromium's. These need no browser.
import { expect, test } from 'vitest'
import { html } from '../../src/og.ts'
import { drawn, linesIn } from '../support/drawn.ts'

const styled = (style, content) => html(`<p style="margin: 0; font-size: 40px; ${style}">${content}</p>`)
const digestOf = async (style, content) => (await drawn(styled(style, content))).digest

test('an element that changes no font changes no kerning, ligature or joining', async () => {
  expect(await digestOf('', 'A<span>V</span>A<span>T</span>')).toBe(await digestOf('', 'AVAT'))
  expect(await digestOf('', `${'<span>'.repeat(40)}AV${'</span>'.repeat(40)}AT`)).toBe(
    await digestOf('', 'AVAT'),
  )
  const glyphs = async (content) => (await drawn(styled('', content))).boxOf('#000000')
  expect(await glyphs('مر<span>حب</span>ا')).toEqual(await glyphs('مرحبا'))
})

test.each([
  ['<bdi>דנה</bdi> 3 likes', '', ['הנד 3 likes']],
  ['<bdo dir="rtl">Stop</bdo> go', '', ['potS go']],
  [
    '<span lang="tr">izmir </span><span lang="el">ήλιος </span><span lang="-">ß</span>',
    'text-transform: uppercase',
    ['İZMİR ΗΛΙΟΣ SS'],
  ],
  [
    "un<b>usual</b> plans, it's well-made",
    'text-transform: capitalize; font-size: 20px',
    ["Unusual Plans, It's Well-Made"],
  ],
  ['extra&shy;ordinary', 'width: 200px', ['extra\u2010', 'ordinary']],
  ['extra&shy;ordinary', 'width: 200px; hyphens: none', ['extraordinary']],
  ['000000000', 'width: 9ch; word-break: break-all', ['000000000']],
  ['Faster C++ and/or C#', 'width: 0', ['Faster', 'C++', 'and/or', 'C#']],
])('%s with "%s" is set as %j', async (content, style, lines) => {
  expect(await linesIn(styled(style, content))).toEqual(lines)
})

test('a clamp counts the lines of the blocks inside it', async () => {
  const clamp = 'display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2'
  const design = html(`<div style="${clamp}"><p>One</p><p>Two</p><p>Three</p></div><p>After</p>`)
  expect(await linesIn(design)).toEqual(['One', 'Two…', 'After'])
})

test('an underline lies under the letters, and a line through them lies over', async () => {
  const black = async (line) => {
    const style = `text-decoration: ${line} 100px red; text-underline-offset: -60px; text-decoration-skip-ink: none`
    return (await drawn(styled(style, 'Il'))).boxOf('#000000')
  }
  expect(await black('underline')).toEqual(await black(''))
  expect(await black('line-through')).toBeUndefined()
})

test.each([
  ['<h1 style="margin-top: 700px">Price</h1>', ['the line "Price" lies wholly off the card']],
  ['<p style="transform: translateX(-400px)">Price</p>', ['the line "Price" lies wholly off the card']],
  [
    `<p style="margin: 0; line-height: 100px">One<br>Two<br>Three<br>Four</p>`,
    ['the line "Three" lies wholly off the card'],
  ],
  [`<p style="white-space: nowrap">${'word '.repeat(30)}<b>end</b></p>`, []],
  ['<div style="height: 50px; overflow: hidden"><h1 style="margin-top: 700px">Price</h1></div>', []],
  ['<h1 style="margin-top: 700px; opacity: 0">Price</h1><h1 style="visibility: hidden">Price</h1>', []],
])('text off the card is named unless the design hides it: %s', async (text, warnings) => {
  expect((await drawn(html(text))).warnings).toEqual(warnings)
})

test('inline blocks in one another are drawn, however deep', async () => {
  const text = `${'<span style="display: inline-block">a '.repeat(60)}${'</span>'.repeat(60)}`
  expect((await linesIn(html(text), { width: 1200 })).join('').replaceAll(' ', '')).toBe('a'.repeat(60))
})

test('hyphens: auto, which needs a dictionary, is named', async () => {
  const { warnings } = await drawn(styled('hyphens: auto', 'extraordinary'))
  expect(warnings).toEqual([expect.stringContaining('hyphens: auto')])
})

test('the option debug frames the text as well as the boxes', async () => {
  const design = styled('color: transparent', 'Hi<br>there')
  const other = styled('color: transparent', 'Hi<br>there, you')
  expect((await drawn(design)).digest).toBe((await drawn(other)).digest)
  expect((await drawn(design, { debug: true })).digest).not.toBe((await drawn(other, { debug: true })).digest)
})
