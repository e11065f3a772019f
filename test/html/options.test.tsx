import { expect, test } from 'vitest'
import { defineTemplate } from '../../src/index.ts'
import { Box, html, ImageResponse, render, Text } from '../../src/og.ts'
import { designs } from '../bench/designs.ts'
import { cardOf } from '../support/cards.ts'
import { drawn } from '../support/drawn.ts'
import { decoded } from '../support/images.ts'

const rows = (count) =>
  Array.from({ length: count }, (_, at) => <div key={`${at * 2}`} style={{ height: 100 }} />)

test.each([
  [
    'JSX',
    <div key="a" style={{ flexDirection: 'column', width: '100%', height: '100%', background: 'red' }}>
      {rows(9)}
    </div>,
    900,
  ],
  ['a fragment', html`<div style="height: 40px; background: red"></div>`, 40],
  [
    'a document',
    html`<body style="background: red"><p style="margin: 0; height: 1000px; box-shadow: 0 0 4px red">`,
    1016,
  ],
  ['a screen', html`<div style="min-height: 100vh; background: red"></div>`, 630],
  [
    'a frame',
    <Box key="b" style={{ padding: 10, background: 'red' }}>
      <Text size={20} color="red">
        a
      </Text>
    </Box>,
    46,
  ],
])("with height: 'auto', %s is as tall as its content", async (_, design, height) => {
  const image = await drawn(design, { height: 'auto', scale: 2 })
  expect([image.width, image.height, image.at(599, height * 2 - 1)]).toEqual([
    600,
    height * 2,
    [255, 0, 0, 255],
  ])
})

test('content past the limit is refused, and so is a scale', async () => {
  await expect(render(html`${rows(90)}`, { height: 'auto' })).rejects.toThrow(
    'The height is 9000, and must be from 1 to 8192.',
  )
  await expect(render(html`${rows(75)}`, { height: 'auto' })).rejects.toThrow('1200x7500 is over the limit')
})

test.each([
  [{ scale: 4 }, '1200x630 at a scale of 4 is over the limit'],
  [{ scale: 0 }, 'The scale is 0, and must be above 0.'],
  [{ quality: 0.8 }, 'The quality is 0.8, and must be from 1 to 100.'],
  [{ defaults: 'chrome' }, 'There is no defaults "chrome".'],
  [{ css: ['a {}'] }, 'The option css must be the text of a style sheet.'],
  [{ tailwind: { theme: {} } }, 'The option tailwind must be true, or CSS such as a @theme.'],
])('%j is refused at once', (options, message) => {
  expect(() => new ImageResponse(<div />, options)).toThrow(message)
})

test.each(['jpeg', 'webp'])('a lower quality gives a smaller %s', async (format) => {
  const design = Object.values(designs)[1]('A title', 1)
  const length = async (quality) => (await render(design, { format, quality })).bytes.length
  expect(await length(30)).toBeLessThan((await length(90)) * 0.7)
})

test('a template takes them too', async () => {
  const own = defineTemplate({
    height: 'auto',
    scale: 0.5,
    render: () => <div style={{ background: 'red' }}>{rows(3)}</div>,
  })
  const { width, height } = await decoded(
    await cardOf({ title: 'x', template: 'own' }, { templates: { own } }),
  )
  expect([width, height]).toEqual([600, 150])
})
