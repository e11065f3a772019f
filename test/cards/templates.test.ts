import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { exampleOf } from '../../src/cards/example.ts'
import { framesOf } from '../../src/cards/frames.ts'
import { renderCard } from '../../src/cards/render.ts'
import { sizes } from '../../src/cards/sizes.ts'
import { templates } from '../../src/cards/templates/index.ts'
import { inkOn, themes } from '../../src/cards/themes.ts'
import { nodesOf } from '../../src/engine/tree/frame.ts'
import { elementsIn, textIn } from '../../src/engine/tree/markup.ts'
import { contrast } from '../../src/raster/colour.ts'
import { cardOf, requestOf, samples, sceneOf, textLayers } from '../support/cards.ts'
import { decoded } from '../support/images.ts'
import { codeOf } from '../support/problems.ts'

const WITH_FIELDS = ['photo', 'product', 'stats', 'event', 'quote']

const titlesIn = (frame) =>
  elementsIn(nodesOf(frame, 'drawing').map(({ page }) => page)).filter(({ title }) => title)

/** What each `Text` says, in a frame or in HTML. */
async function wordsOf(parameters) {
  const frame = await framesOf(requestOf(parameters))()
  return [
    ...nodesOf(frame, 'text').map(({ text }) => text),
    ...titlesIn(frame).map((title) => textIn([title])),
  ]
}

const flatPicture = (colour) =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><rect width="9" height="9" fill="${colour}"/></svg>`)}`

function colourAt({ data, width }, x, y) {
  const at = (y * width + x) * 4
  return `#${Buffer.from(data.subarray(at, at + 3)).toString('hex')}`
}

test.each(WITH_FIELDS)("%s's example is whole, and a small PNG on a gradient", async (template) => {
  const request = requestOf({ ...exampleOf(templates[template]), template, theme: 'ember' })
  const { format, bytes, warnings } = await renderCard(request, localResources)
  expect([format, warnings]).toEqual(['png', []])
  expect(bytes.length).toBeLessThan(300_000)
})

test('with any fields, text stays on the card and clear of other text', async () => {
  const words = ['Kraftfahrzeug', 'W', '$1,299.00', '夜明け前の光', 'الشروق', 'שלום', '99%', 'a']
  const text = (limit) =>
    fc
      .array(fc.constantFrom(...words), { minLength: 1, maxLength: 24, size: 'max' })
      .map((list) => list.join(' ').slice(0, limit))
  const limits = { description: 300, eyebrow: 60, site: 60, author: 60, credit: 80, price: 24, was: 24 }
  Object.assign(limits, { place: 120, time: 60, role: 120, highlight: 9 })
  for (const n of [1, 2, 3, 4]) Object.assign(limits, { [`value${n}`]: 16, [`label${n}`]: 40 })
  const card = fc.record(
    {
      title: text(200),
      template: fc.constantFrom(...WITH_FIELDS),
      size: fc.constantFrom(...Object.keys(sizes)),
      date: fc.oneof(fc.constant('2027-09-29'), text(60)),
      rating: fc.constantFrom('0', '4.5'),
      trend: fc.constantFrom('1,5,2', '3,3', '1e308,-1e308'),
      anchor: fc.constant('top'),
      ...Object.fromEntries(Object.entries(limits).map(([name, limit]) => [name, text(limit)])),
      ...Object.fromEntries(Object.entries(samples).map(([name, path]) => [name, fc.constant(path)])),
    },
    { requiredKeys: ['title', 'template', 'size'] },
  )
  await fc.assert(
    fc.asyncProperty(card, async (parameters) => {
      const scene = await sceneOf(parameters)
      const rects = textLayers(scene).map(({ rect }) => rect)
      expect(rects.length).toBeGreaterThan(0)
      for (const { x, y, width, height } of rects) {
        expect(Math.min(x, y, scene.width - x - width, scene.height - y - height)).toBeGreaterThanOrEqual(40)
        const met = rects.filter(
          (to) => x < to.x + to.width && to.x < x + width && y < to.y + to.height && to.y < y + height,
        )
        expect(met).toHaveLength(1)
      }
    }),
    { seed: 11, numRuns: 40, endOnFailure: true },
  )
})

test.each(Object.keys(templates))('%s adds no word of its own to a Japanese card', async (template) => {
  const card = { title: '案内', author: '編集部', date: '2026-12-20', price: '¥5', rating: '4', value1: '7' }
  expect((await wordsOf({ ...card, template, lang: 'ja' })).join(' ')).toMatch(/^[^a-z]+$/i)
})

test.each([
  [{}, ['Sunday', '20', 'December 2026']],
  [{ lang: 'fr', date: '2026-12-20T23:30:00-12:00' }, ['dimanche', '20', 'décembre 2026']],
  [{ lang: 'zzz' }, ['20', '2026-12']],
  [{ title: 'Встреча' }, ['20', '2026-12']],
  [{ date: '3–5 May' }, ['3–5 May']],
])("with %j, an event's stub says %j", async (parameters, stub) => {
  const words = await wordsOf({ template: 'event', title: 'Meetup', date: '2026-12-20', ...parameters })
  expect(words.slice(0, -1)).toEqual(stub)
})

test('a quote drops one pair of marks, and highlights words typed in any case', async () => {
  expect(await wordsOf({ template: 'quote', title: '« Less is more »' })).toEqual(['Less is more'])
  expect(await wordsOf({ template: 'quote', title: '"Less" is "more"' })).toEqual(['"Less" is "more"'])
  const [title] = titlesIn(
    await framesOf(requestOf({ template: 'quote', title: 'İs Less more', highlight: 'less' }))(),
  )
  expect(title.props.children.map((part) => (typeof part === 'string' ? part : [textIn([part])]))).toEqual([
    'İs ',
    ['Less'],
    ' more',
  ])
})

test('stats skips a figure with no value, and refuses a trend that is not numbers', async () => {
  const card = { template: 'stats', title: 'Year', label1: 'Lost', value3: '1,299', label3: 'Stars' }
  expect(await wordsOf(card)).toEqual(['Year', '1,299', 'Stars'])
  expect(codeOf(() => requestOf({ ...card, trend: '1,two' }))).toBe('invalid_trend')
})

test.each(['cover', 'photo'])(
  "%s leaves the picture's colours alone, away from the words",
  async (template) => {
    const card = await cardOf({ template, title: 'Hello', image: flatPicture('#ffcc00') })
    expect(colourAt(await decoded(card), 600, 200)).toBe('#ffcc00')
  },
)

test.each([{}, { eyebrow: 'News' }, { anchor: 'top' }])(
  "with %j, photo's title shows even on a white picture",
  async (parameters) => {
    const card = { template: 'photo', title: 'Two lines of a title '.repeat(2), image: flatPicture('#fff') }
    const [{ rect }] = textLayers(await sceneOf({ ...card, ...parameters })).sort((a, b) => b.size - a.size)
    const pixels = await decoded(await cardOf({ ...card, ...parameters }))
    for (const y of [rect.y + 16, rect.y + rect.height - 16])
      expect(contrast(colourAt(pixels, 20, y), '#ffffff')).toBeGreaterThanOrEqual(3)
  },
)

test('text and accent of any colour show on any ground, and those that did are left alone', () => {
  const colour = fc.nat(0xffffff).map((number) => `#${number.toString(16).padStart(6, '0')}`)
  const colours = fc.record({ bg: colour, fg: colour, accent: colour }, { requiredKeys: ['accent'] })
  fc.assert(
    fc.property(colours, fc.constantFrom(...Object.keys(themes)), (given, name) => {
      const { theme } = requestOf({ title: 'A', theme: name, ...given })
      for (const ink of ['fg', 'muted', 'accent']) {
        expect(contrast(theme[ink], theme.bg)).toBeGreaterThanOrEqual(3)
        if (given[ink] && contrast(given[ink], theme.bg) >= 3) expect(theme[ink]).toBe(given[ink])
      }
    }),
    { seed: 14 },
  )
})

test('a pale accent on the light theme is deepened, and stays pink', () =>
  expect(requestOf({ title: 'A', theme: 'light', accent: '#ffd6ec' }).theme.accent).toMatch(
    /^#[de].00[67].$/,
  ))

test('text on an accent of any colour shows', () => {
  fc.assert(
    fc.property(fc.nat(0xffffff), fc.constantFrom(...Object.values(themes)), (number, theme) => {
      const accent = `#${number.toString(16).padStart(6, '0')}`
      expect(contrast(inkOn(accent, theme), accent)).toBeGreaterThanOrEqual(4.5)
    }),
    { seed: 12 },
  )
})
