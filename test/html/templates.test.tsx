import { readFileSync } from 'node:fs'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { prepareCard } from '../../src/cards/render.ts'
import { Box, Drawing, Picture, Text } from '../../src/index.ts'
import { cardOf, requestOf, samples, sceneOf } from '../support/cards.ts'
import { flattened, linesOf } from '../support/drawn.ts'
import { decoded, difference } from '../support/images.ts'

const own = (design) => [{ title: 'x', template: 'own', format: 'png' }, { templates: { own: () => design } }]
const drawn = async (design) => decoded(await cardOf(...own(design)))
const layersOf = async (design) => flattened((await sceneOf(...own(design))).layers)
const textOf = async (design) => (await layersOf(design)).filter(({ kind }) => kind === 'glyphs')
const clustersOf = (layers) => layers.flatMap(({ wordings }) => wordings.flatMap(({ clusters }) => clusters))
const page = (children, style) => (
  <div style={{ padding: 60, fontSize: 64, background: 'white', ...style }}>{children}</div>
)
const reversed = (text) => [...text].reverse().join('')
const LONG = 'How we made the renderer four times faster in a week, and what we would do differently tomorrow'

test("the root is the card's size, padding included, with a browser's defaults inside", async () => {
  const { at } = await drawn(
    page(
      [
        <div style={{ height: 100, background: 'red' }} />,
        <div style={{ height: 100, background: 'blue' }} />,
      ],
      { background: 'black' },
    ),
  )
  expect([at(1139, 60), at(1140, 60), at(60, 200), at(1199, 629)].map(String)).toEqual([
    '255,0,0,255',
    '0,0,0,255',
    '0,0,255,255',
    '0,0,0,255',
  ])
})

test.each(['أهلا وسهلا في مدينة', 'أَهْلًا', 'हिन्दी क्षत्रिय', 'שָׁלוֹם', 'ที่น้ำ'])(
  '%s has the glyphs and marks that Text gives it',
  async (text) => {
    const shapes = async (design) =>
      clustersOf(await textOf(design))
        .filter(({ glyphs }) => glyphs.length > 0)
        .sort((a, b) => a.x - b.x)
        .map(({ glyphs }) => glyphs.map(({ outline, x, y }) => [outline.id, x, y]))
    const fitted = await shapes(
      <Box>
        <Text size={64} color="black">
          {text}
        </Text>
      </Box>,
    )
    expect(fitted.length).toBeGreaterThan(1)
    expect(await shapes(page(text))).toEqual(fitted)
  },
)

test('right-to-left text runs from the right, with spans too', async () => {
  expect(linesOf(await textOf(page('שלום Next.js עולם!')))).toEqual([
    `!${reversed('עולם')} Next.js ${reversed('שלום')}`,
  ])
  expect(linesOf(await textOf(page(['שלום ', <b>עולם</b>, ' big cat יפה'])))).toEqual([
    `${reversed('יפה')} big cat ${reversed('שלום עולם')}`,
  ])
})

test('Thai wraps between words, and a line that breaks at a soft hyphen shows it', async () => {
  expect(linesOf(await textOf(page('ยินดีต้อนรับสู่ประเทศไทย', { paddingRight: 740 })))).toEqual([
    'ยินดีต้อนรับสู่',
    'ประเทศไทย',
  ])
  expect(linesOf(await textOf(page('Kraft\u00adfahrzeug\u00adhaftpflicht', { paddingRight: 640 })))).toEqual([
    'Kraftfahrzeug\u2010',
    'haftpflicht',
  ])
})

test.each(['🫸🏽', '👩🏽‍💻', '🇧🇷', '1️⃣'])('%s is one picture', async (emoji) => {
  const [, ...layers] = await layersOf(page(emoji))
  expect(layers.map((layer) => [layer.kind, clustersOf([layer])[0].text])).toEqual([['vector', emoji]])
})

test('what lies off the canvas traps nothing', async () => {
  const design = page([
    <div style={{ fontSize: 110, whiteSpace: 'nowrap', textShadow: '4px 4px 10px red' }}>
      {'A title that runs off 🔥 '.repeat(4)}
    </div>,
    <div
      style={{
        position: 'absolute',
        left: 5000,
        opacity: 0.5,
        overflow: 'hidden',
        transform: 'rotate(9deg)',
        border: '2px solid',
      }}
    >
      Far
    </div>,
    <svg
      role="img"
      aria-label="disc"
      width={100}
      height={100}
      viewBox="0 0 100 100"
      style={{ position: 'absolute', left: 0, top: 400 }}
    >
      <g opacity={0.5}>
        <circle cx={900} cy={900} r={9} />
        <circle cx={905} cy={900} r={9} />
      </g>
      <circle cx={50} cy={50} r={50} fill="#ff8000" />
    </svg>,
  ])
  expect((await drawn(design)).at(50, 450)).toEqual([255, 128, 0, 255])
})

test('<img> and url() take a path, a data: URL and bytes', async () => {
  const webp = await sharp({ create: { width: 8, height: 8, channels: 3, background: '#00f' } })
    .webp({ lossless: true })
    .toBuffer()
  const url = `data:image/webp;base64,${webp.toString('base64')}`
  const side = { width: 100, height: 100 }
  const row = [
    <img alt="" src={url} {...side} />,
    <img alt="" src={webp} {...side} />,
    <div style={{ ...side, backgroundImage: `url("${url}")` }} />,
    <img alt="" src="/samples/logo.svg" {...side} />,
  ]
  const { at } = await drawn(page(row, { display: 'flex' }))
  expect([110, 210, 310].map((x) => `${at(x, 110)}`)).toEqual(Array(3).fill('0,0,255,255'))
  expect(at(370, 110)).toEqual(
    (await decoded(await sharp(readFileSync(samples.logo)).resize(100).toBuffer())).at(10, 50),
  )
})

test("a changed picture in HTML changes the card's key", async () => {
  const identity = (version) =>
    prepareCard(requestOf(...own(page(<div style={{ backgroundImage: 'url(/a.png)' }} />))), {
      ...localResources,
      pictures: { version: async () => version },
    }).identity()
  expect(await identity('1')).not.toBe(await identity('2'))
})

test("gradient text with textShadow: 'none' is not black", async () => {
  const style = {
    backgroundImage: 'linear-gradient(90deg, red, blue)',
    backgroundClip: 'text',
    color: 'transparent',
  }
  const [none, unset] = await Promise.all(
    [{ ...style, textShadow: 'none' }, style].map((style) => drawn(page(<div style={style}>Gradient</div>))),
  )
  expect(difference(none.data, unset.data).largest).toBe(0)
  expect(difference(none.data, (await drawn(page(''))).data).largest).toBeGreaterThan(200)
})

test("a Box's shadow reaches past its rectangle, and is not taken for its text's", async () => {
  const style = { flex: 1, borderRadius: 40, background: 'white', boxShadow: '0 20px 40px #000' }
  const { at } = await drawn(
    <Box style={{ background: 'white', padding: 100 }}>
      <Box style={style} />
    </Box>,
  )
  expect(at(600, 545)[0]).toBeLessThan(128)
  expect([at(600, 300)[0], at(10, 10)[0]]).toEqual([255, 255])
  const both = await drawn(
    page(<div style={{ boxShadow: 'inset 0 0 9px blue', textShadow: '0 0 9px red' }}>Both</div>),
  )
  expect(both.at(600, 500)).toEqual([255, 255, 255, 255])
})

test('a Text in HTML takes the largest size that fits, and gives back the rest', async () => {
  const design = (title) =>
    page(
      [
        <div style={{ display: 'flex', flexDirection: 'column', background: '#ffee99' }}>
          <Text bold size={120} minSize={20} color="black">
            {title} <span style={{ color: 'red' }}>now</span>
          </Text>
        </div>,
        <div style={{ fontSize: 30 }}>footer</div>,
      ],
      { display: 'flex', flexDirection: 'column', justifyContent: 'center' },
    )
  expect((await textOf(design('Short'))).map(({ size, colour }) => [size, colour])).toEqual([
    [30, '#000000'],
    [120, '#000000'],
    [120, '#ff0000'],
  ])
  const layers = await layersOf(design(LONG))
  const [box, footer, title] = [
    layers.find(({ colour }) => colour === '#ffee99'),
    ...layers.filter(({ kind, colour }) => kind === 'glyphs' && colour === '#000000'),
  ]
  expect(linesOf([title]).join(' ')).toBe(LONG)
  expect(title.size).toBeGreaterThan(60)
  expect(box.rect.y + box.rect.height - clustersOf([title]).at(-1).y).toBeLessThan(title.size / 2)
  expect(footer.rect.y + footer.rect.height).toBeLessThanOrEqual(570)
})

test('Text and Picture follow the transforms and the order of the HTML around them', async () => {
  const text = (
    <Text size={40} color="black">
      Turned
    </Text>
  )
  const [, turned] = await layersOf(
    page(<div style={{ width: 300, height: 60, marginTop: 200, transform: 'rotate(90deg)' }}>{text}</div>),
  )
  expect(turned.rect.height).toBeGreaterThan(turned.rect.width * 2)
  const picture = <Picture src={samples.image} style={{ position: 'absolute', inset: 0 }} />
  const layers = await layersOf(
    <Box>
      <Drawing style={{ flex: 1 }}>
        {picture}
        {text}
      </Drawing>
    </Box>,
  )
  expect(layers.map(({ kind, rect }) => [kind, rect.width > 1000])).toEqual([
    ['pixels', true],
    ['glyphs', false],
  ])
})

test('a Text among others keeps a line at its smallest size', async () => {
  const design = (
    <div style={{ display: 'flex' }}>
      <div style={{ display: 'flex', flexDirection: 'column', width: 600, height: 140 }}>
        <Text size={28} maxLines={1} color="black">
          Eyebrow
        </Text>
        <Text size={96} minSize={36} color="black">
          {LONG.repeat(3)}
        </Text>
      </div>
    </div>
  )
  expect((await textOf(design)).map(({ size }) => size)).toEqual([28, 36])
})

test("a Picture's maxWidth counts in its parent's width", async () => {
  const wide = 'data:image/svg+xml,<svg viewBox="0 0 50 10"><rect width="50" height="10"/></svg>'
  const layers = await layersOf(
    <div style={{ display: 'flex' }}>
      <div style={{ display: 'flex', height: 80, background: '#ff0000' }}>
        <Picture src={wide} fit="contain" style={{ height: 80, maxWidth: 200 }} />
      </div>
    </div>,
  )
  expect(layers.find(({ colour }) => colour === '#ff0000').rect.width).toBe(200)
})
