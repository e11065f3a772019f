// Small pages, each of one behaviour, held to Chromium. `-t PATTERN` picks pages by name, and each page that is run
// leaves our picture, Chromium's and their difference in out/browser/net.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { root } from '../support/bundle.ts'
import { drawnHere, SIZE, startReference } from './compare.ts'
import { PAINT_PAGES } from './net/paint-pages.ts'
import { MOST_WRONG_PIXELS, saveSideBySide, wrongPixels } from './net/pixels.ts'
import { TEXT_PAGES } from './net/text-pages.ts'

const SMALL = { width: 480, height: 270 }
/** Marks a page with a mistake in it. Any other must be drawn with no warning. */
const MUST_WARN = '<!-- warns -->'
const FONT_FACES = {
  Lora: '@fontsource-variable/lora/files/lora-latin-wght-normal.woff2',
  Noto: '@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf',
}

/** A page's body as a document, with the faces that it names. */
function documentOf(body) {
  const faces = Object.entries(FONT_FACES)
    .filter(([family]) => body.includes(family))
    .map(([family, path]) => `@font-face { font-family: ${family}; src: url(/npm/${path}) }`)
  const sheet = `${faces.join('')} body { margin: 20px; font: 40px/50px Inter } p { margin: 0 }`
  return `<!doctype html><html lang="en"><style>${sheet}</style><body>${body}`
}

/** The pages of one kind: the small ones, and the card-sized files in designs/KIND. */
function pagesOf(kind, bodies) {
  const folder = join(import.meta.dirname, 'designs', kind)
  return [
    ...Object.entries(bodies).map(([name, body]) => ({ name, text: documentOf(body), size: SMALL })),
    ...readdirSync(folder).map((file) => ({
      name: `card-${file.replace('.html', '')}`,
      text: readFileSync(join(folder, file), 'utf8'),
      size: SIZE,
    })),
  ]
}

let reference
beforeAll(async () => {
  reference = await startReference()
})
afterAll(() => reference.close())

/** Why a page is not as Chromium draws it, or nothing if it is. Pages about snapping get no pixel of leeway. */
async function faultOf(kind, { name, text, size }) {
  const [ours, theirs] = await Promise.all([
    drawnHere(text, false, size).catch((error) => ({ error })),
    reference.screenshot(text, false, size),
  ])
  if (ours.error) return `it is refused: ${ours.error.message}`
  const { count, map } = await wrongPixels(ours.bytes, theirs, size, name.startsWith('snap-') ? 0 : 1)
  await saveSideBySide(join(root, 'out/browser/net', kind, `${name}.png`), ours.bytes, theirs, map, size)
  if (count > MOST_WRONG_PIXELS) return `${count} pixels differ`
  if (text.includes(MUST_WARN)) return ours.warnings.length > 0 ? undefined : 'it gives no warning'
  return ours.warnings.length > 0 ? `it warns: ${ours.warnings.join('; ')}` : undefined
}

describe.each([
  ['text', TEXT_PAGES],
  ['paint', PAINT_PAGES],
])('%s', (kind, bodies) => {
  const list = `net/failing-${kind}.txt`
  const failing = readFileSync(join(import.meta.dirname, list), 'utf8').match(/^[^#\s]\S*/gm) ?? []
  const pages = pagesOf(kind, bodies)

  test.each(pages.map((page) => [page.name, page]))('%s', async (name, page) => {
    const fault = await faultOf(kind, page)
    if (!failing.includes(name)) expect(fault, fault).toBeUndefined()
    else expect(fault, `${name} now passes: take it out of ${list}`).toBeDefined()
  })

  test(`${list} names only pages that exist`, () => {
    expect(failing.filter((name) => !pages.some((page) => page.name === name))).toEqual([])
  })
})
