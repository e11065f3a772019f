// `DESIGNS=folder` compares that folder's `.html` files in place of ours. Each pair goes to out/browser/designs.
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { codeToHtml } from 'shiki'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { difference, drawnHere, savePair, selfContained, startReference, usesTailwind } from './compare.ts'

const folder = resolve(process.env.DESIGNS ?? join(import.meta.dirname, 'designs'))
const designs = readdirSync(folder)
  .filter((name) => name.endsWith('.html'))
  .map((name) => [name.slice(0, -5), readFileSync(join(folder, name), 'utf8')])

if (!process.env.DESIGNS) {
  const code = 'function bake(loaf) {\n\tif (!loaf) return   null\n\n  // Wait\n  return loaf + "<b>"\n}'
  const highlighted = await codeToHtml(code, { lang: 'js', theme: 'github-dark' })
  designs.push(['shiki', `<style>pre { font-size: 28px; padding: 30px }</style>${highlighted}`])
}

let reference
beforeAll(async () => {
  reference = await startReference()
})
afterAll(() => reference.close())

test.each(designs)('%s is drawn as Chromium draws it', async (name, design) => {
  const [text, tailwind] = [selfContained(design), usesTailwind(design)]
  const [ours, theirs] = [await drawnHere(text, tailwind), await reference.screenshot(text, tailwind)]
  const { wrong, isSame, marks } = await difference(ours.bytes, theirs)
  await savePair(name, ours.bytes, theirs, marks)
  expect(isSame, `${(wrong * 100).toFixed(1)}% of what it shows differs`).toBe(true)
  if (!process.env.DESIGNS) expect(ours.warnings).toEqual([])
})

test.skipIf(process.env.DESIGNS)(
  'the comparison tells apart two designs that differ by one word',
  async () => {
    const page = (last) =>
      `<style></style><p style="font-size: 20px">${'Flour and water. '.repeat(20)} ${last}`
    const ours = await drawnHere(page('Bake'), false)
    expect((await difference(ours.bytes, await reference.screenshot(page('Bake'), false))).isSame).toBe(true)
    expect((await difference(ours.bytes, await reference.screenshot(page('Wholemeal'), false))).isSame).toBe(
      false,
    )
  },
)
