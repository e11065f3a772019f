import { expect, test } from 'vitest'
import { missingNotices } from '../../src/engine/fonts/missing.ts'
import { lettersIn, openFonts } from '../support/fonts.ts'

async function noticesFor(text) {
  const set = await openFonts()
  await lettersIn(set, text)
  return missingNotices(set.missing)
}

test('what no font has is named once, and so is a mark that was left off its letter', async () => {
  expect(await noticesFor('a \u{13000}\ue000\u{13000}\ufe0f x\u0f71')).toEqual([
    'no font for U+13000, U+E000, U+0F71',
  ])
})

test('a long list is cut short', async () => {
  const [notice] = await noticesFor(
    String.fromCodePoint(...Array.from({ length: 99 }, (_, at) => 0x13000 + at)),
  )
  expect(notice).toMatch(/^no font for (?:U\+130\w\w,? ){12}and 87 more$/)
})

test('thirteen scripts, new emoji and unseen characters lack nothing', async () => {
  expect(
    await noticesFor(
      'తెలుగు ಕನ್ನಡ മലയാളം ગુજરાતી ਪੰਜਾਬੀ ଓଡ଼ିଆ සිංහල ខ្មែរ မြန်မာ ລາວ ዜና დღე Օր 🫸🏽 a\u00ad\u2060\u202fb',
    ),
  ).toEqual([])
})

test('an emoji sequence with no picture is drawn as its longest start that has one', async () => {
  const [known, unknown, bare] = await lettersIn(await openFonts(), '🫸🏽🫸🏽\u200d🔥🫸')
  expect([unknown.emoji === known.emoji, bare.emoji === known.emoji]).toEqual([true, false])
})
