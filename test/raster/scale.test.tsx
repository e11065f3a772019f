import sharp from 'sharp'
import { expect, test } from 'vitest'
import { Box, Picture, render, Text } from '../../src/og.ts'
import { randomDesign, SIZE } from '../html/random-design.ts'
import { decoded, difference } from '../support/images.ts'

const drawn = async (element, options) => decoded((await render(element, { ...SIZE, ...options })).bytes)
const blurred = ({ data, width, height }) =>
  sharp(data, { raw: { width, height, channels: 4 } })
    .flatten()
    .resize(SIZE.width, SIZE.height, { fit: 'fill' })
    .blur(1.5)
    .raw()
    .toBuffer()

/** Black and white columns, each one pixel wide at twice the size of 40x40. */
const stripes = await sharp(Buffer.from(Array.from({ length: 80 * 80 }, (_, at) => (at % 2) * 255)), {
  raw: { width: 80, height: 80, channels: 1 },
})
  .png()
  .toBuffer()
const src = `data:image/png;base64,${stripes.toString('base64')}`
const ownFilter = (
  <filter id="moved">
    <feOffset dx={6} dy={4} />
  </filter>
)
const title = (
  <Text size={30} color="#102030">
    Wavy 🔥 type in two lines
  </Text>
)
const page = { ...SIZE, display: 'flex', background: 'white' }

const DESIGNS = {
  frame: (
    <Box style={{ ...SIZE, padding: 20, background: '#ffe0a0', borderRadius: 24 }}>
      {title}
      <Picture src={src} radius={12} style={{ width: 40, height: 40 }} />
    </Box>
  ),
  'Text in HTML': <div style={{ ...page, padding: 20 }}>{title}</div>,
  'turned Text': <div style={{ ...page, padding: 20, transform: 'rotate(8deg)' }}>{title}</div>,
  'own filter': (
    <div style={page}>
      <svg width={1} height={1} role="none">
        {ownFilter}
      </svg>
      <div style={{ margin: 30, fontSize: 60, filter: 'url(#moved)' }}>Wavy</div>
    </div>
  ),
  ...Object.fromEntries(
    Array.from({ length: 12 }, (_, seed) => [`mixture ${seed}`, randomDesign(seed * 7919 + 1)]),
  ),
}

test.each(Object.keys(DESIGNS))('%s keeps its layout at any scale', async (name) => {
  const usual = await blurred(await drawn(DESIGNS[name]))
  for (const scale of [1.5, 3]) {
    const large = await drawn(DESIGNS[name], { scale })
    expect([large.width, large.height]).toEqual([SIZE.width * scale, SIZE.height * scale])
    expect(difference(await blurred(large), usual).mean).toBeLessThan(2.5)
  }
})

test.each([
  ['an <img>', <img key="a" src={src} width={40} height={40} alt="" />],
  [
    'a Picture',
    <Box key="b">
      <Picture src={src} style={{ width: 40, height: 40 }} />
    </Box>,
  ],
  [
    'a background',
    <div key="c" style={{ ...page, backgroundImage: `url(${src})`, backgroundSize: '40px 40px' }} />,
  ],
])('%s has the detail of its file', async (_, element) => {
  const { at } = await drawn(element, { scale: 2 })
  expect([at(20, 20)[0], at(21, 20)[0]]).toEqual([0, 255])
})

test('no seam shows between boxes at a scale that is not whole', async () => {
  const boxes = Array.from({ length: 9 }, (_, at) => (
    <div key={`${at * 7}`} style={{ width: 7, height: 21, background: '#000' }} />
  ))
  const { data } = await drawn(<div style={{ display: 'flex' }}>{boxes}</div>, {
    width: 63,
    height: 21,
    scale: 1.25,
  })
  expect(data.every((value, at) => value === (at % 4 === 3 ? 255 : 0))).toBe(true)
})
