import { expect, test } from 'vitest'
import { encodeScene } from '../../src/encode/encode.ts'
import { html, render } from '../../src/og.ts'
import { IDENTITY } from '../../src/raster/matrix.ts'
import { transformed } from '../../src/raster/outline.ts'
import { painted } from '../../src/raster/paint/layers.ts'
import { rectPath } from '../../src/raster/path.ts'
import { kernels } from '../../wasm/kernels.ts'
import { decoded } from '../support/images.ts'
import { photo } from '../support/photo.ts'

const whole = (width, height) => ({ x: 0, y: 0, width, height })
const group = (rect, layers, more) => ({ kind: 'group', rect, layers, masks: [], opacity: 1, ...more })
const megabytes = () => kernels().memory.buffer.byteLength / 2 ** 20

function disc(rect) {
  const stops = ['#ff8800', '#0044ff'].map((colour, offset) => ({ colour, offset, opacity: 1 }))
  const paint = { kind: 'radial', stops, repeats: false, matrix: [rect.width, 0, 0, rect.height, 0, 0] }
  const outline = transformed(rectPath(rect, rect.width / 2, rect.height / 2), IDENTITY)
  return { kind: 'shape', rect, outline, evenOdd: false, paint, opacity: 1 }
}

test('a scene of many canvases is encoded whole, in the memory of one', async () => {
  const rect = whole(2400, 1260)
  const layers = [group(rect, [disc(rect)], { effect: { kind: 'blur', sigma: 12 } })]
  const { bytes } = await encodeScene(
    { ...rect, layers: [{ kind: 'fill', rect, colour: '#ffffff' }, ...layers] },
    'png',
    false,
  )
  expect(megabytes()).toBeLessThan(8)
  expect(
    (await decoded(bytes)).data.equals(
      painted([{ kind: 'fill', rect, colour: '#ffffff' }, ...layers], rect).data,
    ),
  ).toBe(true)
})

test('deeply nested groups paint as one does, in little memory', () => {
  const rect = whole(600, 100)
  const mask = [{ kind: 'fill', rect, colour: '#ffffff' }]
  let layer = disc(rect)
  for (let depth = 0; depth < 200; depth++) layer = group(rect, [layer], { masks: [mask] })
  expect(Buffer.from(painted([layer], rect).data).equals(painted([disc(rect)], rect).data)).toBe(true)
  expect(megabytes()).toBeLessThan(8)
})

test('memory that wide blurs needed is given up afterwards', async () => {
  const rect = whole(8192, 8)
  const blurred = (layer) => group(rect, [layer], { effect: { kind: 'blur', sigma: 3.9 } })
  painted([blurred(blurred(disc(rect)))], rect)
  expect(megabytes()).toBeGreaterThan(8)
  await Promise.resolve()
  expect(megabytes()).toBeLessThan(8)
})

test.each(['svg', 'pdf', 'png'])(
  'a picture that is stretched far past the card is drawn as %s',
  async (format) => {
    const src = `data:image/jpeg;base64,${(await (await photo(40, 30)).jpeg().toBuffer()).toString('base64')}`
    const element = {
      type: 'img',
      props: { src, style: { width: 52_000, height: 20, flexShrink: 0, maxWidth: 'none' } },
    }
    const { bytes, warnings } = await render(element, { width: 60, height: 20, format })
    expect([bytes.length > 100, warnings]).toEqual([true, []])
  },
)

test("a backdrop's blur takes in only what lies under its element", async () => {
  const box = (left, style) =>
    `<div style="position: absolute; top: 0; left: ${left}px; width: 40px; height: 40px; ${style}"></div>`
  const design =
    box(0, 'background: #f00') +
    box(40, 'background: #00f') +
    box(80, 'background: #0f0') +
    box(40, 'width: 80px; backdrop-filter: blur(6px)')
  const { at } = await decoded((await render(html(design), { width: 120, height: 40 })).bytes)
  expect([at(40, 20), at(119, 0)]).toEqual([
    [0, 0, 255, 255],
    [0, 255, 0, 255],
  ])
  expect(at(79, 20)[1]).toBeGreaterThan(100)
})
