import { expect, test } from 'vitest'
import { parseColour, parseTint } from '../../src/raster/colour.ts'

test.each([
  [' #F80 ', '#ff8800', 1],
  ['#ff880080', '#ff8800', 128 / 255],
  ['RebeccaPurple', '#663399', 1],
  ['transparent', '#000000', 0],
  ['rgb(255 136 0 / 50%)', '#ff8800', 0.5],
  ['rgb(calc(100 + 155) none 0)', '#ff0000', 1],
  ['hsla(210, 50%, 40%, .25)', '#336699', 0.25],
  ['hwb(120 0% 50%)', '#008000', 1],
  ['lab(54.29 80.8 69.89)', '#ff0000', 1],
  ['oklch(62.3% 0.214 259.815)', '#2b7fff', 1],
  ['color(display-p3 0 1 0)', '#00ff00', 1],
  ['color-mix(in srgb, #f00 20%, #00f)', '#3300cc', 1],
  ['color-mix(in oklab, #fff 40%, transparent)', '#ffffff', 0.4],
  ['rgb(from #123456 b g r)', '#563412', 1],
])('%s is read', (css, colour, opacity) => {
  expect(parseTint(css)).toEqual({ colour, opacity: expect.closeTo(opacity) })
})

test.each([
  '',
  'f80',
  'constructor',
  'currentColor',
  'url(#a)',
  'rgb(1 2)',
  'hsl(0 0% 0%) red',
  'rgb(0 0 0 / var(--a))',
  'linear-gradient(red, blue)',
  `rgb(${'('.repeat(490)}`,
  'calc('.repeat(5000),
])('what is no colour gives nothing: %#', (css) => expect(parseTint(css)).toBeUndefined())

test('an opaque colour may lack its #', () => {
  const texts = ['F80', 'hsl(0 100% 50%)', 'f808', 'beef1']
  expect(texts.map(parseColour)).toEqual(['#ff8800', '#ff0000', undefined, undefined])
})
