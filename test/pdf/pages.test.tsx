import { describe, expect, test } from 'vitest'
import { Box, html, render, Text } from '../../src/og.ts'
import { drawn } from '../support/drawn.ts'
import { readPdf } from './read-pdf.ts'

async function pdfOf(design, options, page) {
  const element = typeof design === 'string' ? html(design) : design
  const { bytes, warnings } = await render(element, { format: 'pdf', width: 400, height: 400, ...options })
  return { ...(await readPdf(bytes, page)), warnings }
}

const [AFTER, BEFORE] = ['style="break-after: page"', 'style="break-before: page"']

describe('forced breaks', () => {
  test.each([
    [
      'after each, with no page after the last',
      '<style>p { break-after: page }</style><p>a<p>b<p>c',
      ['a', 'b', 'c'],
    ],
    [
      'before each, with no page before the first',
      `<!doctype html><div>\n<p ${BEFORE}>a<p ${BEFORE}>b</div>`,
      ['a', 'b'],
    ],
    ['that meet, as one', `<div><p ${AFTER}>a</div>\n<div><p ${BEFORE}>b</div>`, ['a', 'b']],
    ['by the old name, on an empty element', 'a<div style="page-break-after: always"></div>b', ['a', 'b']],
    ['deep in an element', `<p>a<div><p>b<div><p ${BEFORE}>c</div><p>d</div><p>e`, ['a b', 'c d e']],
    [
      'by a selector that counts',
      '<style>p:nth-of-type(2n) { break-after: page }</style><p>a<p>b<p>c',
      ['a b', 'c'],
    ],
    [
      'that are hidden or only wished for',
      `<p>a<p hidden ${AFTER}>b<p style="break-before: avoid-page">c`,
      ['a c'],
    ],
    [
      'under a fixed element, which is on every page',
      `<p ${AFTER}>a<p>b</p><footer style="position: fixed; bottom: 0">z</footer>`,
      ['a z', 'b z'],
    ],
    [
      'in a table, whose head is on every page',
      `<table><thead><tr><th>h<tbody><tr ${AFTER}><td>a<tr><td>b</table>`,
      ['h a', 'h b'],
    ],
    [
      'in a list',
      `<ol start=4><li>a<ol><li>b</ol><li ${BEFORE}>c<li value=9>d<li ${BEFORE}>e</ol>`,
      ['4. a 1. b', '5. c 9. d', '10. e'],
    ],
    ['in a reversed list', `<ol reversed><li>a<li ${BEFORE}>b<li>c</ol>`, ['3. a', '2. b 1. c']],
    [
      'among counters',
      `<style>body { counter-reset: h 2 } h1 { counter-increment: h; counter-reset: p } h1::before { content: counter(h) }
        p::before { counter-increment: p; content: counter(h) "." counter(p) }</style>
        <h1>a</h1><p>b<p ${BEFORE}>c<h1 ${BEFORE}>d</h1><p>e`,
      ['3a 3.1b', '3.2c', '4d 4.1e'],
    ],
    [
      'with a container query',
      `<style>div { container-type: inline-size } @container (width > 9px) { i { display: none } }</style>
        <p ${AFTER}>a<div>b<i>c</i></div>`,
      ['a', 'b'],
    ],
  ])('%s', async (_, design, expected) => {
    const { pages, warnings } = await pdfOf(design)
    expect([pages, warnings]).toEqual([expected, []])
  })

  test("work as Tailwind's classes, on our own elements, and in each element of a list", async () => {
    const first = html('<p class="break-after-page">a<p>b')
    const second = (
      <Box>
        <Text size={20} color="black" style={{ breakAfter: 'page' }}>
          c
        </Text>
        <Text size={20} color="black">
          d
        </Text>
      </Box>
    )
    expect((await pdfOf([first, second], { tailwind: true })).pages).toEqual(['a', 'b', 'c', 'd'])
  })

  test("a later page has the body's background and the sprite, and starts at its top", async () => {
    const design = `<body style="margin: 0; background: #00f">
      <svg style="display: none"><symbol id="s"><rect width="40" height="40" fill="#f00"/></symbol></svg>
      <p ${AFTER}>a</p><svg width="40" height="40" style="display: block"><use href="#s"/></svg>`
    const { picture } = await pdfOf(design, {}, 2)
    expect([picture.at(20, 5), picture.at(200, 390)]).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ])
  })

  test('with a height of auto, each page is as tall as its content', async () => {
    const design = '<div style="height: 40px; break-after: page"></div><div style="height: 80px"></div>'
    expect((await pdfOf(design, { height: 'auto' }, 2)).picture.height).toBe(80)
  })

  test('do nothing in an image', async () => {
    expect((await drawn(html(`<p ${AFTER}>a<p>b`))).digest).toBe((await drawn(html('<p>a<p>b'))).digest)
  })

  test('what every page repeats counts towards the limit on elements', async () => {
    const design = `<div style="position: fixed">${'<i></i>'.repeat(300)}</div>${`<p ${AFTER}>`.repeat(300)}`
    await expect(pdfOf(design)).rejects.toThrow(/over [\d,]+ elements/)
  })
})

describe('links within the file', () => {
  const TARGET = 'style="margin: 0; position: absolute; left: 40px; top: 80px; height: 9px"'

  test('lead to their element on another page, in points from the bottom, each time', async () => {
    const list = [html('<a href="#menu">a</a>'), html(`<p id="menu" ${TARGET}></p>`)]
    for (const scale of [1, 1, 2]) {
      const { jumps, warnings } = await pdfOf(list, { scale })
      expect([jumps, warnings]).toEqual([[[2, 30, 240]], []])
    }
  })

  test('are read as a browser reads them', async () => {
    const links = ['#caf%C3%A9', '#café', '#old', '#inline', '#top', '#'].map(
      (href) => `<a href="${href}">a</a>`,
    )
    const { jumps, warnings } = await pdfOf(
      `${links.join(' ')}<p id="café" ${BEFORE}>b<div ${BEFORE}><a name="old"></a><p>c <span id="inline">d</span></div>`,
    )
    expect([jumps.map(([page]) => page), warnings]).toEqual([[2, 2, 3, 3, 1, 1], []])
  })

  test('stay in their own design if it has the id', async () => {
    const ticket = html(`<a href="#terms">a</a><p id="terms" ${BEFORE}>b`)
    expect((await pdfOf([ticket, ticket])).jumps.map(([page]) => page)).toEqual([2, 4])
  })

  test('are named if they lead nowhere', async () => {
    const { jumps, warnings } = await pdfOf('<a href="#gone">a</a>')
    expect([jumps, warnings]).toEqual([
      [],
      ['the link to "#gone" is left out: no element that is drawn has that id'],
    ])
  })
})
