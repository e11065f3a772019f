// What the net in test/browser cannot show: other scales and formats, JSX, warnings and limits.
import { expect, test } from 'vitest'
import { html, render } from '../../src/og.ts'
import { rasterise } from '../../src/raster/rasterise.ts'
import { drawn, SMALL } from '../support/drawn.ts'
import { difference } from '../support/images.ts'

const square = (colour, side) =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}"><path d="M0 0H99V99H0z" fill="${colour}"/></svg>`)}`
const box = (style, content = '') => html(`<div style='height: 100px; ${style}'>${content}</div>`)

test.each([
  [1, '#ff0000', 20],
  [2, '#0000ff', 40],
])('at scale %i, image-set() draws the picture that is sharp, at one size', async (scale, colour, side) => {
  const set = `image-set("/absent.jxl" type("image/jxl"), "${square('red', 20)}" 1x, url(${square('blue', 40)}) 2x)`
  const { boxOf, warnings } = await drawn(box(`background: ${set} no-repeat`), { scale })
  expect([boxOf(colour), warnings]).toEqual([[0, 0, side, side], []])
})

test('JSX takes a border in points, and a border image in longhands with numbers', async () => {
  const style = { width: 100, height: 100, border: '6pt solid red' }
  expect((await drawn(<div style={style} />)).at(7, 50)).toEqual([255, 0, 0, 255])
  const image = { borderImageSource: 'linear-gradient(blue, blue)', borderImageSlice: 1, borderImageWidth: 2 }
  const { at } = await drawn(<div style={{ ...style, ...image }} />)
  expect([at(15, 50), at(16, 50)[3]]).toEqual([[0, 0, 255, 255], 0])
})

test.each([
  ['border-image: linear-gradient(blue, blue) 1; border: 9px solid red', '#ff0000', [0, 0, 300, 118]],
  [`background-position-x: 50px; background: url(${square('red', 20)}) no-repeat`, '#ff0000', [0, 0, 20, 20]],
])('a later shorthand resets what came before it: %#', async (style, colour, expected) => {
  expect((await drawn(box(style))).boxOf(colour)).toEqual(expected)
})

test('a page is dark if its <meta> offers only that scheme', async () => {
  const ground = async (scheme) =>
    (await drawn(html(`<!doctype html><meta name="color-scheme" content="${scheme}">`))).at(0, 0)
  expect([await ground('dark'), await ground('light dark')]).toEqual([
    [18, 18, 18, 255],
    [255, 255, 255, 255],
  ])
})

test.each([
  ['border-image: red 1', '', 'border-image: red 1'],
  ['clip-path: url(#absent)', '', 'clip-path: url(#absent)'],
  ['clip-path: url(#c)', '<svg><clipPath id="c"><text>A</text></clipPath></svg>', 'clip-path: url(#c)'],
  ['background: radial-gradient(circle -4px, red, blue)', '', 'radial-gradient(circle -4px'],
  ['padding: 4px -4px', '', 'padding: 4px -4px'],
  ['border-radius: 12', '', 'border-radius: 12'],
  ['container-type: size', '<p style="width: 50cqw">A</p>', 'container units'],
  ['', '<svg><rect width="9" height="9" transform="rotate(9deg)"/></svg>', 'transform='],
  ['', '<svg><rect width="9" height="9" stroke-linecap="pointy"/></svg>', 'stroke-linecap: pointy'],
  ['', '<svg><style>rect { fill: reed }</style><rect width="9" height="9"/></svg>', 'fill: reed'],
  ['', '<svg><rect width="9" height="9" style="mix-blend-mode: screen"/></svg>', 'mix-blend-mode'],
])('%j around %j is named in a warning', async (style, content, named) => {
  expect((await drawn(box(style, content))).warnings.join()).toContain(named)
})

const TILTED = 'background: red; transform: perspective(300px) rotateY(40deg)'

test('perspective has the same outline at any scale, and in SVG', async () => {
  const [one, two] = [await drawn(box(TILTED)), await drawn(box(TILTED), { scale: 2 })]
  for (const [side, length] of one.boxOf('#ff0000').entries())
    expect(Math.abs(two.boxOf('#ff0000')[side] / 2 - length)).toBeLessThan(2)
  const { bytes } = await render(box(TILTED), { ...SMALL, format: 'svg' })
  const alphas = (data) => data.filter((_, at) => at % 4 === 3)
  expect(
    difference(alphas(rasterise(Buffer.from(bytes).toString()).data), alphas(one.data)).mean,
  ).toBeLessThan(1)
})

test('a design with more in perspective than memory holds is refused', async () => {
  const plane =
    '<div style="position: absolute; inset: 0; background: red; transform: perspective(9000px) rotateY(1deg)"></div>'
  await expect(render(html(plane.repeat(20)))).rejects.toThrow('too much in perspective')
})

test('an SVG keeps its size in a box of another shape, though the card cuts that box on both sides', async () => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0H1V1H0z" fill="red"/></svg>'
  const picture = `<img src="data:image/svg+xml,${encodeURIComponent(svg)}" style="width: 500px; height: 100px; margin-left: -100px">`
  expect((await drawn(html(picture))).boxOf('#ff0000')).toEqual([100, 0, 100, 100])
})
