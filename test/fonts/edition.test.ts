import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { TYPE_EDITION, TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { root } from '../support/bundle.ts'
import { lettersIn, openFonts } from '../support/fonts.ts'
import { digest } from '../support/images.ts'

test('the fonts and emoji do not change unless TYPE_EDITION does', () => {
  // The manifest holds a checksum of every file.
  const manifest = readFileSync(`${root}public${TYPE_FOLDER}/manifest.json`)
  expect([TYPE_EDITION, digest(manifest)]).toEqual([2, '4a125baefb444e0c'])
})

test('a brand that named one of our fonts in the first edition still has it', async () => {
  const [{ face }] = await lettersIn(await openFonts([{ path: '/_gasfire/1/noto-sans-0-700.ttf' }]), 'a')
  expect(face.id).toContain(`${TYPE_FOLDER}/noto-sans-0-700.ttf`)
})
