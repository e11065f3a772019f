import { expect, test } from 'vitest'
import { assetsWithPackages, bundledFont, lettersIn, openFonts } from '../support/fonts.ts'

const assets = assetsWithPackages()
const named = { name: 'Display', data: bundledFont('noto-sans-0-700'), onlyByName: true }
const plain = { path: '/_gasfire/2/noto-sans-0-400.ttf' }
const faceOf = async (fonts, families) =>
  (await lettersIn(await openFonts(fonts, { assets }), 'a', { families }))[0].face.id

test('such a font draws text that names it, and leaves other text as it was', async () => {
  const own = await faceOf([{ ...named, onlyByName: false }])
  for (const others of [[], [plain], [{ ...plain, name: 'Body' }]]) {
    expect(await faceOf([named, ...others], ['Missing', 'Display'])).toBe(own)
    for (const families of [undefined, ['Missing'], ['Inter']])
      expect(await faceOf([named, ...others], families)).toBe(await faceOf(others, families))
  }
})
