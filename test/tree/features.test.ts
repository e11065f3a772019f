import { expect, test } from 'vitest'
import { render } from '../../src/og.ts'
import { lettersIn, openFonts, packageFile } from '../support/fonts.ts'
import { decoded, digest } from '../support/images.ts'
import { h } from './markup.ts'

const whole = (weight) => ({
  data: packageFile(`@expo-google-fonts/inter/${weight}/Inter_${weight}.ttf`),
})
const fonts = [whole('400Regular'), whole('700Bold')]

async function drawn(text, style, options) {
  const element = h('div', { style: { fontSize: 40, ...style } }, text)
  return digest((await decoded((await render(element, { width: 300, height: 60, ...options })).bytes)).data)
}

test.each([
  ['1/2', { fontFeatureSettings: '"frac"' }],
  ['banana', { fontFeatureSettings: '"cv11"' }],
  ['banana', { fontFeatureSettings: '"cv11"', fontWeight: 700 }],
  ['1111', { fontFeatureSettings: '"tnum"' }],
  ['0469', { fontFeatureSettings: '"ss01", "zero"' }],
  ['a->b', { fontFeatureSettings: '"calt"' }],
  ['3/4', { fontVariantNumeric: 'diagonal-fractions' }],
])('our Inter draws %s with %j as the whole font does', async (text, style) => {
  const ours = await drawn(text, style)
  expect(ours).toBe(await drawn(text, style, { fonts }))
  expect(ours).not.toBe(await drawn(text, { fontWeight: style.fontWeight }))
})

test('asking for one feature turns no other on', async () => {
  expect(await drawn('-> 2x2', { fontFeatureSettings: '"cv11"' })).toBe(await drawn('-> 2x2'))
})

test('other text keeps the smaller file', async () => {
  const set = await openFonts()
  const fileOf = async (choice) => (await lettersIn(set, 'a', choice))[0].face.id
  expect(await fileOf({ allFeatures: true })).toContain('inter-features-400')
  expect(await fileOf()).toContain('inter-0-400')
})
