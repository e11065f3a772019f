// `Box`, `Text` and `Picture` mean the same whether Yoga lays them out or Satori does.
import { expect, test } from 'vitest'
import { framesOf } from '../../src/cards/frames.ts'
import { frameTree } from '../../src/engine/tree/frame.ts'
import { row, templates } from '../../src/index.ts'
import { Box, html, Picture, Text } from '../../src/og.ts'
import { requestOf } from '../support/cards.ts'
import { drawn, linesIn } from '../support/drawn.ts'
import { seeded } from '../support/seeded.ts'

const RED = '#ff0000'
const src = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="60" height="30"><rect width="60" height="30" fill="teal"/></svg>')}`
const square = (background = RED) => <Box style={{ width: 20, height: 20, background }} />

/** Each engine rounds half a pixel in its own way. */
function pixelsOverOneApart({ data, width }, other) {
  const around = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => (down * width + across) * 4))
  const isNear = (value, at) =>
    around.some((step) => other.data[at + step] <= value + 24) &&
    around.some((step) => other.data[at + step] >= value - 24)
  return data.filter((value, at) => value !== other.data[at] && !isNear(value, at)).length
}

function randomFrame(seed) {
  const random = seeded(seed)
  const pick = (choices) => choices[Math.floor(random() * choices.length)]
  const leaf = (key) =>
    pick([
      <Text key={key} size={pick([16, 24, 30])} color="black" align={pick(['start', 'center'])}>
        {pick(['Rye', 'Flour and water'])}
      </Text>,
      <Picture
        key={key}
        src={src}
        fit={pick(['cover', 'contain'])}
        style={pick([
          { height: 20, width: 30 },
          { width: 40, height: 40 },
        ])}
      />,
      <Box
        key={key}
        style={{ width: 24, height: 12, flexGrow: pick([0, 1]), background: RED, borderRadius: pick([0, 6]) }}
      />,
    ])
  const style = (flexDirection) => ({
    flexDirection,
    gap: pick([0, 8]),
    padding: pick([0, 10]),
    alignItems: pick(['flex-start', 'center', 'flex-end', 'stretch']),
    justifyContent: pick(['flex-start', 'center', 'space-between']),
    background: pick(['#eee', '#cde']),
  })
  const inner = (key) => (
    <Box key={key} style={{ ...style('row'), flex: pick([undefined, 1]) }}>
      {[1, 2].map(leaf)}
    </Box>
  )
  return <Box style={style('column')}>{[inner(1), leaf(2), inner(3)]}</Box>
}

test.each(Array.from({ length: 25 }, (_, at) => at * 7919 + 3))(
  'frame %i is the same through Satori',
  async (seed) => {
    const frame = randomFrame(seed)
    expect((await frameTree(frame, new Set())).kind).toBe('box')
    const size = { width: 600, height: 300 }
    const [quick, slow] = [await drawn(frame, size), await drawn(frame, { ...size, css: 'b { top: 0 }' })]
    expect(pixelsOverOneApart(quick, slow)).toBe(0)
  },
)

test.each(['article', 'minimal', 'banner', 'cover', 'pin'])('%s takes the quick path', async (template) => {
  const card = { ...templates[template].example, title: 'A title', image: '/samples/hills.svg', template }
  expect((await framesOf(requestOf(card))()).kind).toBe('box')
})

test.each([
  [{ padding: '8px 24px' }, [24, 8, 20, 20]],
  [{ padding: '1em' }, [16, 16, 20, 20]],
  [{ border: '5px solid black' }, [5, 5, 20, 20]],
  [{ transform: 'translate(30px, 40px)' }, [30, 40, 20, 20]],
  [{ flexDirection: 'column-reverse' }, [0, 130, 20, 20]],
])('a Box with %j places what it holds as CSS does', async (style, box) => {
  expect((await drawn(<Box style={style}>{square()}</Box>)).boxOf(RED)).toEqual(box)
})

test('the exported row is a row', async () => {
  expect(
    (
      await drawn(
        <Box style={row}>
          {square('black')}
          {square()}
        </Box>,
      )
    ).boxOf(RED),
  ).toEqual([20, 65, 20, 20])
})

test('opacity passes down, and a Text takes any colour', async () => {
  expect((await drawn(<Box style={{ opacity: 0.5 }}>{square()}</Box>)).at(5, 5)).toEqual([255, 0, 0, 128])
  const strongest = async (color) => {
    const { data } = await drawn(
      <Box>
        <Text size={100} color={color}>
          l
        </Text>
      </Box>,
    )
    const at = data.reduce((best, value, index) => (index % 4 === 3 && value > data[best] ? index : best), 3)
    return [...data.subarray(at - 3, at + 1)]
  }
  expect(await strongest('hsl(0 100% 50%)')).toEqual([255, 0, 0, 255])
  expect(await strongest('rgb(255 0 0 / 60%)')).toEqual([255, 0, 0, 153])
})

test('overflow: hidden leaves out what does not fit whole, on both', async () => {
  const frame = (
    <Box>
      <Box style={{ height: 30, overflow: 'hidden' }}>
        {square('black')}
        {square()}
      </Box>
    </Box>
  )
  for (const options of [{}, { css: 'b { top: 0 }' }])
    expect((await drawn(frame, options)).boxOf(RED)).toBeUndefined()
})

test('HTML may stand in a Box, and a Text in HTML', async () => {
  const title = (
    <Text size={30} color="black">
      Fitted
    </Text>
  )
  expect(
    await linesIn(
      <Box>
        Loose<div>JSX</div>
        {html`Some <b>HTML</b>`}
        {html`<h1>${title}</h1>`}
      </Box>,
    ),
  ).toEqual(['Loose', 'JSX', 'Some HTML', 'Fitted'])
})
