import { expect, test } from 'vitest'
import { Box, Text } from '../../src/index.ts'
import { sceneOf, textLayers } from '../support/cards.ts'

async function layersOf(children, props) {
  const own = () => (
    <Box style={{ flexDirection: 'column' }}>
      <Text size={80} color="black" {...props}>
        {children}
      </Text>
    </Box>
  )
  return textLayers(await sceneOf({ title: 'x', template: 'own' }, { templates: { own } }))
}

/** From left to right. */
const glyphsOf = async (children, props) =>
  (await layersOf(children, props))
    .flatMap(({ glyphs, colour }) => glyphs.map(({ x, y, outline }) => ({ x, y, id: outline.id, colour })))
    .sort((a, b) => a.x - b.x || a.y - b.y)
const places = (glyphs) => glyphs.map(({ x, y, id }) => [x, y, id])
const inks = (glyphs) => glyphs.map(({ colour }) => (colour === '#ff0000' ? 'r' : '.')).join('')
const red = (...children) => <span style={{ color: 'red' }}>{children}</span>

test.each([
  ['kerned letters', ['A', red('VA'), 'T'], 'AVAT', '.rr.'],
  ['pasted spaces', ['  a \n', red('  b\u200b '), ' c '], 'a b c', '.r.'],
  ['a mark that starts a span', ['e', red('\u0301x')], 'éx', '.r'],
  ['joined Arabic', ['س', red('ل'), 'م'], 'سلم', '.r.'],
  ['a span across directions', ['אב ', red('ג ab'), 'c ד'], 'אב ג abc ד', '.rr.r..'],
  ['a vowel sign that stands before its letter', ['क', red('िम')], 'किम', '..r'],
])('a colour moves no glyph: %s', async (_, children, plain, colours) => {
  const glyphs = await glyphsOf(children)
  expect(places(glyphs)).toEqual(places(await glyphsOf(plain)))
  expect(inks(glyphs)).toBe(colours)
})

test('Arabic still joins where the weight changes', async () => {
  const ids = async (children, props) => (await glyphsOf(children, props)).map(({ id }) => id)
  const [regular, bold] = [await ids('سلم'), await ids('سلم', { bold: true })]
  expect(await ids(['س', <b>ل</b>, 'م'])).toEqual([regular[0], bold[1], regular[2]])
})

test('styles nest, and an inner one wins', async () => {
  const glyphs = await glyphsOf(
    <>
      a
      <strong>
        a<em>{red('a', <span style={{ fontWeight: 'normal', fontStyle: 'normal' }}>a</span>)}</em>
      </strong>
      <i>a</i>
    </>,
  )
  expect(glyphs.map(({ id }) => id.match(/italic|[47]00/g).join(' '))).toEqual([
    '400',
    '700',
    'italic 700',
    '400',
    'italic 400',
  ])
  expect(inks(glyphs)).toBe('..rr.')
})

test('weight and italic on Text do what they do on a span, and a made-up italic leans', async () => {
  const span = <span style={{ fontWeight: 800, fontStyle: 'italic' }}>Il</span>
  expect(await glyphsOf('Il', { weight: 800, italic: true })).toEqual(await glyphsOf(span))
  // The Hebrew font has no italic, and this letter is one upright stroke.
  const outlineOf = async (props) => (await layersOf('ו', props))[0].glyphs[0].outline
  const [upright, leaning] = [await outlineOf({}), await outlineOf({ italic: true })]
  expect(leaning.right - upright.right).toBeCloseTo(-upright.top / 4, 2)
})

test('a title with spans is fitted as a whole', async () => {
  const words = 'and some more words '.repeat(5)
  const layers = await layersOf(['Plain ', red(words), <b>{words}</b>], { minSize: 20, maxLines: 3 })
  expect(layers.map(({ colour }) => colour)).toEqual(['#000000', '#ff0000'])
  expect(layers[0].size).toBeLessThan(40)
  expect(layers[1].size).toBe(layers[0].size)
  expect(new Set(layers.flatMap(({ glyphs }) => glyphs.map(({ y }) => y))).size).toBe(3)
})

test('the hyphen at a break has the colour of its span', async () => {
  const [, { glyphs }] = await layersOf(['a', red(`${'m'.repeat(12)}\u00ad`), 'm'.repeat(12)])
  expect(glyphs.map(({ outline }) => outline.id)).toEqual(
    (await glyphsOf(`${'m'.repeat(12)}-`)).map(({ id }) => id),
  )
})

test.each([
  [<div>a</div>, {}, '<Text> holds only text, <span>, <b>, <strong>, <i> and <em>, not <div>.'],
  [<b style={{ color: 'reddish' }}>a</b>, {}, 'a <b> in <Text> cannot have the color "reddish".'],
  ['a', { weight: 'heavy' }, '<Text> needs a weight from 1 to 1000, not "heavy".'],
])('a mistake is named: %#', async (children, props, message) => {
  await expect(layersOf(children, props)).rejects.toThrow(message)
})
