import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { difference } from '../support/images.ts'
import { drawn, svg } from './drawing.ts'

const DEFINITIONS = `<clipPath id="c"><rect x="-1e5" y="-1e5" width="2e5" height="2e5"/></clipPath>
  <mask id="m" maskUnits="userSpaceOnUse" x="-1e5" y="-1e5" width="2e5" height="2e5">
    <rect x="-1e5" y="-1e5" width="2e5" height="2e5" fill="#fff"/><rect x="9e3" width="9" height="9" opacity=".5"/></mask>
  <filter id="f" color-interpolation-filters="sRGB"><feComposite operator="arithmetic" k2="1"/></filter>
  <marker id="k"><rect width="1" height="1" fill-opacity="0"/></marker>`
/** Each makes a layer, and changes nothing that shows. */
const LAYERS = [
  'opacity=".999"',
  'clip-path="url(#c)"',
  'mask="url(#m)"',
  'filter="url(#f)"',
  'filter="brightness(1)"',
  'style="isolation:isolate"',
  'marker-start="url(#k)"',
]

const place = fc.constantFrom(-30_000, -900, -250, -120, -20, 10, 50, 130, 260, 4000)
const side = fc.constantFrom(10, 60, 300, 1000, 40_000)
const layer = fc.constantFrom('', ...LAYERS)
const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 4 },
    fc.tuple(place, place, side, side, fc.constantFrom('red', 'blue', 'lime'), layer).map(
      ([x, y, width, height, fill, own]) =>
        (layered) =>
          `<path d="M${x} ${y}h${width}v${height}H${x}z" fill="${fill}" ${layered ? own : ''}/>`,
    ),
    fc
      .tuple(
        fc.array(tie('node'), { minLength: 1, maxLength: 3 }),
        layer,
        fc.constantFrom('', '', 'rotate(30)', 'translate(-200 40)', 'scale(.5 2)'),
      )
      .map(
        ([children, own, transform]) =>
          (layered) =>
            `<g transform="${transform}" ${layered ? own : ''}>${children.map((child) => child(layered)).join('')}</g>`,
      ),
  ),
}))

test('layers that lie or reach off the canvas neither trap resvg nor cut anything off', async () => {
  let shown = 0
  await fc.assert(
    fc.asyncProperty(node, fc.constantFrom([50, 50], [160, 24], [20, 90]), async (markup, size) => {
      const [layered, plain] = [
        await drawn(svg(DEFINITIONS + markup(true)), ...size, { stretch: true }),
        await drawn(svg(markup(false)), ...size, { stretch: true }),
      ]
      expect(difference(layered.data, plain.data).mean, markup(true)).toBeLessThan(3)
      if (plain.data.some(Boolean)) shown++
    }),
    { seed: 5, numRuns: Number(process.env.RUNS ?? 300) },
  )
  // Two empty pictures agree too.
  expect(shown).toBeGreaterThan(30)
})

test('a translucent shape shows inside a clipped group that reaches far to the left', async () => {
  const body =
    '<g clip-path="url(#c)"><rect x="-900" width="1000" height="100" fill="#fff"/><rect x="60" width="40" height="100" opacity=".5"/></g>'
  expect((await drawn(svg(DEFINITIONS + body))).at(80, 50)[0]).toBeCloseTo(127.5, -0.5)
})

test('a shadow falls on the canvas from a shape that is off it', async () => {
  const filter =
    '<filter id="s" filterUnits="userSpaceOnUse" x="-5000" y="-5000" width="1e4" height="1e4"><feDropShadow dx="60" dy="0" stdDeviation="1"/></filter>'
  expect(
    (await drawn(svg(`${filter}<rect x="-50" width="40" height="100" filter="url(#s)"/>`))).at(30, 50),
  ).toEqual([0, 0, 0, 255])
})

test('a filter whose region spans a whole number of pixels does not trap resvg', async () => {
  const filter =
    '<filter id="w"><feDiffuseLighting><feDistantLight/></feDiffuseLighting><feComposite in2="SourceGraphic" operator="arithmetic" k3="1"/></filter>'
  const body =
    '<g transform="scale(.5 2)" filter="url(#w)"><path d="M10 10h1000v10H10z" fill="red" filter="url(#w)"/></g>'
  for (let width = 3; width < 40; width++)
    expect((await drawn(svg(filter + body), width, 40, { stretch: true })).at(width - 1, 12)[3]).toBe(255)
})
