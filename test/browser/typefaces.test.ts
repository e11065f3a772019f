// Each bundled typeface, and a variable font's axes, held to Chromium.
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { root } from '../support/bundle.ts'
import { drawnHere, startReference } from './compare.ts'
import { MOST_WRONG_PIXELS, saveSideBySide, wrongPixels } from './net/pixels.ts'

const SIZE = { width: 900, height: 470 }
const WORDS = 'Sphinx of black quartz, 0123 -> Привет'
const STYLES = ['', 'font-weight: bold', 'font-style: italic', 'font-weight: 700; font-style: italic']
const VARIABLE =
  '/npm/@fontsource-variable/bricolage-grotesque/files/bricolage-grotesque-latin-standard-normal.woff2'

const lines = (styles, words = WORDS) =>
  styles.map((style) => `<div style="${style}">${words}</div>`).join('')
const inFamily = (family) => `<div style="font-family: ${family}">${lines(STYLES)}</div>`

const PAGES = {
  nothing: lines(STYLES),
  weights: lines([100, 200, 300, 400, 500, 600, 700, 800, 900].map((weight) => `font-weight: ${weight}`)),
  'system-ui': inFamily('system-ui'),
  'system-stack': inFamily("-apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif"),
  serif: inFamily('serif'),
  georgia: inFamily('Georgia, serif'),
  arial: inFamily('Helvetica, Arial'),
  'next-in-list': inFamily("'Playfair Display', 'Times New Roman'"),
  monospace: `<div style="font-size: 30px">${inFamily('ui-monospace, Menlo, monospace')}<code style="font-weight: 500">${WORDS}</code>
    <pre style="margin: 0">┌────┐\n│iiWW│\n└────┘</pre></div>`,
  axes: `<style>@font-face { font-family: V; src: url(${VARIABLE}); font-weight: 200 800 }</style>
    <div style="font-family: V">${lines(
      [
        '',
        'font-optical-sizing: none',
        'font-size: 14px',
        'font-stretch: condensed',
        'font-stretch: 90%; font-weight: 650',
        "font-variation-settings: 'wght' 600, 'wdth' 75, 'opsz' 12",
        "font-weight: bold; font-variation-settings: 'wght' 200",
      ],
      'Sphinx of black quartz, <span>judge my vow</span>',
    )}</div>`,
}

let reference
beforeAll(async () => {
  reference = await startReference()
})
afterAll(() => reference.close())

test.each(Object.keys(PAGES))('%s is drawn as Chromium draws it', async (name) => {
  const page = `<!doctype html><body style="margin: 10px; font-size: 40px; line-height: 50px">${PAGES[name]}`
  const [ours, theirs] = [await drawnHere(page, false, SIZE), await reference.screenshot(page, false, SIZE)]
  const { count, map } = await wrongPixels(ours.bytes, theirs, SIZE, 1)
  await saveSideBySide(join(root, 'out/browser/typefaces', `${name}.png`), ours.bytes, theirs, map, SIZE)
  expect(count).toBeLessThanOrEqual(MOST_WRONG_PIXELS)
})
