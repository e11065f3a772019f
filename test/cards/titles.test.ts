// Picture tests. After a deliberate change, run with UPDATE_PICTURES=1 and look at every picture that differs.
import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Box, Text } from '../../src/index.ts'
import { cardOf, fontsIn, sceneOf, textLayers } from '../support/cards.ts'
import { decoded, difference } from '../support/images.ts'
import hard from '../vectors/card-texts.json' with { type: 'json' }

const titles = [
  ...hard.titles,
  { title: 'বাংলা ভাষায় শুভেচ্ছা।', expect: 'Bengali conjuncts and vowel signs in place' },
  { title: '為什麼繁體中文的標點，應該置中。', expect: 'Traditional forms and centred punctuation' },
  {
    title: 'Getting started with the new Mac\u00a0OS\u00a0X on 10\u00a0GB',
    expect: '"Mac OS X" on one line',
  },
  {
    title: 'Kraftfahrzeug\u00adhaftpflicht\u00adversicherung im Vergleich',
    expect: 'a hyphen where it breaks',
  },
  { title: 'بِسْمِ ٱللَّٰهِ שָׁלוֹם', expect: 'vowel marks above and below, on the right side of each letter' },
]

// A template of this file's own, so that the pictures change only with the text.
const plain = ({ card }) => ({
  type: Box,
  props: {
    style: { background: '#fff', padding: 80, justifyContent: 'center', flexDirection: 'column' },
    children: {
      type: Text,
      props: { size: 96, minSize: 48, color: '#000', bold: true, balance: true, children: card.title },
    },
  },
})

test.each(titles.map((entry, index) => ({ ...entry, index })))(
  '$title: $expect',
  async ({ title, index }) => {
    const file = new URL(`pictures/${String(index).padStart(2, '0')}.png`, import.meta.url)
    const card = await cardOf({ title, template: 'plain' }, { templates: { plain } })
    if (process.env.UPDATE_PICTURES) writeFileSync(file, card)
    expect(difference((await decoded(card)).data, (await decoded(readFileSync(file))).data).largest).toBe(0)
  },
)

test.each([
  ['Cafe\u0301 Tie\u0302\u0301ng Vie\u0323\u0302t', 'Café Tiếng Việt'],
  ['  Pasted\u00a0from\ta\r\nCMS\u200b\u200b\ufeff  ', 'Pasted from a CMS'],
  ['So\u00adft \u202ehy\u200dphen\u0000\u2060\ufe0f\u200e', 'Soft hyphen'],
  ['\u001b[1;31mRed\u001b[0m\n[m]', 'Red [m]'],
])('%j is the same image as its clean form', async (title, clean) => {
  expect(Buffer.compare(await cardOf({ title }), await cardOf({ title: clean }))).toBe(0)
})

test('no title of the list has an empty box, and a character that no font has is one', async () => {
  const glyphsOf = async (title) =>
    textLayers(await sceneOf({ title })).flatMap(({ glyphs }) => glyphs.map(({ outline }) => outline.id))
  const [box] = await glyphsOf('\u25a1')
  for (const { title } of titles) expect(await glyphsOf(title)).not.toContain(box)
  expect(await glyphsOf('\u{13000}\ue000')).toHaveLength(2)
})

test('each emoji sequence is one picture', async () => {
  const { layers } = await sceneOf({ title: '🇧🇷 👩🏽‍💻 🐦‍⬛ 1️⃣ ❤ 🏳️‍🌈 🏴󠁧󠁢󠁳󠁣󠁴󠁿 🫪 © 1' })
  expect(new Set(layers.filter(({ kind }) => kind === 'vector').map(({ svg }) => svg)).size).toBe(8)
})

test.each([
  ['直角', undefined, 'sc'],
  ['直角です', undefined, 'jp'],
  ['東京大学', undefined, 'jp'],
  ['繁體中文與國語', undefined, 'tc'],
  ['한국 直角', undefined, 'kr'],
  ['直角', 'ja-JP', 'jp'],
  ['直角', 'zh_TW', 'tc'],
  ['直角', 'zh-Hans-HK', 'sc'],
  ['直角', 'KO', 'kr'],
])('%s with lang %s has %s forms', async (title, lang, forms) => {
  expect(fontsIn(await sceneOf({ title, lang }))).toEqual([`noto-sans-${forms}`])
})
