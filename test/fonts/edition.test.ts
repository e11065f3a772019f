import { readFileSync } from 'node:fs'
import { inflateRawSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { TYPE_EDITION, TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { root } from '../support/bundle.ts'
import { lettersIn, openFonts } from '../support/fonts.ts'
import { digest } from '../support/images.ts'

test('the fonts and emoji do not change unless TYPE_EDITION does', () => {
  // The manifest holds a checksum of every font. Those of the emoji depend on the machine's zlib.
  const { families, typefaces, emoji } = JSON.parse(readFileSync(`${root}public${TYPE_FOLDER}/manifest.json`))
  const pictures = emoji.packs.flatMap(({ name }) => {
    const pack = readFileSync(`${root}public${TYPE_FOLDER}/${name}`)
    const start = pack.indexOf('\n') + 1
    return Object.entries(JSON.parse(pack.subarray(0, start))).map(
      ([key, [from, to]]) => key + inflateRawSync(pack.subarray(start + from, start + to)),
    )
  })
  const all = JSON.stringify([families, typefaces, emoji.startsWith, pictures])
  expect([TYPE_EDITION, digest(Buffer.from(all))]).toEqual([2, 'f5324466cc6ae537'])
})

test('a brand that named one of our fonts in the first edition still has it', async () => {
  const [{ face }] = await lettersIn(await openFonts([{ path: '/_gasfire/1/noto-sans-0-700.ttf' }]), 'a')
  expect(face.id).toContain(`${TYPE_FOLDER}/noto-sans-0-700.ttf`)
})
