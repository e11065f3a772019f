// Chromium draws from the packages' whole fonts, so this also holds our subsets of them to account.
import { readdirSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { root } from '../support/bundle.ts'
import { launchChromium } from '../support/chromium.ts'
import { bundledFont, lettersIn, openFonts, packageFile } from '../support/fonts.ts'
import { addFont, againstChromium } from '../support/text-in-chromium.ts'
import hard from '../vectors/card-texts.json' with { type: 'json' }

let browser
let page

beforeAll(async () => {
  browser = await launchChromium(['--font-render-hinting=none'])
  page = await browser.newPage()
  await addFont(page, 'Primary', bundledFont('inter-0-700'))
})
afterAll(() => browser?.close())

function expectAlike({ wrongPixels, widthError }) {
  expect(wrongPixels).toBeLessThanOrEqual(3)
  expect(widthError).toBeLessThan(0.005)
}

const titleIn = (script) =>
  hard.titles.find(({ title }) => new RegExp(`^\\p{sc=${script}}`, 'u').test(title)).title

test.each([
  ...`Arabic Hebrew Devanagari Tamil Thai Telugu Kannada Malayalam Gujarati Gurmukhi Oriya Sinhala Khmer Myanmar Lao
    Ethiopic Georgian Armenian`
    .split(/\s+/)
    .map((script) => [script.toLowerCase(), titleIn(script)]),
  ['bengali', 'বাংলা ভাষায় শুভেচ্ছা'],
  ['jp', titleIn('Katakana')],
  ['sc', titleIn('Han')],
  ['kr', titleIn('Hangul')],
  ['tc', '為什麼繁體中文的標點，應該置中。'],
])('%s is shaped as Chromium shapes it', async (name, title) => {
  const folder = `@expo-google-fonts/noto-sans-${name}/700Bold/`
  const file = readdirSync(`${root}node_modules/${folder}`).find((file) => file.endsWith('.ttf'))
  await addFont(page, name, packageFile(folder + file))
  const set = await openFonts([], { hanForms: name.length === 2 ? name : undefined })
  expectAlike(
    await againstChromium(page, await lettersIn(set, title, { weight: 700 }), `SIZE Primary, ${name}`),
  )
})

test('Latin, Greek and Cyrillic are shaped as Chromium shapes them', async () => {
  const letters = await lettersIn(await openFonts(), 'Tiếng Việt ở Łódź, Ἀθῆναι и Москва', { weight: 700 })
  expectAlike(await againstChromium(page, letters, 'SIZE Primary'))
})

test('a variable WOFF2 is drawn as Chromium draws it at each weight, and not as at another', async () => {
  const data = packageFile('@fontsource-variable/lora/files/lora-latin-wght-italic.woff2')
  await addFont(page, 'Variable', data, { weight: '400 700' })
  const set = await openFonts([{ data }])
  const compare = async (weight, theirs) =>
    againstChromium(
      page,
      await lettersIn(set, 'AVery fine Office, été', { weight }),
      `${theirs} SIZE Variable`,
    )
  for (const weight of [400, 530, 700]) expectAlike(await compare(weight, weight))
  expect((await compare(400, 700)).wrongPixels).toBeGreaterThan(100)
})
