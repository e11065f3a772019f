import { expect, test } from 'vitest'
import { shapeLetters } from '../../src/engine/text/shaping/lone-text.ts'
import { assetsWithPackages, bundledFont, lettersIn, openFonts, packageFile } from '../support/fonts.ts'

const poppins = (file, rest) => ({ path: `/npm/@fontsource/poppins/files/poppins-${file}.woff2`, ...rest })
const lora = (subset, style, rest) => ({
  name: 'Lora',
  path: `/npm/@fontsource-variable/lora/files/lora-${subset}-wght-${style}.woff2`,
  ...rest,
})
const nameOf = ({ face, emoji }) => (emoji ? 'emoji' : /([\w-]+)\.(?:woff2|ttf)/.exec(face.id)[1])
const chosen = async (fonts, text, choice, options) =>
  (await lettersIn(await openFonts(fonts, options), text, choice)).map(nameOf)

test.each([
  [[300, 500, 600], 400, 500],
  [[300, 600], 400, 300],
  [[400, 600], 500, 400],
  [[600, 900], 450, 600],
  [[100, 400], 300, 100],
  [[400, 500], 300, 400],
  [[500, 900], 600, 900],
  [[400, 700], 900, 700],
])('of the weights %j, %i gets %i, as in CSS', async (weights, weight, expected) => {
  const declared = weights.map((weight) => poppins(`latin-${weight}-normal`, { name: 'P', weight }))
  for (const fonts of [declared, declared.map(({ name, path }) => ({ name, path }))])
    expect(await chosen(fonts, 'a', { weight })).toEqual([`poppins-latin-${expected}-normal`])
})

test('slant counts before weight, and a face says whether it is a true italic', async () => {
  const fonts = [poppins('latin-700-normal', { name: 'P' }), poppins('latin-400-italic', { name: 'P' })]
  const metricsOf = async (fonts, choice) =>
    (await lettersIn(await openFonts(fonts), 'a', choice))[0].face.metrics
  expect(await metricsOf(fonts, { weight: 700, italic: true })).toMatchObject({ weight: 400, italic: true })
  expect(await metricsOf(fonts, { weight: 400 })).toMatchObject({ weight: 700, italic: false })
  expect(await metricsOf(fonts.slice(0, 1), { italic: true })).toMatchObject({ italic: false })
})

test('a variable font is held to the weights that it is given', async () => {
  for (const [weight, expected] of [
    [600, 600],
    ['400 500', 500],
  ]) {
    const [{ face }] = await lettersIn(await openFonts([lora('latin', 'normal', { weight })]), 'a', {
      weight: 700,
    })
    expect(face.metrics.weight).toBe(expected)
  }
})

test('named families come first, then the other given ones, then ours', async () => {
  const fonts = [
    poppins('latin-400-normal', { name: 'Poppins' }),
    lora('latin', 'normal'),
    lora('cyrillic', 'normal'),
  ]
  const [p, l] = ['poppins-latin-400-normal', 'lora-latin-wght-normal']
  const rest = ['lora-cyrillic-wght-normal', 'inter-0-400']
  expect(await chosen(fonts, 'aжλ')).toEqual([p, ...rest])
  expect(await chosen(fonts, 'aжλ', { families: ['Nobody', 'serif'] })).toEqual([p, ...rest])
  expect(await chosen(fonts, 'aжλ', { families: ['Nobody', '"LORA"', 'Poppins'] })).toEqual([l, ...rest])
  expect(await chosen(fonts, 'a', { families: ['Inter', 'Lora'] })).toEqual(['inter-0-400'])
  expect(await chosen([fonts[0], { ...fonts[1], name: 'Inter' }], 'a', { families: ['Inter'] })).toEqual([l])
})

test('subset files are one family, and Latin letters stay in the Latin one', async () => {
  const fonts = ['cyrillic', 'vietnamese', 'latin-ext', 'latin'].map((subset) => lora(subset, 'normal'))
  expect(await chosen(fonts, 'AV жłệ')).toEqual(
    ['latin', 'latin', 'latin', 'cyrillic', 'latin-ext', 'vietnamese'].map(
      (subset) => `lora-${subset}-wght-normal`,
    ),
  )
})

test('only the files that the text needs are read', async () => {
  const ranges = JSON.parse(packageFile('@fontsource-variable/lora/unicode.json'))
  const fonts = Object.entries(ranges).flatMap(([subset, unicodeRange]) =>
    ['normal', 'italic'].map((style) => lora(subset, style, { unicodeRange, style, weight: '400 700' })),
  )
  const assets = assetsWithPackages()
  await chosen(
    [...fonts, poppins('latin-400-normal', { name: 'Poppins' })],
    'Hi мир',
    { italic: true },
    { assets },
  )
  expect(assets.asked).toEqual(['lora-latin-wght-italic.woff2', 'lora-cyrillic-wght-italic.woff2'])
})

test('a list with no names is a regular and a bold font, and ours draw what they lack', async () => {
  const fonts = [300, 400, 900, 700].map((weight) => poppins(`latin-${weight}-normal`, { weight }))
  fonts.push(poppins('latin-ext-400-normal'))
  expect(await chosen(fonts, 'aő')).toEqual(['poppins-latin-300-normal', 'inter-0-400'])
  expect(await chosen(fonts, 'a', { weight: 700, families: ['Inter'] })).toEqual(['poppins-latin-900-normal'])
  expect(await chosen([fonts[4], poppins('latin-700-normal')], 'aő', { weight: 700 })).toEqual([
    'inter-0-700',
    'poppins-latin-ext-400-normal',
  ])
})

test('a given font draws © and digits, and our set draws emoji', async () => {
  const own = 'poppins-latin-400-normal'
  expect(await chosen([poppins('latin-400-normal', { name: 'P' })], '©1©️1️⃣🫸🏽')).toEqual([
    own,
    own,
    ...Array(3).fill('emoji'),
  ])
})

test('with no assets only the given fonts draw, in another weight if need be', async () => {
  const font = (file, weight) => ({ name: 'P', weight, data: packageFile(poppins(file).path.slice(5)) })
  const set = await openFonts([font('latin-700-normal', 700), font('latin-ext-400-normal', 400)], {
    assets: undefined,
  })
  const letters = set.letters('aőж🔥', { weight: 700 })
  expect(letters.map(({ face }) => face.metrics.weight)).toEqual([700, 400, 700, 700])
  expect([[...set.missing], await set.load()]).toEqual([['ж', '🔥'], false])
})

test('a language picks its Han forms, and the given font that is meant for it', async () => {
  expect(await chosen([], '直', { lang: 'ja-JP' })).toEqual(['noto-sans-jp-0-400'])
  expect(await chosen([], '直', { lang: 'zh-TW' })).toEqual(['noto-sans-tc-0-400'])
  const fonts = [
    { name: 'Chinese', lang: 'zh-CN', data: bundledFont('noto-sans-sc-0-400') },
    { name: 'Japanese', lang: 'ja-JP', data: bundledFont('noto-sans-jp-0-400') },
  ]
  const [{ face }] = await lettersIn(await openFonts(fonts), '直', { lang: 'ja' })
  expect(face.file.byteLength).toBe(fonts[1].data.length)
})

test('each script is shaped as itself, though one font has both', async () => {
  const set = await openFonts([
    { data: packageFile('@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf') },
  ])
  const glyphsOf = async (text) =>
    shapeLetters(await lettersIn(set, text), 'ltr').flatMap(({ glyphs }) =>
      glyphs.map(({ outline }) => outline.id),
    )
  expect((await glyphsOf('a हिंदी')).slice(1)).toEqual(await glyphsOf('हिंदी'))
})

test('features are turned on and off as in CSS, and each cluster has its text', async () => {
  const letters = await lettersIn(await openFonts([lora('latin', 'normal')]), 'fit')
  const textsWith = (features) => shapeLetters(letters, 'ltr', features).map(({ text }) => text)
  for (const features of [undefined, 'normal', '"liga"', "'liga' on"])
    expect(textsWith(features)).toEqual(['fi', 't'])
  for (const features of ['"liga" 0', `"kern" 1, 'liga' off`])
    expect(textsWith(features)).toEqual(['f', 'i', 't'])
})
