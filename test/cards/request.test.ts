import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { CARD_PARAMETERS, TEXT_LIMITS } from '../../src/cards/parameter-names.ts'
import { prepareCard } from '../../src/cards/render.ts'
import { templates } from '../../src/cards/templates/index.ts'
import { themes } from '../../src/cards/themes.ts'
import { cleanText } from '../../src/engine/text/clean.ts'
import { contrast } from '../../src/raster/colour.ts'
import { requestOf } from '../support/cards.ts'
import { codeOf } from '../support/problems.ts'

const parsed = (parameters, options) => requestOf({ title: 'Hello', ...parameters }, options)

test.each([
  [
    { template: ' COVER', theme: 'Light', size: 'X', format: 'JPG' },
    { template: 'cover', theme: 'light', size: 'x', format: 'jpeg' },
  ],
  [
    { bg: 'F60', fg: 'White', accent: '#0000FF' },
    { bg: '#ff6600', fg: '#ffffff', accent: 'blue' },
  ],
  [{ tags: ' a ,, b，a' }, { tags: 'a,b' }],
  [{ description: ' \u200b', theme: '', lang: '??' }, {}],
  [{ lang: 'PT_br.UTF-8' }, { lang: 'pt-BR' }],
  [{ lang: 'jp' }, { lang: 'ja' }],
  [{ title: 'Two\r\nlines' }, { title: 'Two lines' }],
  [{ template: 'pin' }, { template: 'pin', size: 'pin' }],
])('%j is %j', (typed, clean) => expect(parsed(typed)).toEqual(parsed(clean)))

test.each([
  ['2026-03-01', 'March 1, 2026'],
  ['2026-03-01T00:30:00+14:00', 'March 1, 2026'],
  ['2026-03-01T23:30:00.000-12:00', 'March 1, 2026'],
  ['2026-03-01T23:30:00 09:00', 'March 1, 2026'],
  ['2026-03-01 10:00:00 +0100', 'March 1, 2026'],
  ['2026-02-30', '2026-02-30'],
  ['01/02/2026', '01/02/2026'],
  ['Spring 2026', 'Spring 2026'],
])('date %s is shown as %s', (date, shown) => expect(parsed({ date }).card.date).toBe(shown))

test.each([
  [{ title: ' \u200b' }, 'The title is missing. A card needs one, such as title=Hello.'],
  [{ title: 'a'.repeat(501) }, 'The title has 501 characters, and the limit is 500. Shorten it.'],
  [
    { description: 'a'.repeat(2001) },
    'The description has 2001 characters, and the limit is 2000. Shorten it.',
  ],
  [
    { template: 'constructor' },
    `There is no template "constructor". Choose one of: ${Object.keys(templates).join(', ')}.`,
  ],
  [{ theme: 'neon' }, 'There is no theme "neon". Choose one of: dark, light, ember, ocean, dawn.'],
  [
    { size: '800x600' },
    'There is no size "800x600". Choose one of: og, linkedin, x, farcaster, square, pin, story.',
  ],
  [{ format: 'gif' }, 'There is no format "gif". Choose one of: png, jpeg, webp, svg, pdf.'],
  [{ bg: '__proto__' }, 'bg is "__proto__", which is not an opaque colour. Use hex with or without #'],
  [{ fg: 'transparent' }, 'fg is "transparent", which is not an opaque colour.'],
])('refusal %#', (parameters, message) => expect(() => parsed(parameters)).toThrow(message))

test.each([
  ['fr', '3 août 2026'],
  ['de_DE', '3. August 2026'],
  ['en-GB', '3 August 2026'],
  ['ja', '2026年8月3日'],
  ['fa-u-nu-latn', '3 اوت 2026'],
  ['qqq', '2026-08-03'],
])('in %s the day is %s, in any time zone', (lang, shown) => {
  for (const date of ['2026-08-03', '2026-08-03T00:10+14:00', '2026-08-03T23:50-12:00'])
    expect(parsed({ date, lang }).card).toMatchObject({ date: shown, isoDate: '2026-08-03' })
  expect(parsed({ date: '2026-08-03' }, { brand: { lang } }).card.date).toBe(shown)
})

test.each([
  [{ title: 'News' }, true],
  [{ title: 'Café news', lang: 'en-GB' }, true],
  [{ title: 'Les nouvelles', lang: 'fr' }, false],
  [{ title: 'お知らせ' }, false],
])('for %j, "by" is shown: %s', async (parameters, shown) => {
  const request = parsed({ ...parameters, template: 'banner', author: 'Kettle Team' })
  expect((await prepareCard(request, localResources).identity()).includes('by Kettle')).toBe(shown)
})

test.each([
  ['It&#8217;s Q&amp;A', 'It’s Q&A'],
  ['&#x1F525; &eacute;&hellip; &check; &#146;', '🔥 é… ✓ ’'],
  ['&amp;lt; <b> AT&T &copy=1 &nope;', '&lt; <b> AT&T &copy=1 &nope;'],
  ['a&#10;b', 'a b'],
])('%s is decoded once in every text', (typed, text) => {
  const { card } = parsed(Object.fromEntries(Object.keys(TEXT_LIMITS).map((name) => [name, typed])))
  for (const name of Object.keys(TEXT_LIMITS)) expect(`${card[name]}`).toBe(text)
})

test('the limit counts characters, not UTF-16 units', () => {
  expect(parsed({ title: '🔥'.repeat(500) }).card.title).toHaveLength(1000)
})

test('any parameters give a request or a Problem', async () => {
  const value = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string(),
    fc.constantFrom('toString', 'rgb(', '#', '12345'),
  )
  await fc.assert(
    fc.property(fc.dictionary(fc.constantFrom(...CARD_PARAMETERS), value, { maxKeys: 3 }), (parameters) => {
      expect(codeOf(() => parsed(parameters)) ?? 'sound').toMatch(/^(sound|missing_title|invalid_\w+)$/)
    }),
    { seed: 14, numRuns: 500 },
  )
})

test('cleaning twice changes nothing', async () => {
  const unit = fc.constantFrom(...'a e \u0301\u200d\u200b\ufe0f\n🔥ب\u200f\u00ad1\u20e3')
  await fc.assert(
    fc.property(fc.string({ unit }), (text) => cleanText(cleanText(text)) === cleanText(text)),
    { seed: 15, numRuns: 1000 },
  )
})

test('with only bg given, all text contrasts with it', async () => {
  await fc.assert(
    fc.property(fc.nat(0xffffff), fc.constantFrom(...Object.keys(themes)), (number, name) => {
      const { bg, fg, muted, accent } = parsed({
        theme: name,
        bg: number.toString(16).padStart(6, '0'),
      }).theme
      expect(Math.min(contrast(fg, bg), contrast(muted, bg))).toBeGreaterThanOrEqual(4.5)
      expect(contrast(accent, bg)).toBeGreaterThanOrEqual(3)
    }),
    { seed: 16, numRuns: 300 },
  )
})

test.each(Object.entries(themes))(
  'all text of the %s theme contrasts with every stop of its background',
  (_, theme) => {
    for (const stop of theme.background.match(/#\w{6}/g)) {
      expect(Math.min(contrast(theme.fg, stop), contrast(theme.muted, stop))).toBeGreaterThanOrEqual(4.5)
      expect(contrast(theme.accent, stop)).toBeGreaterThanOrEqual(3)
    }
  },
)

test("a brand gives defaults, and a card's own parameters win", () => {
  const options = { brand: { site: 'acme.test', logo: '/logo.svg', colors: { bg: 'navy', accent: 'gold' } } }
  expect(parsed({}, options)).toMatchObject({
    card: { site: 'acme.test', logo: '/logo.svg' },
    theme: { bg: '#000080', accent: '#ffd700' },
  })
  expect(parsed({ site: 'b.test', theme: 'light' }, options)).toMatchObject({
    card: { site: 'b.test' },
    theme: themes.light,
  })
  expect(() => parsed({}, { brand: { colors: { bg: 'nope' } } })).toThrow('brand.colors.bg is "nope"')
})

test.each([
  ['Next.js 入門', '2026-08-03'],
  ['Новости', '2026-08-03'],
  ['Why π matters at the café', 'August 3, 2026'],
])('with no lang, the date beside "%s" is %s', (title, shown) => {
  expect(parsed({ title, date: '2026-08-03' }).card.date).toBe(shown)
})
