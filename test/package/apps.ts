// Sets up the apps beside this file, and holds their cards to plain Node's.
import { cpSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, onTestFinished } from 'vitest'
import { root } from '../support/bundle.ts'
import { folderWith } from '../support/folders.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'

export const LATIN = ['latin', 'frame', 'own', 'pictures', 'tailwind', 'hooks']
export const EVERYTHING = [...LATIN, 'scripts']

const gradient = sharp(
  Uint8Array.from({ length: 16 * 16 * 3 }, (_, at) => at / 3),
  { raw: { width: 16, height: 16, channels: 3 } },
)
const pictures = await Promise.all(
  ['png', 'jpeg', 'webp', 'avif', 'gif'].map(
    async (format) =>
      `data:image/${format};base64,${(await gradient.clone().toFormat(format).toBuffer()).toString('base64')}`,
  ),
)
const font = readFileSync(
  join(root, 'node_modules/@fontsource/poppins/files/poppins-latin-400-normal.woff2'),
  'base64',
)

/** A copy of an app, which has the packages of `installed` until it gives them back or the test ends. */
export function appWith(name, installed) {
  const folder = folderWith({
    'package.json': readFileSync(join(installed, 'package.json')),
    'samples.js': `export const { font, pictures } = ${JSON.stringify({ font, pictures })}`,
  })
  cpSync(join(import.meta.dirname, 'apps', name), folder, { recursive: true })
  cpSync(join(import.meta.dirname, 'apps/cards.js'), join(folder, 'cards.js'))
  const [home, here] = [installed, folder].map((each) => join(each, 'node_modules'))
  renameSync(home, here)
  let isBack = false
  const giveBack = () => {
    if (!isBack) renameSync(here, home)
    isBack = true
  }
  onTestFinished(giveBack)
  return {
    folder,
    /** Takes what was built to a folder of its own, and leaves it nothing to reach back for. */
    moveOut(path) {
      const moved = folderWith()
      renameSync(join(folder, path), join(moved, 'app'))
      giveBack()
      return join(moved, 'app')
    },
  }
}

/** A whole card's pixels. */
export async function pixelsAt(url) {
  const response = await fetch(url)
  const bytes = await bytesOf(response)
  expect(response.status, `${url}: ${Buffer.from(bytes)}`).toBe(200)
  expect(response.headers.get('X-Image-Warning'), url).toBeNull()
  return digest((await decoded(bytes)).data)
}

export async function cardsAt({ url }, names) {
  const cards = {}
  for (const name of names) cards[name] = await pixelsAt(`${url}/card/${name}`)
  return cards
}
