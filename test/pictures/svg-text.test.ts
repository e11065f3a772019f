import { expect, test } from 'vitest'
import { difference } from '../support/images.ts'
import { bundledFonts, drawn, svg } from './drawing.ts'

const text = (body, setting) => drawn(svg(body, 'viewBox="0 0 300 100" font-size="40"'), 300, 100, setting)

/** The first and the last column that hold ink. */
function reach({ at }) {
  const inked = Array.from({ length: 300 }, (_, x) =>
    Array.from({ length: 100 }, (_, y) => at(x, y)[3]).some(Boolean),
  )
  return [inked.indexOf(true), inked.lastIndexOf(true)]
}

test.each(['東京', '서울', 'مرحبا', 'שלום', 'हिन्दी', 'ไทย', 'తెలుగు', 'ខ្មែរ', 'ზღვა', '🔥'])(
  '%s is set in letters, not boxes',
  async (word) => {
    const fonts = await bundledFonts()
    const set = await text(`<text x="10" y="60">${word}</text>`, { fonts })
    expect([[...fonts.missing], set.notices]).toEqual([[], []])
    expect(reach(set)[1]).toBeGreaterThan(40)
  },
)

test('a character that no font has is noted, also when the picture is kept', async () => {
  for (const _ of ['drawn', 'kept']) {
    const fonts = await bundledFonts()
    await text('<text y="60">a\u{13000}</text>', { fonts })
    expect([...fonts.missing]).toEqual(['\u{13000}'])
  }
})

test.each([
  ['white space', '<text x="10" y="60">\n  Gas \t <tspan>fire</tspan>\n</text>'],
  ['spans and shifts', '<text><tspan x="4" dx="6" y="50" dy=".25em">Gas fire</tspan></text>'],
  [
    'a shorthand',
    '<text x="10" y="60" font-size="9" font-weight="bold" style="font:400 2.5rem/1.2 Nobody, serif">Gas fire</text>',
  ],
  [
    'a straight path',
    '<path id="p" d="M0 60H300"/><text><textPath href="#p" startOffset="10">Gas fire</textPath></text>',
  ],
])('text with %s is set as its plain form', async (_, body) => {
  expect(
    difference((await text(body)).data, (await text('<text x="10" y="60">Gas fire</text>')).data).mean,
  ).toBeLessThan(0.05)
})

test('anchors, direction and textLength place the text', async () => {
  const placed = async (attributes) => reach(await text(`<text x="150" y="60" ${attributes}>HIH</text>`))
  const [[left, right], middle, end] = [
    await placed(''),
    await placed('text-anchor="middle"'),
    await placed('text-anchor="end"'),
  ]
  expect(Math.abs(middle[0] + middle[1] - 299)).toBeLessThan(2)
  expect(Math.abs(299 - end[1] - left) + Math.abs(299 - end[0] - right)).toBeLessThan(3)
  expect(await placed('direction="rtl"')).toEqual(end)
  expect(Math.abs((await placed('textLength="140"'))[1] - 286)).toBeLessThan(3)
})

test('text can clip, and a span has its own colour', async () => {
  const plain = await text('<text x="10" y="60"><tspan fill="red">Gas</tspan></text>')
  const clipped = await text(
    '<clipPath id="c"><text x="10" y="60">Gas</text></clipPath><rect width="300" height="100" fill="red" clip-path="url(#c)"/>',
  )
  expect(difference(plain.data, clipped.data).mean).toBeLessThan(0.1)
})
