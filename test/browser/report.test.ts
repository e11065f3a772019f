import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { reportHtml } from '../../src/cli/report/page.ts'
import { page } from '../sites/pages.ts'
import { root } from '../support/bundle.ts'
import { cardOf } from '../support/cards.ts'
import { launchChromium } from '../support/chromium.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith } from '../support/folders.ts'

const MARKUP = '"><img src=x onerror=alert(1)><b>&amp;'
let browser

beforeAll(async () => {
  browser = await launchChromium()
  mkdirSync(join(root, 'out/browser'), { recursive: true })
})
afterAll(() => browser?.close())

async function open(file, viewport = { width: 1280, height: 900 }) {
  const tab = await browser.newPage({ viewport })
  onTestFinished(() => tab.close())
  const requests = []
  tab.on('request', (request) => requests.push(request.url()))
  await tab.goto(pathToFileURL(file).href)
  return { tab, requests }
}

const widthOf = (image) =>
  expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth), { timeout: 20_000 })

test.each([[[]], [['--dry-run']]])(
  "with %j, the report shows each card, remarks first, and pages' text as text",
  async (flags) => {
    const escaped = MARKUP.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;')
    const folder = folderWith({
      'my site/a.html': page('Rye | Crumb', '', '<p>A dark loaf that keeps for a week.'),
      'my site/<i>#b.html': page(escaped, '<link rel=icon href=gone.png>'),
      'my site/c.html': page('Oats | Crumb', `<meta name=gasfire:theme content="${escaped}">`),
      'my site/404.html': page('Lost'),
    })
    await gasfire(
      folder,
      'site',
      'my site',
      '--base-url',
      'crumb.test',
      '--report',
      'out/the report.html',
      ...flags,
    )
    const { tab, requests } = await open(join(folder, 'out/the report.html'))

    expect(await tab.locator('code').allTextContents()).toEqual([
      'c.html',
      '<i>#b.html',
      'a.html',
      '404.html',
    ])
    expect(await tab.locator('#failed p').textContent()).toContain('<img src=x')
    expect(await tab.locator('#remarks p').first().textContent()).toContain('The logo is missing')
    expect(await tab.locator('#remarks img').getAttribute('alt')).toBe(MARKUP)
    expect([await tab.locator('img').count(), await tab.locator('b, i, script').count()]).toEqual([2, 0])
    for (const image of await tab.locator('img').all()) await widthOf(image).toBe(1200)
    expect(requests.filter((url) => !url.startsWith('file:'))).toEqual([])
    await tab.screenshot({ path: join(root, 'out/browser/report.png') })
  },
)

test('a report of 10,000 pages loads only the cards in view, reaches its last, and fits a phone', async () => {
  const entries = Array.from({ length: 10_000 }, (_, at) => ({
    path: `notes/${'long'.repeat(20)}/${at}.html`,
    image: `card.png?${at}`,
    remarks: at === 9000 ? ['It has no description.'] : [],
  }))
  const html = reportHtml({ heading: 'Cards', summary: '', entries })
  const folder = folderWith({ 'report.html': html, 'card.png': await cardOf({ title: 'Rye' }) })
  const { tab, requests } = await open(join(folder, 'report.html'), { width: 380, height: 800 })

  expect(await tab.locator('code').first().textContent()).toContain('/9000.html')
  const last = tab.locator('img').last()
  await last.evaluate((image) => image.scrollIntoView())
  await widthOf(last).toBe(1200)
  expect(requests.length).toBeLessThan(200)
  expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(380)
})
