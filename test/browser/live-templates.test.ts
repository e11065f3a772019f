import { expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../support/chromium.ts'
import { folderWith, writeFiles } from '../support/folders.ts'
import { startProject } from '../templates/project.ts'

const soon = (read) => expect.poll(read, { timeout: 30_000 })

test('under wrangler dev, the open playground turns to a file that is added, and names the line of its warning', async () => {
  const folder = folderWith({ 'templates/one.html': '<h1>{{ title }}</h1>' })
  let worker = await startProject(folder, { isDev: true })
  const browser = await launchChromium()
  onTestFinished(() => Promise.all([browser.close(), worker.close()]))
  const page = await browser.newPage()
  await page.goto(`${worker.url}/?template=one`)
  await page.fill('[name=title]', 'Typed')
  await soon(() => page.url()).toContain('Typed')

  writeFiles(folder, {
    'templates/two.html': '---\nsize: 300x200\nexample: { hall: North }\n---\n<p style="zoomy: 2">{{ hall }}',
  })
  await worker.close()
  worker = await startProject(folder, { isDev: true, port: Number(new URL(worker.url).port) })

  await soon(() => page.textContent('#card-message')).toContain('"zoomy" (templates/two.html:5)')
  expect([await page.inputValue('[name=title]'), await page.inputValue('[name=hall]')]).toEqual([
    'Typed',
    'North',
  ])
  expect(await page.inputValue('#card-tags')).toContain('"og:image:width" content="300"')
}, 240_000)
