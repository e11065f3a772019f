// Picture tests. After a deliberate change, run with UPDATE_PICTURES=1 and look at every picture that differs.
import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { exampleOf } from '../../src/cards/example.ts'
import { templates } from '../../src/cards/templates/index.ts'
import { cardOf, samples } from '../support/cards.ts'
import { decoded, difference } from '../support/images.ts'

const BRAND = { site: 'example.com', logo: samples.logo }
const STORY = {
  ...BRAND,
  title: 'A field guide to the light before sunrise',
  description: 'Where to stand, when to arrive, and why the best colours are gone before the sun shows.',
  eyebrow: 'Outdoors',
  author: 'The editors',
  date: '2026-12-20',
  tags: 'light,hills',
  avatar: samples.avatar,
}

const cards = {
  ...Object.fromEntries(
    Object.entries(templates).map(([template, design]) => [
      template,
      { ...(design.example ? { ...BRAND, ...exampleOf(design) } : STORY), template, size: 'og' },
    ]),
  ),
  'article-image': { ...STORY, image: samples.image, theme: 'light' },
  'article-title-only': { title: 'Proofing', site: 'Crumb', theme: 'light' },
  'article-title-only-rtl': { title: 'دليل الضوء قبل الشروق' },
  'cover-image': { ...STORY, template: 'cover', image: samples.image },
}

test.each(Object.keys(cards))('%s is drawn as it is stored', async (name) => {
  const file = new URL(`pictures/${name}.png`, import.meta.url)
  const card = await cardOf({ ...cards[name], format: 'png' })
  if (process.env.UPDATE_PICTURES) writeFileSync(file, card)
  expect(difference((await decoded(card)).data, (await decoded(readFileSync(file))).data).largest).toBe(0)
})
