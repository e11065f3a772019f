// Designs as people write them, each of a kind that is easily drawn wrong without a word.
import { expect, test } from 'vitest'
import { html } from '../../src/og.ts'
import { drawn, linesIn } from '../support/drawn.ts'

const [RED, TEAL, GOLD] = ['#ff0000', '#008080', '#ffd700']
const page = { display: 'flex', width: '100%', height: '100%', background: '#fff', fontSize: 32 }
const browser = { defaults: 'browser' }
const src = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="300" height="150"><rect width="300" height="150" fill="teal"/><rect x="120" y="45" width="60" height="60" fill="gold"/></svg>')}`
const reversed = (text) => [...text].reverse().join('')

test("@vercel/og's defaults do not spoil a grid", async () => {
  const cells = [RED, TEAL, TEAL, GOLD].map((background, at) => (
    <div key={`${at * 2}`} style={{ background }} />
  ))
  const { boxOf } = await drawn(
    <div style={{ ...page, display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 10 }}>{cells}</div>,
  )
  expect([boxOf(RED), boxOf(GOLD)]).toEqual([
    [0, 0, 145, 70],
    [155, 80, 145, 70],
  ])
})

test.each([
  ['.card { width: 100%; height: 100% }', [0, 0, 300, 150]],
  [
    '.card { display: block; margin-top: 20px; width: 50px; height: 10px; padding: 5px; box-sizing: content-box }',
    [0, 20, 60, 20],
  ],
  ['div { min-width: 80px; height: 30px } div div { flex: none; width: 10px; min-width: 0 }', [0, 0, 80, 30]],
])('nor do they beat the style sheet %s', async (sheet, box) => {
  const css = `${sheet} .card { background: red }`
  const inside = <div className="card">{[<style key="a">{css}</style>, <div key="b" />]}</div>
  expect((await drawn(inside)).boxOf(RED)).toEqual(box)
  expect(
    (
      await drawn(
        <div className="card">
          <div />
        </div>,
        { css },
      )
    ).boxOf(RED),
  ).toEqual(box)
})

test.each([
  [{ width: '50px', height: '50px' }, TEAL, [0, 0, 50, 50]],
  [{ style: { width: 140, height: 140, objectFit: 'none' } }, GOLD, [40, 40, 60, 60]],
  [{ tw: 'w-[100px] h-[100px] object-cover' }, GOLD, [30, 30, 40, 40]],
  [{ style: { width: 150, aspectRatio: 1, objectFit: 'cover' } }, GOLD, [45, 45, 60, 60]],
])('a picture with %j', async (props, colour, box) => {
  const { boxOf, warnings } = await drawn(
    <div>
      <img src={src} alt="" {...props} />
    </div>,
  )
  expect([boxOf(colour), warnings]).toEqual([box, []])
})

test("an <svg> takes currentColor from its own color, and its parts from another <svg>'s", async () => {
  const icon = (
    <svg role="none" width={100} height={100} viewBox="0 0 10 10" color="teal" fill="currentColor">
      <rect width={5} height={5} />
    </svg>
  )
  expect((await drawn(<div>{icon}</div>)).boxOf(TEAL)).toEqual([0, 0, 50, 50])
  const sprite = html`<svg style="display: none"><rect id="part" width="20" height="10"/></svg><svg style="display: block" fill="red"><use href="#part"/></svg>`
  expect((await drawn(sprite)).boxOf(RED)).toEqual([0, 0, 20, 10])
})

test('a stroke of text lies over its fill, unless paint-order says otherwise', async () => {
  const text = (more) =>
    drawn(
      <div style={{ ...page, fontSize: 120, color: 'red', WebkitTextStroke: '6px teal', ...more }}>l</div>,
    )
  const [over, under] = [await text(), await text({ paintOrder: 'stroke' })]
  expect(under.boxOf(RED)[2] - over.boxOf(RED)[2]).toBe(6)
})

test('spaces are kept in a span of their own, and lines in a <pre>', async () => {
  const words = (...parts) =>
    drawn(
      <div style={{ ...page, whiteSpace: 'pre', color: 'red' }}>
        {parts.map((text) => (
          <span key={text}>{text}</span>
        ))}
      </div>,
    )
  expect((await words('return', '   ', 'null')).boxOf(RED)).toEqual((await words('return   null')).boxOf(RED))
  const code = (
    <pre>
      <code>
        <span>
          <span>if (a)</span>
        </span>
        {'\n'}
        <span>
          <span>{'  go()'}</span>
        </span>
      </code>
    </pre>
  )
  expect(await linesIn(<div style={page}>{code}</div>, browser)).toEqual(['if (a)', '  go()'])
})

test('pictures and bold words stand in the lines of a sentence', async () => {
  const sentence = (
    <p>
      Made with <img src={src} width={64} height={32} alt="" /> by a <b>small</b> team that writes until the
      line wraps.
    </p>
  )
  expect(await linesIn(<div style={page}>{sentence}</div>, browser)).toEqual([
    'Made with  by a small team that',
    'writes until the line wraps.',
  ])
})

test.each([
  ['overflow: hidden; text-overflow: ellipsis', 'W'.repeat(80), [/^W{30,}…$/]],
  [
    'overflow: hidden; text-overflow: ellipsis; white-space: nowrap',
    `A <b>${'bold '.repeat(40)}</b>end`,
    [/^A bold.*…$/],
  ],
  [
    'display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2',
    `A <b>${'bold '.repeat(80)}</b>end`,
    [/^A bold.*bold$/, /…$/],
  ],
])('%s ends in an ellipsis', async (style, content, lines) => {
  expect(await linesIn(html(`<div style="${style}">${content}</div>`))).toEqual(
    lines.map((line) => expect.stringMatching(line)),
  )
})

test('a list has its markers, on the right for right to left', async () => {
  const list = (props, items) => (
    <ol {...props}>
      {items.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ol>
  )
  expect(await linesIn(list({ start: 3 }, ['Mix', 'Bake']), browser)).toEqual(['3. Mix', '4. Bake'])
  expect(await linesIn(list({ dir: 'rtl' }, ['אחד', 'שתיים']), browser)).toEqual([
    `${reversed('אחד')} .1`,
    `${reversed('שתיים')} .2`,
  ])
  const dot = async (dir) =>
    (await drawn(html`<ul dir=${dir} style="color: red; font-size: 40px"><li></ul>`)).boxOf(RED)[0]
  expect([(await dot('ltr')) < 40, (await dot('rtl')) > 260]).toEqual([true, true])
})

test("a table's columns are as wide as their content, and a cell may span them", async () => {
  const block = (width) => `<div style="width: ${width}px; height: 10px"></div>`
  const table = (style) =>
    drawn(
      html(`<table style="${style}"><tr><td style="background: red">${block(30)}<td style="background: teal">${block(10)}
      <tr><td>${block(58)}<td>${block(18)}<tr><td colspan="2" style="background: gold">${block(1)}</table>`),
    )
  const { boxOf } = await table('')
  expect([RED, TEAL, GOLD].map(boxOf)).toEqual([
    [2, 2, 60, 12],
    [64, 2, 20, 12],
    [2, 30, 82, 12],
  ])
  const wide = await table('width: 240px; border-collapse: collapse')
  expect([RED, TEAL].map(wide.boxOf)).toEqual([
    [0, 0, 180, 12],
    [180, 0, 60, 12],
  ])
})

test('collapsed borders are drawn once, and the widest wins', async () => {
  const { boxOf } = await drawn(
    html`<style>td { border: 2px solid teal; padding: 0; width: 20px; height: 20px } .loud { border-left: 6px solid red }</style>
      <table style="border-collapse: collapse"><tr><td><td class="loud"><td></table>`,
  )
  expect([boxOf(RED)[2], boxOf(TEAL)[2]]).toEqual([6, 72])
})

test('a blur and a shadow are cut by the box around them, and keep their colour up to its edge', async () => {
  for (const style of ['background: red; filter: blur(4px)', 'top: -200px; box-shadow: 0 200px 8px red']) {
    const { at } = await drawn(
      html(`<div style="margin: 50px; width: 50px; height: 50px; overflow: hidden">
      <div style="position: relative; margin: -40px; width: 130px; height: 130px; ${style}"></div></div>`),
    )
    expect([at(49, 75)[3], at(50, 75)]).toEqual([0, [255, 0, 0, 255]])
  }
})

test("a document lies on white with its body's background all over, and a fragment on nothing", async () => {
  const corner = async (text) => (await drawn(html(text))).at(299, 149)
  expect(await corner('<!doctype html><p>a')).toEqual([255, 255, 255, 255])
  expect(await corner('<body style="background: linear-gradient(red, red)"><p>a')).toEqual([255, 0, 0, 255])
  expect(await corner('<p>a')).toEqual([0, 0, 0, 0])
})

test("HTML text keeps a browser's defaults inside a design for @vercel/og", async () => {
  const design = (
    <div style={page}>
      <div>{html('<p>One</p><p>Two</p>')}</div>
      {html('From a <b>CMS</b> field')}
    </div>
  )
  expect(await linesIn(design)).toEqual(['From a CMS field', 'One', 'Two'])
})

test.each([3, 6, 7, 9])('%i equal shares of a row that wraps stay on one line', async (count) => {
  const share = html`<div style="width: ${(100 / count).toFixed(6)}%; height: 10px; background: red"></div>`
  for (const width of [283, 290, 298]) {
    const row = html`<div style="display: flex; flex-wrap: wrap; width: ${width}px">${Array(count).fill(share)}</div>`
    expect((await drawn(row)).boxOf(RED)).toEqual([0, 0, width, 10])
  }
})

test('an inline picture fills a box that a flexbox has sized', async () => {
  const { boxOf } =
    await drawn(html`<div style="display: flex; flex-direction: column; width: 100px; height: 120px">
    <div style="flex: 1; min-height: 0"> <img src=${src} style="width: 100%; height: 100%; object-fit: cover"> </div>
  </div>`)
  expect(boxOf(TEAL)).toEqual([0, 0, 100, 120])
})

test('a font that stands in does not make a line of a given height taller', async () => {
  const { boxOf } = await drawn(
    html`<div style="font-size: 40px; line-height: 1.5; background: red">A <b>한글</b> 中文</div>`,
  )
  expect(boxOf(RED)).toEqual([0, 0, 300, 60])
})

test("a radial gradient's size may be in any unit", async () => {
  const spot = (size) =>
    drawn(html`<div style="height: 100%; background: radial-gradient(${size}, red 99%, white)"></div>`)
  expect((await spot('40vmin 0.5in')).boxOf(RED)).toEqual((await spot('60px 48px')).boxOf(RED))
})

test.each(['+$3,124', '+<b>$3,124</b>'])('%s is not broken after its sign', async (amount) => {
  const { boxOf } = await drawn(
    html(`<div style="width: 30px; line-height: 20px; background: red">${amount}</div>`),
  )
  expect(boxOf(RED)).toEqual([0, 0, 30, 20])
})

test.each([
  ['', 'width: 100%; max-height: 40px', [0, 0, 200, 40]],
  ['', 'width: 120px; max-height: 40px', [0, 0, 120, 40]],
  ['', 'width: 100%; aspect-ratio: 4; max-height: 90px', [0, 0, 200, 50]],
  ['display: grid', 'width: 100%; max-height: 40px', [0, 0, 200, 40]],
  ['display: grid; height: 140px', 'max-height: 40px', [0, 0, 80, 40]],
  ['display: grid; height: 140px; place-items: end', 'max-height: 40px', [120, 100, 80, 40]],
])('in a box with "%s", a picture with "%s" keeps to its max-height', async (outer, inner, box) => {
  const design = html(
    `<div style="width: 200px; ${outer}"><img src="${src}" style="display: block; object-fit: cover; ${inner}"></div>`,
  )
  expect((await drawn(design)).boxOf(TEAL)).toEqual(box)
})

test('a picture lies over the block that is pulled up under it', async () => {
  const { boxOf } =
    await drawn(html`<img src=${src} style="display: block; width: 100px; margin-bottom: -25px">
    <div style="height: 60px; background: red"></div>`)
  expect(boxOf(TEAL)).toEqual([0, 0, 100, 50])
})

test('a word that an earlier card had is shaped anew for another weight or feature', async () => {
  const widthWith = async (style) =>
    (await drawn(html(`<span style="font-size: 40px; background: red; ${style}">1111</span>`))).boxOf(RED)[2]
  const styles = ['', 'font-weight: 700', 'font-variant-numeric: tabular-nums']
  const widths = []
  for (const style of [...styles, ...styles]) widths.push(await widthWith(style))
  expect(new Set(widths).size).toBe(3)
  expect(widths.slice(3)).toEqual(widths.slice(0, 3))
})
