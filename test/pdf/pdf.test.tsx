import { expect, test } from 'vitest'
import { encodePages } from '../../src/encode/encode.ts'
import { html, render } from '../../src/og.ts'
import { designs } from '../bench/designs.ts'
import { gap, ourPixels, sceneOfHtml } from '../html/plain-render.ts'
import { randomDesign, SIZE } from '../html/random-design.ts'
import { cardOf, samples } from '../support/cards.ts'
import { decoded, digest } from '../support/images.ts'
import { seeded } from '../support/seeded.ts'
import { chineseTitle } from '../support/titles.ts'
import { readPdf } from './read-pdf.ts'

/** In levels of 255: under 1.5 on average, and 110 anywhere, after a blur of 1.5 px. */
async function expectLikePng(draw) {
  const [pdf, png] = [await draw('pdf'), await decoded(await draw('png'))]
  const read = await readPdf(pdf)
  const { mean, largest } = await gap(read.picture.data, png.data, { width: png.width, height: png.height })
  expect(mean).toBeLessThan(1.5)
  expect(largest).toBeLessThan(110)
  return { ...read, bytes: pdf.length }
}

const TEXTS = [
  'Office affinity, Łódź и Αθήνα 🔥',
  'لا إله أَهْلًا وسهلا في مدينة',
  'שָׁלוֹם עולם',
  'हिन्दी क्षत्रिय কিছু தமிழ் కొత్త',
  'ಕನ್ನಡ മലയാളം ગુજરાતી ਪੰਜਾਬੀ සිංහල',
  'สวัสดีครับ น้ำ ខ្មែរ မြန်မာ ລາວ',
  '边缘网络 こんにちは 한국어 ዜና დღე Օր',
]

test.each(TEXTS)('"%s" can be copied as it was typed, from a card and from HTML', async (title) => {
  const card = await expectLikePng((format) => cardOf({ title, format, template: 'minimal' }))
  const html = await readPdf(
    (await render(<div style={{ fontSize: 60, padding: 40 }}>{title}</div>, { format: 'pdf' })).bytes,
  )
  expect([card.pages, html.pages]).toEqual([[title.normalize()], [title.normalize()]])
})

test('text, fills, gradients, borders and clips are vector', async () => {
  const ticket = (
    <div
      style={{
        width: '100%',
        height: '100%',
        padding: 60,
        fontSize: 70,
        flexDirection: 'column',
        backgroundImage: 'linear-gradient(60deg, #fde, #def)',
      }}
    >
      <div
        style={{
          border: '4px dashed navy',
          borderRadius: 30,
          overflow: 'hidden',
          padding: 20,
          background: '#fff8',
        }}
      >
        Admit one
      </div>
      <div
        style={{
          backgroundImage: 'linear-gradient(90deg, red, blue)',
          backgroundClip: 'text',
          color: 'transparent',
        }}
      >
        Row twelve
      </div>
      <div style={{ opacity: 0.5, textDecoration: 'underline' }}>Seat four</div>
    </div>
  )
  const { images, pages } = await expectLikePng(async (format) => (await render(ticket, { format })).bytes)
  expect([images, pages]).toEqual([0, ['Admit one Row twelve Seat four']])
})

test('text that is blurred or casts a shadow is there once', async () => {
  const design = (
    <div style={{ flexDirection: 'column', fontSize: 60 }}>
      <div style={{ filter: 'blur(2px)' }}>Hazy</div>
      <div style={{ textShadow: '0 30px 8px red' }}>Lifted</div>
    </div>
  )
  expect((await readPdf((await render(design, { format: 'pdf' })).bytes)).pages).toEqual(['Hazy Lifted'])
})

test.each(Object.keys(designs))('the design %s looks like its PNG, in under 100 KB', async (name) => {
  const { bytes } = await expectLikePng(
    async (format) => (await render(designs[name]('A title for the page', 7), { format })).bytes,
  )
  expect(bytes).toBeLessThan(100_000)
})

test('pictures and fading text look like the PNG', async () => {
  const card = {
    template: 'pin',
    theme: 'ember',
    size: 'og',
    title: 'Fading',
    description: 'Words and more. '.repeat(90),
    ...samples,
  }
  expect((await expectLikePng((format) => cardOf({ ...card, format }))).images).toBe(2)
})

test('a tall card full of Chinese stays under 100 KB', async () => {
  const random = seeded(3)
  const description = Array.from({ length: 40 }, () => chineseTitle(random)).join('，')
  expect(
    (await cardOf({ template: 'pin', title: chineseTitle(random), description, format: 'pdf' })).length,
  ).toBeLessThan(100_000)
})

test('every kind of paint looks as it does in pixels', async () => {
  for (let seed = 1; seed <= 16; seed++) {
    const design = randomDesign(seed * 7919)
    const { picture } = await readPdf((await encodePages([await sceneOfHtml(design, SIZE)])).bytes)
    expect((await gap(picture.data, await ourPixels(design, SIZE), SIZE)).mean).toBeLessThan(2.5)
  }
})

test('a list of elements gives a page each, and the same bytes every time', async () => {
  const pages = ['One', 'Two', 'Three'].map((word) => <div style={{ fontSize: 40 }}>{word}</div>)
  const draw = async () => (await render(pages, { format: 'pdf', width: 794, height: 1123 })).bytes
  const read = await readPdf(await draw(), 3)
  expect([read.pages, read.picture.width, read.picture.height]).toEqual([['One', 'Two', 'Three'], 794, 1123])
  expect(digest(await draw())).toBe(digest(await draw()))
})

test('a link is kept on each of its lines, wherever a transform puts it', async () => {
  const design = html`<p style="margin: 0; width: 80px; transform: translateX(96px)"><a href="https://example.com/ticket">Open the ticket</a>
    <a href="/relative">here</a></p>`
  const { bytes, warnings } = await render(design, { format: 'pdf', width: 400, height: 200 })
  const { links } = await readPdf(bytes)
  expect(links.map(([href, [left]]) => [href, left])).toEqual(
    Array(2).fill(['https://example.com/ticket', 72]),
  )
  expect(warnings).toEqual([expect.stringContaining('the link to "/relative" is left out')])
})
