import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { sizes } from '../../src/cards/sizes.ts'
import { templates } from '../../src/cards/templates/index.ts'
import { FontSet } from '../../src/engine/fonts/font-set.ts'
import { requestFonts, TextSlot } from '../../src/engine/slots/text-slot.ts'
import { coverageOf } from '../../src/raster/paint/coverage.ts'
import { samples, sceneOf, textLayers } from '../support/cards.ts'
import hard from '../vectors/card-texts.json' with { type: 'json' }

async function fitted(text, box, rules) {
  const fonts = await FontSet.open(text, localResources)
  const node = {
    text,
    size: 96,
    minSize: 40,
    lineHeight: 1.2,
    balance: true,
    bold: true,
    color: '#000000',
    ...rules,
  }
  requestFonts(node, fonts)
  await fonts.load()
  const { scale, lines } = new TextSlot(node, fonts).fit(box)
  const textOf = ({ paragraph, from, contentEnd, ending }) =>
    [...paragraph.pieces.slice(from, contentEnd), ...ending].map(({ cluster }) => cluster.text).join('')
  return {
    size: Math.round(scale * node.size),
    lines: lines.map((line) => textOf(line).replaceAll('\u00ad', '')),
  }
}

const BOX = { width: 800, height: 300 }

test('a title takes the largest size that fits, and its lines are even', async () => {
  const text = 'A title that needs more than one line to fit'
  const { size, lines } = await fitted(text, BOX)
  expect(lines).toEqual(['A title that', 'needs more than', 'one line to fit'])
  expect((await fitted(text, BOX, { size: size + 4, minSize: size + 4 })).lines.at(-1)).toMatch(/…$/)
})

test('a long word shrinks first, then breaks, and only then is cut', async () => {
  expect(await fitted('n'.repeat(24), BOX)).toEqual({ size: 52, lines: ['n'.repeat(24)] })
  expect(await fitted('n'.repeat(60), BOX)).toEqual({ size: 40, lines: ['n'.repeat(30), 'n'.repeat(30)] })
  expect((await fitted('n'.repeat(400), BOX)).lines.at(-1)).toMatch(/^n+…$/)
})

test.each(['C++', 'C#', '.NET', '$5+', 'A+', '€5+', 'F#/C++', '±5%', 'Go++'])(
  'no line ends inside %s',
  async (word) => {
    for (let width = 200; width < 520; width += 7) {
      const { lines } = await fitted(
        `Faster ${word} builds`,
        { width, height: 2000 },
        { size: 36, minSize: 36, balance: false },
      )
      expect(lines.flatMap((line) => line.split(' '))).toEqual(['Faster', word, 'builds'])
    }
  },
)

test('a word breaks at a soft hyphen, but only when it must', async () => {
  const text = 'Kraftfahrzeug\u00adhaftpflicht\u00adversicherung'
  expect((await fitted(text, BOX, { size: 80 })).lines).toEqual([
    'Kraftfahrzeug-',
    'haftpflicht-',
    'versicherung',
  ])
  expect((await fitted('Zur Haft\u00adpflicht\u00adversicherung', BOX, { size: 64 })).lines).toEqual([
    'Zur',
    'Haftpflichtversicherung',
  ])
})

test('a no-break space holds at any width, and gives way before a word does', async () => {
  for (let width = 400; width < 1000; width += 37) {
    const { lines } = await fitted('The new Mac\u00a0OS\u00a0X on 10\u202fGB', { width, height: 2000 })
    expect(lines.join('\n')).toMatch(/Mac\u00a0OS\u00a0X.*10\u202fGB/s)
  }
  expect(
    (await fitted('Internationalization\u00a0considerations', { width: 500, height: 300 })).lines,
  ).toEqual(['Internationalization', 'considerations'])
})

test.each(['👩🏽‍💻', 'ที่', 'क्षे'])('an ellipsis never splits %s', async (grapheme) => {
  const { lines } = await fitted(grapheme.repeat(99), BOX, { maxLines: 1 })
  expect(lines).toEqual([expect.stringMatching(new RegExp(`^(?:${grapheme})+…$`, 'u'))])
})

test('at any width, Japanese starts no line with punctuation, and Korean and Thai break between words', async () => {
  const korean = '엣지에서 소셜 카드 이미지를 만드는 방법'
  const thai = ['วิธี', 'สร้าง', 'รูปภาพ', 'สำหรับ', 'แชร์']
  for (let width = 400; width < 1000; width += 37) {
    const linesOf = async (text) => (await fitted(text, { width, height: 2000 })).lines
    expect((await linesOf('画像を作って、自動化した話。そして、次の話。')).join('\n')).not.toMatch(/^[、。]/m)
    expect((await linesOf(korean)).join(' ')).toBe(korean)
    for (const line of await linesOf(thai.join(''))) expect(line).toMatch(/^(?:วิธี|สร้าง|รูป|ภาพ|สำหรับ|แชร์)+$/)
  }
})

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
const inside = (outer, { x, y, width, height }) =>
  x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height

test('text never leaves its rectangle, nears the edge or meets other text, in any template and size', async () => {
  const pieces = [
    ...hard.titles.flatMap(({ title }) => title.split(' ')),
    'j',
    'ƒ',
    'Kraft\u00adfahr\u00adzeug\u00adhaft\u00adpflicht\u00adver\u00adsiche\u00adrung',
    '﷽',
    'Z̷̢̛͖̦̀́̂̃',
    'Ẫ',
    'W'.repeat(40),
    'i',
  ]
  const text = (limit, least = 0) =>
    fc
      .array(fc.constantFrom(...pieces), { minLength: least, maxLength: 40, size: 'max' })
      .chain((words) =>
        fc
          .integer({ min: 8, max: limit })
          .map((length) => [...words.join(' ').trim()].slice(0, length).join('')),
      )
  const maybe = (value) => fc.option(value, { nil: undefined, freq: 3 })
  const card = fc.record({
    title: text(495, 1).map((title) => `${title}.`),
    template: fc.constantFrom(...Object.keys(templates)),
    size: fc.constantFrom(...Object.keys(sizes)),
    description: maybe(text(1000)),
    ...Object.fromEntries(['eyebrow', 'site', 'author', 'date'].map((name) => [name, maybe(text(120))])),
    tags: maybe(text(200).map((tags) => tags.replaceAll(' ', ','))),
    ...Object.fromEntries(Object.entries(samples).map(([name, path]) => [name, maybe(fc.constant(path))])),
  })
  await fc.assert(
    fc.asyncProperty(card, async (parameters) => {
      const scene = await sceneOf(parameters)
      const texts = textLayers(scene)
      const safe = { x: 40, y: 40, width: scene.width - 80, height: scene.height - 80 }
      const badges = scene.layers.filter(({ kind, rect }) => kind === 'pixels' && rect.height <= 140)
      expect(Math.max(...texts.map(({ size }) => size))).toBeGreaterThanOrEqual(36)
      for (const layer of texts) {
        expect(inside(safe, layer.rect)).toBe(true)
        expect([...texts, ...badges].filter(({ rect }) => overlap(rect, layer.rect)).length).toBe(1)
        const spilled = layer.glyphs.filter(({ outline, x, y }) => {
          const ink = coverageOf(outline, layer.size)
          return !inside(layer.rect, { ...ink, x: x + ink.x, y: y + ink.y })
        })
        expect(spilled.length).toBe(0)
      }
      for (const { svg, rect } of scene.layers) {
        if (svg?.includes('viewBox="0 0 36 36"'))
          expect(texts.some((layer) => inside(layer.rect, rect))).toBe(true)
      }
    }),
    { seed: 13, numRuns: 250, endOnFailure: true },
  )
})

test('lines with tall marks stand far enough apart that their ink never meets', async () => {
  for (const word of ['ที่นี้ดูญู่', 'Ẫg̣ỵ', 'بِسْمِ']) {
    const [{ glyphs, size }] = textLayers(
      await sceneOf({ title: `${word} `.repeat(20), template: 'minimal' }),
    )
    const rows = glyphs.map(({ outline, y }) => [y + outline.top * size, y + outline.bottom * size])
    const perLine = glyphs.findIndex(({ x }, at) => at > 0 && glyphs[at - 1].x - x > 400)
    const lowest = Math.max(...rows.slice(0, perLine).map(([, bottom]) => bottom))
    expect(perLine).toBeGreaterThan(0)
    expect(Math.min(...rows.slice(perLine).map(([top]) => top))).toBeGreaterThan(lowest)
  }
})
