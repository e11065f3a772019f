import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Liquid } from 'liquidjs'
import { writeFontConfig } from '../../browser/font-config.ts'
import { launchChromium } from '../../support/chromium.ts'

/** Runs in the tab: shows a row, and shrinks its title until it fits, as `data-fit` does. */
async function show(html) {
  document.body.innerHTML = html
  await Promise.all([...document.images].map((image) => image.decode()))
  const title = document.querySelector('h1')
  const room = title.parentElement.clientHeight
  if (title.offsetHeight <= room) return
  let [low, high] = [Number(title.dataset.fit), Number.parseFloat(getComputedStyle(title).fontSize)]
  while (high - low > 1) {
    const size = (low + high) / 2
    title.style.fontSize = `${size}px`
    if (title.offsetHeight <= room) low = size
    else high = size
  }
  title.style.fontSize = `${low}px`
}

/**
 * Seconds for Chromium to start and write a PNG of each row into `folder/chromium`. It is spared what it can be: the
 * page and its style sheet load once, and screenshots are asked for directly, with the encoder's fast setting.
 */
export async function chromiumSeconds(folder, rows) {
  const file = readFileSync(join(folder, 'templates/speaker.html'), 'utf8')
  const [, style, body] = /(<style>.*<\/style>)(.*)/s.exec(file)
  const liquid = new Liquid({ outputEscape: 'escape', jsTruthy: true })
  const template = liquid.parse(body)
  const blank = `<!doctype html><meta charset="utf-8"><style>html,body{height:100%;margin:0}</style>${style}`
  writeFileSync(join(folder, 'page.html'), blank)
  mkdirSync(join(folder, 'chromium'))

  const start = performance.now()
  const browser = await launchChromium([], { ...process.env, FONTCONFIG_FILE: writeFontConfig(folder) })
  try {
    const page = await browser.newPage({ viewport: { width: 1200, height: 630 } })
    const session = await page.context().newCDPSession(page)
    await page.goto(pathToFileURL(join(folder, 'page.html')).href)
    for (const row of rows) {
      await page.evaluate(
        show,
        liquid.renderSync(template, { ...row, tags: row.tags.split(','), direction: 'ltr' }),
      )
      const { data } = await session.send('Page.captureScreenshot', { format: 'png', optimizeForSpeed: true })
      writeFileSync(join(folder, 'chromium', `${row.name}.png`), data, 'base64')
    }
    return (performance.now() - start) / 1000
  } finally {
    await browser.close()
  }
}
