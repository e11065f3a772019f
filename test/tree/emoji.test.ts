import { expect, test } from 'vitest'
import { createDesign } from '../../src/cards/design.ts'
import { render, Text } from '../../src/og.ts'
import { lettersIn, openFonts } from '../support/fonts.ts'
import { decoded } from '../support/images.ts'
import { noto, setOf, square } from './emoji-sets.ts'
import { h } from './markup.ts'

const bodyOf = async (text, emoji) => (await lettersIn(await openFonts([], { emoji }), text))[0].emoji
const pathsIn = (body) => body.match(/ d="[^"]*"/g)
const drawn = async (element, emoji) => {
  const { bytes, warnings } = await render(element, { width: 60, height: 60, emoji })
  expect(warnings).toEqual([])
  return decoded(bytes)
}

test.each([
  ['👍🏽', 'thumbs-up-medium-skin-tone'],
  ['👩🏿‍💻', 'woman-technologist-dark-skin-tone'],
  ['❤️', 'red-heart'],
  ['1️⃣', 'keycap-1'],
  ['🏴‍☠️', 'pirate-flag'],
])('%s is the icon %s, from a whole set or its icons alone', async (text, name) => {
  for (const set of [noto, noto.icons])
    expect(pathsIn(await bodyOf(text, set))).toEqual(pathsIn(noto.icons.icons[name].body))
})

test('what a set lacks is Twemoji, and text stays text', async () => {
  for (const text of ['🇯🇵', '👍🏽']) expect(await bodyOf(text, setOf('red'))).toBe(await bodyOf(text))
  for (const text of ['©', '1', '❤\ufe0e']) expect(await bodyOf(text, noto)).toBeUndefined()
})

test("a set with no chars, as Fluent's is, may have Fluent's names, and aliases", async () => {
  const icons = { 'thumbs-up-medium': square('red'), 'person-mage-dark': square('tan') }
  const set = {
    icons: { icons, aliases: { 'flag-japan': { parent: 'thumbs-up-medium', hFlip: true } } },
    chars: {},
  }
  expect(await bodyOf('👍🏽', set)).toContain('red')
  expect(await bodyOf('🧙🏿', set)).toContain('tan')
  expect(await bodyOf('🇯🇵', set)).toContain('scale(-2.25 2.25)')
})

test('HTML and Text both draw the set', async () => {
  for (const element of [
    h('div', { style: { fontSize: 48 } }, '🔥'),
    h(Text, { size: 48, color: 'black' }, '🔥'),
  ])
    expect((await drawn(element, setOf('#00f'))).at(25, 28)).toEqual([0, 0, 255, 255])
})

test.each(['📦', '🏳️‍🌈'])("Noto's %s, which has layers far off its canvas, is drawn", async (text) => {
  expect((await drawn(h('div', { style: { fontSize: 48 } }, text), noto)).at(25, 28)[3]).toBe(255)
})

test('what is no set is refused', async () => {
  await expect(render('a', { emoji: Promise.resolve(noto) })).rejects.toThrow('not a promise: await it')
  expect(() => createDesign({ emoji: 'noto' })).toThrow('emoji must be an Iconify set')
})
