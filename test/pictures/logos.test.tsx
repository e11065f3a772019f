import { readFileSync } from 'node:fs'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { Box, Picture } from '../../src/index.ts'
import { cardOf } from '../support/cards.ts'
import { decoded, difference } from '../support/images.ts'
import { dataUrl, drawn, svg } from './drawing.ts'

const fileOf = (name) => readFileSync(new URL(`files/${name}`, import.meta.url))

/** The top left corner of a card that has the logo there, 100 pixels square. */
async function corner(file, theme = 'dark', standOut = true) {
  const own = ({ card, theme }) => (
    <Box style={{ flexGrow: 1, background: theme.background }}>
      <Picture
        src={card.logo}
        fit="contain"
        color={theme.fg}
        standOut={standOut}
        style={{ width: 100, height: 100 }}
      />
    </Box>
  )
  const card = await cardOf(
    { title: 'Logo', template: 'own', logo: dataUrl(file), theme, format: 'png' },
    { templates: { own } },
  )
  return decoded(await sharp(card).extract({ left: 0, top: 0, width: 100, height: 100 }).toBuffer())
}

const [DARK, LIGHT_TEXT, DARK_TEXT] = [
  [14, 16, 22, 255],
  [247, 248, 250, 255],
  [21, 23, 28, 255],
]
const isOrange = ([red, green, blue]) => red > 230 && green > 70 && green < 150 && blue < 70
const orangeShare = ({ at }) =>
  Array.from({ length: 10_000 }, (_, n) => at(n % 100, Math.floor(n / 100))).filter(isOrange).length / 10_000

test('black.svg and current.svg are plain to see on the dark theme', async () => {
  expect((await corner(fileOf('black.svg'))).at(50, 50)).toEqual(LIGHT_TEXT)
  const ring = await corner(fileOf('current.svg'), 'dark', false)
  expect([ring.at(50, 5), ring.at(50, 50)]).toEqual([LIGHT_TEXT, DARK])
})

test.each(['masktype.svg', 'var.svg', 'oklch.svg', 'nested.svg', 'off.svg', 'em.svg'])(
  '%s is a whole orange disc',
  async (name) => {
    const logo = await corner(fileOf(name))
    expect(
      [
        [50, 8],
        [8, 50],
        [91, 50],
        [50, 91],
        [50, 50],
      ].every(([x, y]) => isOrange(logo.at(x, y))),
    ).toBe(true)
    expect([logo.at(9, 9), logo.at(90, 90)]).toEqual([DARK, DARK])
  },
)

test('textjp.svg is 東京 Lab', async () => {
  const word = (text) => drawn(fileOf('textjp.svg').toString().replace('東京', text), 220, 60)
  const [tokyo, boxes, kyoto] = [await word('東京'), await word('□□'), await word('京東')]
  expect(difference(tokyo.data, boxes.data).mean).toBeGreaterThan(5)
  expect(difference(tokyo.data, kyoto.data).mean).toBeGreaterThan(5)
  expect(orangeShare(await corner(fileOf('textjp.svg')))).toBeGreaterThan(0.015)
})

test('logo.avif is an orange F', async () => {
  const logo = await corner(fileOf('logo.avif'))
  expect(orangeShare(logo)).toBeGreaterThan(0.1)
  expect(
    difference(logo.data, (await corner(await sharp(fileOf('logo.avif')).png().toBuffer())).data).mean,
  ).toBeLessThan(1)
})

test('bars-p3.png has the colours of bars.png', async () => {
  const gap = difference((await corner(fileOf('bars-p3.png'))).data, (await corner(fileOf('bars.png'))).data)
  expect(gap.mean).toBeLessThan(1)
})

const disc = (fill, r = 45, cx = 50) => `<circle cx="${cx}" cy="50" r="${r}" fill="${fill}"/>`

test("a logo of one colour that is lost takes the text's, as an SVG or as pixels", async () => {
  expect((await corner(svg(disc('#fff')), 'light')).at(50, 50)).toEqual(DARK_TEXT)
  expect((await corner(svg(disc('#0b3f7d')), 'ocean')).at(50, 50)).toEqual([247, 252, 255, 255])
  const { at } = await corner(
    await sharp(Buffer.from(svg(disc('#181717'))))
      .png()
      .toBuffer(),
  )
  expect([at(50, 50), at(2, 2)]).toEqual([LIGHT_TEXT, DARK])
})

test.each([
  ['dark', '#111', ([red]) => red > 220],
  ['light', '#fff', ([red]) => red < 50],
])(
  'on %s, a logo of more colours that is partly lost keeps them, on a plate',
  async (theme, lost, isPlate) => {
    const { at } = await corner(svg(disc('#f00', 20, 25) + disc(lost, 20, 75)), theme)
    expect([at(32, 50), at(68, 50)[0]]).toEqual([[255, 0, 0, 255], lost === '#fff' ? 255 : 17])
    expect([isPlate(at(50, 12)), isPlate(at(0, 0))]).toEqual([true, false])
  },
)

test.each([
  ['dark', disc('#f60')],
  ['dark', disc('#000') + disc('#fff', 25)],
  ['light', disc('#000')],
  ['light', disc('#06f') + disc('#fff', 30)],
  ['ember', disc('#fff')],
])('on %s, a logo that is visible is untouched: %s', async (theme, body) => {
  expect(
    difference((await corner(svg(body), theme)).data, (await corner(svg(body), theme, false)).data).largest,
  ).toBe(0)
})

test('without standOut, a lost logo stays as it is', async () => {
  expect((await corner(fileOf('black.svg'), 'dark', false)).at(50, 50)).toEqual([0, 0, 0, 255])
})
