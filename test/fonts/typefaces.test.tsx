import { expect, test } from 'vitest'
import { familiesIn } from '../../src/engine/fonts/descriptors.ts'
import { html, render } from '../../src/og.ts'
import { shape } from '../../wasm/harfbuzz.ts'
import { bundledFont, lettersIn, openFonts, packageFile } from '../support/fonts.ts'
import { digest } from '../support/images.ts'

const SIZE = { width: 400, height: 80 }
const LORA = packageFile('@fontsource-variable/lora/files/lora-latin-wght-normal.woff2')
/** It has the axes `opsz`, from 12 to 96, `wdth`, from 75 to 100, and `wght`, from 200 to 800. */
const BRICOLAGE = packageFile(
  '@fontsource-variable/bricolage-grotesque/files/bricolage-grotesque-latin-standard-normal.woff2',
)

async function faceFor(list, choice = {}, fonts = [], text = 'a') {
  const [{ face }] = await lettersIn(await openFonts(fonts), text, {
    families: familiesIn(list),
    browser: true,
    ...choice,
  })
  return face
}
const pixelsOf = async (design, options) => digest((await render(design, { ...SIZE, ...options })).bytes)
const warningsOf = async (text, options) =>
  (await render(html(text), { ...SIZE, height: 'auto', ...options })).warnings

test.each([
  ['', {}, 'inter-0-400.ttf'],
  ['sans-serif', { weight: 700 }, 'inter-0-700.ttf'],
  ['system-ui', { weight: 650 }, 'inter-variable.ttf wght,650'],
  ['Inter', { weight: 1000, italic: true }, 'inter-variable-italic.ttf wght,900'],
  ['', { variations: { wght: 250 } }, 'inter-variable.ttf wght,250'],
  ['-apple-system, "Segoe UI", Roboto, Arial', {}, 'inter-0-400.ttf'],
  ['ui-monospace', { weight: 600 }, 'jetbrains-mono-600.ttf'],
  ['"Courier New"', { italic: true }, 'jetbrains-mono-400-italic.ttf'],
  ['serif', { weight: 600, italic: true }, 'tinos-700-italic.ttf'],
  ['ui-serif, Georgia, serif', {}, 'gelasio-400.ttf'],
  ['Absent, HELVETICA', { weight: 500 }, 'arimo-400.ttf'],
  ['serif', { weight: 600, italic: true, browser: false }, 'inter-0-700.ttf'],
])('the families %j with %j are drawn in %s', async (list, choice, id) => {
  expect((await faceFor(list, choice)).id).toBe(id)
})

test('a letter that a typeface lacks goes on to the next', async () => {
  const idOf = async (list, text) => (await faceFor(list, {}, [], text)).id
  expect(await idOf('Georgia', 'Ж')).toBe('tinos-400.ttf')
  expect(await idOf('monospace', 'ก')).toBe('noto-sans-thai-0-400.ttf')
})

test('every character of a terminal is one column wide, and no two are joined', async () => {
  const text = 'iW ->!=┌─┬┐│█░'
  const letters = await lettersIn(await openFonts(), text, { families: ['monospace'], browser: true })
  const [face, ...others] = new Set(letters.map((letter) => letter.face))
  const glyphsOf = (from, to) =>
    shape(face, { text: text.slice(from, to), from: 0, to: to - from, features: [] })
  expect(others).toEqual([])
  expect(glyphsOf(0, text.length).map(({ id, advance }) => [id, advance])).toEqual(
    Array.from(text, (_, at) => [glyphsOf(at, at + 1)[0].id, 600]),
  )
})

test('given fonts stay the usual face, and one with no name stands for every family', async () => {
  const isLora = async (list, font) => (await faceFor(list, {}, [font])).sfnt.axes.has('wght')
  const named = { name: 'Lora', data: LORA }
  expect(await isLora('system-ui, Arial, sans-serif', named)).toBe(true)
  expect(await isLora('Lora, serif', named)).toBe(true)
  expect(await isLora('monospace', named)).toBe(false)
  expect(await isLora('Georgia', { name: 'Georgia', data: LORA })).toBe(true)
  expect(await isLora('Georgia', { data: LORA })).toBe(true)
})

test('a family that is not at hand is named once, and a system font or a later family is not', async () => {
  const styled = (list) => `<p style='font-family: ${list}'>a <b>b</b></p>`
  expect(await warningsOf(styled('"Playfair Display", serif, Lora').repeat(2))).toEqual([
    expect.stringMatching(/^the font family "Playfair Display" is not at hand: give its file/),
  ])
  const quiet = ['"Segoe UI", Roboto', 'Menlo', '"Apple Color Emoji", "Noto Sans JP"', 'Lora, Absent']
  expect(await warningsOf(quiet.map(styled).join(''), { fonts: [{ name: 'Lora', data: LORA }] })).toEqual([])
  expect(await warningsOf(styled('Absent'), { fonts: [{ data: LORA }] })).toEqual([])
})

test("JSX with @vercel/og's defaults keeps its two faces, in SVG text too", async () => {
  const design = (style) => (
    <div style={style}>
      Words
      <svg width={100} height={40} role="presentation">
        <text y={20}>Words</text>
      </svg>
    </div>
  )
  const asks = design({ fontFamily: 'Absent, monospace', fontWeight: 900 })
  expect(await pixelsOf(asks)).toBe(await pixelsOf(design({ fontWeight: 700 })))
  expect((await render(asks, SIZE)).warnings).toEqual([])
  expect(await pixelsOf(asks, { defaults: 'browser' })).not.toBe(
    await pixelsOf(design({ fontWeight: 700 }), { defaults: 'browser' }),
  )
})

test('HTML that names no family is in Inter, and <code> in the monospace', async () => {
  const inFile = (name) => pixelsOf(html('Words'), { fonts: [{ data: bundledFont(name) }] })
  expect(await pixelsOf(html('Words'))).toBe(await inFile('inter-0-400'))
  expect(await pixelsOf(html('<code style="display: block">Words</code>'))).toBe(
    await inFile('jetbrains-mono-400'),
  )
})

test.each([
  [{ size: 40 }, {}, { opsz: 40, wdth: 100, wght: 400 }],
  [{ size: 400, stretch: 50 }, {}, { opsz: 96, wdth: 75, wght: 400 }],
  [{ stretch: 75 }, { stretch: '90% normal' }, { wdth: 90, wght: 400 }],
  [{ size: 40 }, { variations: { opsz: 14, wdth: 80 } }, { opsz: 14, wdth: 80, wght: 400 }],
  [
    { variations: { opsz: 20, wght: 900, FILL: 1 } },
    { variations: { opsz: 14 } },
    { opsz: 20, wdth: 100, wght: 800 },
  ],
  [{ size: 40, browser: false }, {}, { wght: 400 }],
])(
  'the choice %j, of a variable font described as %j, sets the axes %j',
  async (choice, descriptors, axes) => {
    const face = await faceFor('V', choice, [{ name: 'V', data: BRICOLAGE, ...descriptors }])
    expect(Object.fromEntries(face.axes)).toEqual(axes)
  },
)

test('a family is matched by width first', async () => {
  const fonts = [
    { name: 'F', data: LORA, weight: 700, stretch: 'condensed' },
    { name: 'F', data: BRICOLAGE, weight: 400 },
  ]
  const isCondensed = async (choice) => !(await faceFor('F', choice, fonts)).sfnt.axes.has('wdth')
  const choices = [{ weight: 700 }, { stretch: 90 }, { stretch: 50 }, { stretch: 110 }]
  expect(await Promise.all(choices.map(isCondensed))).toEqual([false, true, true, false])
})

test('font-variation-settings is inherited, and an invalid value is named', async () => {
  const options = { fonts: [{ name: 'Lora', data: LORA }] }
  const styled = (style) => html(`<div style="${style}"><p>Words</p></div>`)
  expect(await pixelsOf(styled("font-variation-settings: 'wght' 700"), options)).toBe(
    await pixelsOf(styled('font-weight: 700'), options),
  )
  expect(await warningsOf('<p style="font-variation-settings: wght 700; font-stretch: thin">a</p>')).toEqual([
    expect.stringMatching(/font-variation-settings: wght 700.*font-stretch: thin/),
  ])
})
