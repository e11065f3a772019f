import { expect, test, vi } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { composeFrame } from '../../src/engine/compose-frame.ts'
import * as shaping from '../../src/engine/text/shape-paragraph.ts'
import { frameOf } from '../../src/engine/tree/frame.ts'
import { expand } from '../../src/engine/tree/jsx.ts'
import { Box, html, Text } from '../../src/og.ts'
import { drawn, flattened, linesOf } from '../support/drawn.ts'

vi.mock('../../src/engine/text/shape-paragraph.ts', { spy: true })

const SIZE = { width: 600, height: 300 }
const LONG = 'How we moved four hundred million rows without a minute of downtime'
const RED = '#ff0000'
const BAR = `<div style="height: 60px; background: ${RED}"></div>`

/** The sizes and the lines of a design's text. */
async function set(element, page = 'browser') {
  const design = await expand(element)
  const frame = async (without) => frameOf(design, without, { page })
  const { scene } = await composeFrame(frame, SIZE, localResources.pictures, localResources)
  const layers = flattened(scene.layers)
  const sizes = [
    ...new Set(layers.flatMap(({ kind, size }) => (kind === 'glyphs' ? Math.round(size * 100) / 100 : []))),
  ]
  return { size: sizes[0], sizes, lines: linesOf(layers) }
}

const page = (layout, heading, attribute = 'data-fit', text = LONG) =>
  html(
    layout.replace(
      'HEADING',
      `<h1 ${attribute} style="margin: 0; font-size: 120px; ${heading}">${text}</h1>`,
    ),
  )

const COLUMN = `<div style="display: flex; flex-direction: column; height: 100%; padding: 20px; box-sizing: border-box">HEADING${BAR}</div>`

// Each leaves the heading a room of 560 by 200.
test.each([
  ['its own box', '<div>HEADING</div>', 'width: 560px; height: 200px'],
  ['its max-height', '<div style="width: 560px">HEADING</div>', 'max-height: 200px'],
  ['a column', COLUMN, ''],
  ['a column that it fills', COLUMN, 'flex: 1'],
  [
    'a centred column',
    COLUMN.replace('display', 'justify-content: center; align-items: center; display'),
    '',
  ],
  ['a wrapper in a column', COLUMN.replace('HEADING', '<div><div>HEADING</div></div>'), ''],
  [
    'a row',
    '<div style="display: flex; align-items: center; height: 200px"><div style="width: 40px"></div>HEADING</div>',
    '',
  ],
  [
    'a grid',
    `<div style="display: grid; grid-template: 1fr auto / 560px; height: 260px">HEADING${BAR}</div>`,
    '',
  ],
  [
    'a fixed track',
    '<div style="display: grid; grid-template: 200px / 560px; align-items: end">HEADING</div>',
    '',
  ],
  ['a block', `<div style="width: 560px; height: 260px">${BAR}HEADING</div>`, ''],
  ['the card', '<!doctype html><body style="margin: 0; padding: 100px 20px 0">HEADING', ''],
  [
    'the card, from an absolute place',
    '<div>HEADING</div>',
    'position: absolute; top: 100px; left: 20px; right: 20px',
  ],
])('a heading takes the largest size that fits %s', async (_, layout, style) => {
  const { size, lines } = await set(page(layout, style))
  const heightAt = async (size) => {
    const plain = page(
      '<div style="width: 560px">HEADING</div>',
      `font-size: ${size}px; background: ${RED}`,
      '',
    )
    return (await drawn(plain, { width: 600, height: 500 })).boxOf(RED)[3]
  }
  expect(lines.join(' ')).toBe(LONG)
  expect(await heightAt(size)).toBeLessThanOrEqual(200)
  expect(await heightAt(size + 1)).toBeGreaterThan(200)
})

test('what fits keeps its size and its picture', async () => {
  const pictureOf = async (attribute) =>
    (await drawn(page(COLUMN, 'text-align: center', attribute, 'Rye'), SIZE)).digest
  expect(await pictureOf('data-fit')).toBe(await pictureOf(''))
})

test('its font, spans, gradient, glow and capitals are those of the same heading at that size', async () => {
  const style = `font-family: Georgia; text-transform: uppercase; letter-spacing: 0.05em; color: transparent; text-align: center;
    background: linear-gradient(red, blue); background-clip: text; text-shadow: 0 0 8px #0f08`
  const text = LONG.replace('four', '<em style="color: teal; text-decoration: underline">four</em>')
  const { size } = await set(page(COLUMN, style.replace('transparent', 'black'), 'data-fit', text))
  const [fitted, plain] = await Promise.all([
    drawn(page(COLUMN, style, 'data-fit', text), SIZE),
    drawn(page(COLUMN, `${style}; font-size: ${size}px`, '', text), SIZE),
  ])
  expect(size).toBeLessThan(60)
  expect(fitted.warnings).toEqual([])
  expect(fitted.digest).toBe(plain.digest)
})

test('a long word shrinks, and at the least size breaks; then the text is cut', async () => {
  expect((await set(page(COLUMN, '', 'data-fit', 'n'.repeat(40)))).lines).toEqual(['n'.repeat(40)])
  const broken = await set(page(COLUMN, '', 'data-fit="40"', 'n'.repeat(40)))
  expect([broken.size, broken.lines.length, broken.lines.join('')]).toEqual([40, 2, 'n'.repeat(40)])
  const cut = await set(page(COLUMN, '', 'data-fit="40px"', `${LONG} `.repeat(5)))
  expect([cut.size, cut.lines.length, cut.lines.at(-1).at(-1)]).toEqual([40, 4, '…'])
})

test('one line stays one line, and a clamp sets the most lines', async () => {
  expect((await set(page(COLUMN, 'white-space: nowrap'))).lines).toEqual([LONG])
  const clamp = 'display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2'
  const { lines } = await set(page(COLUMN, clamp))
  expect([lines.length, lines.join(' ')]).toEqual([2, LONG])
})

test('a picture that runs off the card takes no room from the heading above it', async () => {
  const layout = '<div style="height: 100%; overflow: hidden">HEADING<div style="height: 900px"></div></div>'
  expect((await set(page(layout, '', 'data-fit', 'Rye'))).size).toBe(120)
})

test('the blocks in an element shrink together, and are cut together', async () => {
  const design = (least) =>
    html(
      `<div data-fit="${least}" style="height: 150px; font-size: 60px"><b style="display: block; font-size: 2em">Rye</b><div>${LONG}</div></div>`,
    )
  const { sizes, lines } = await set(design(10))
  expect(sizes[0]).toBe(sizes[1] * 2)
  expect(lines.join(' ')).toBe(`Rye ${LONG}`)
  expect((await set(design(40))).lines).toEqual(['Rye', expect.stringMatching(/^How.*…$/)])
})

test("a span and an element with @vercel/og's defaults are fitted too", async () => {
  const span = await set(html(`<p style="font-size: 90px; margin: 0"><span data-fit>${LONG}</span></p>`))
  const flex = await set(
    <div data-fit style={{ fontSize: 90, height: 200, alignItems: 'center' }}>
      {LONG}
    </div>,
    'vercel',
  )
  for (const { size, lines } of [span, flex]) expect([size < 70, lines.join(' ')]).toEqual([true, LONG])
})

test('a value that is no size is named', async () => {
  expect((await drawn(page(COLUMN, '', 'data-fit="small"'), SIZE)).warnings).toEqual([
    expect.stringContaining('data-fit="small"'),
  ])
})

test('fitting shapes the text once', async () => {
  await set(page(COLUMN, ''))
  shaping.shapeParagraph.mockClear()
  await set(page(COLUMN, ''))
  expect(shaping.shapeParagraph).toHaveBeenCalledTimes(1)
})

test('a Text inherits its colour and font, and takes a class and any style', async () => {
  const text = (
    <Text size={60} className="loud" style={{ textShadow: '8px 0 #00ff00' }}>
      Il
    </Text>
  )
  const design = html`<style>.loud { text-transform: uppercase }</style><div style="color: red; font: 700 10px monospace">${text}</div>`
  const { boxOf, warnings } = await drawn(design, SIZE)
  expect([(await set(design)).lines, warnings]).toEqual([['IL'], []])
  const [letters, shadow] = [RED, '#00ff00'].map(boxOf)
  expect(shadow[0] + shadow[2]).toBe(letters[0] + letters[2] + 8)
})

test('a Text needs no colour in a frame, and shows the gradient of the element around it', async () => {
  expect(
    (
      await drawn(
        <Box>
          <Text size={60}>Il</Text>
        </Box>,
      )
    ).boxOf('#000000'),
  ).toBeDefined()
  const text = <Text size={60}>Il</Text>
  const design = html`<div style="background: linear-gradient(red, red); background-clip: text; color: transparent">${text}</div>`
  expect((await drawn(design)).boxOf(RED)[2]).toBeLessThan(40)
})

test('a Text leaves room for a sibling with a margin, in a wrapper that a column squeezes', async () => {
  const text = (
    <Text size={120} minSize={12}>
      {LONG}
    </Text>
  )
  const { boxOf } = await drawn(
    html`<div style="display: flex; flex-direction: column; height: 100%">
      <div>${text}<div style="margin-top: 60px; height: 40px; background: red"></div></div>
      <div style="height: 40px; background: blue"></div></div>`,
    SIZE,
  )
  const [title, subtitle, footer] = ['#000000', RED, '#0000ff'].map(boxOf)
  expect(title[1] + title[3] + 60).toBeLessThanOrEqual(subtitle[1])
  expect([subtitle[3], footer[3], footer[1] - subtitle[1]]).toEqual([40, 40, 40])
})

test.each([{ family: 'Georgia' }, { weight: 900 }, { italic: true }])(
  "a frame's Text with %o has a browser's typefaces only with a browser's defaults",
  async (font) => {
    const digestOf = async (props, defaults, style) => {
      const text = (
        <Text size={40} color="#000" style={style} {...props}>
          Fragment
        </Text>
      )
      return (await drawn(<Box>{text}</Box>, { defaults })).digest
    }
    expect(await digestOf(font, 'browser')).not.toBe(await digestOf(font, 'vercel'))
    expect(await digestOf(font, 'browser')).toBe(await digestOf(font, 'browser', { textShadow: 'none' }))
    expect(await digestOf({}, 'browser')).toBe(await digestOf({}, 'vercel'))
  },
)
