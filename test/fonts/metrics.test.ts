import { expect, test } from 'vitest'
import { shape } from '../../wasm/harfbuzz.ts'
import { lettersIn, openFonts, packageFile } from '../support/fonts.ts'

const notoSans = packageFile('@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf')
const faceOf = async (fonts) => (await lettersIn(await openFonts(fonts), 'a'))[0].face

test('a face says where its lines go, and how tall its letters are', async () => {
  expect((await faceOf([{ data: notoSans }])).metrics).toMatchObject({
    xHeight: 0.536,
    capHeight: 0.714,
    underlineOffset: 0.1,
    underlineThickness: 0.05,
    strikeoutOffset: 0.322,
    strikeoutThickness: 0.05,
  })
  const { metrics, unitsPerEm } = await faceOf([])
  expect([metrics.underlineOffset * unitsPerEm, metrics.capHeight * unitsPerEm]).toEqual([348, 1490])
})

test('a face says which features it has, and a feature applies to a range of a slice', async () => {
  const face = await faceOf([{ data: notoSans }])
  expect([face.hasFeature('smcp'), face.hasFeature('swsh')]).toEqual([true, false])
  expect((await faceOf([])).hasFeature('smcp')).toBe(false)
  const text = 'a'.repeat(30)
  const glyphs = (features) => shape(face, { text, from: 20, to: 24, rightToLeft: false, features })
  const [{ id: plain }] = glyphs([])
  const changed = glyphs([{ tag: 'smcp', value: 1, at: 2, end: 22 }]).map(({ id }) => id !== plain)
  expect(changed).toEqual([true, true, false, false])
})
