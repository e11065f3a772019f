// Draws docs/images/site-*.png: each sample site in Chromium, beside the card that `gasfire site --theme site` gives it.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import sharp from 'sharp'
import { save } from '../src/cli/output.ts'
import { packageRoot } from '../src/cli/package-root.ts'
import { run } from '../src/cli/site/run.ts'

const SAMPLES = join(packageRoot, 'scripts/sample-sites')
const BASE_URL = 'https://example.com'
const FONTS = {
  'lora.woff2': '@fontsource-variable/lora/files/lora-latin-wght-normal.woff2',
  'poppins-400.woff2': '@fontsource/poppins/files/poppins-latin-400-normal.woff2',
  'poppins-600.woff2': '@fontsource/poppins/files/poppins-latin-600-normal.woff2',
}
const [WIDTH, HEIGHT, GAP] = [600, 315, 12]

async function sideBySide(pictures: Uint8Array[]): Promise<Uint8Array> {
  const halves = pictures.map(async (picture, at) => ({
    input: await sharp(picture).resize(WIDTH, HEIGHT).toBuffer(),
    left: GAP + at * (WIDTH + GAP),
    top: GAP,
  }))
  const create = {
    width: 2 * WIDTH + 3 * GAP,
    height: HEIGHT + 2 * GAP,
    channels: 3,
    background: '#c9ccd3',
  } as const
  return sharp({ create })
    .composite(await Promise.all(halves))
    .png({ palette: true })
    .toBuffer()
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })
for (const sample of readdirSync(SAMPLES)) {
  const folder = mkdtempSync(join(tmpdir(), 'gasfire-sample-'))
  cpSync(join(SAMPLES, sample), join(folder, 'page.html'))
  for (const [name, path] of Object.entries(FONTS))
    cpSync(join(packageRoot, 'node_modules', path), join(folder, name))
  await run([folder, '--base-url', BASE_URL, '--theme', 'site'])

  const tab = await browser.newPage({ viewport: { width: 1200, height: 630 } })
  // Every request is answered from the folder.
  await tab.route('**/*', (route) =>
    route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }),
  )
  await tab.goto('http://127.0.0.1/page.html')
  const card = readFileSync(join(folder, 'og', readdirSync(join(folder, 'og'))[0]!))
  await save(
    join(packageRoot, 'docs/images', `site-${sample.replace('.html', '.png')}`),
    await sideBySide([await tab.screenshot(), card]),
  )
  rmSync(folder, { recursive: true })
}
await browser.close()
