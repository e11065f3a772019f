import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../support/chromium.ts'
import { decodedGif, shareUnlike } from '../support/gif.ts'
import { madeUpAddress } from '../support/histories.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { startWorker } from '../support/worker.ts'

const viewport = { width: 512, height: 512 }
/** The SVG shows the still for this long before its loop starts. */
const START_MS = 20
let worker

beforeAll(async () => {
  worker = await startWorker()
})
afterAll(() => worker.close())

const urlOf = (ending, data) =>
  `${worker.url}/api/v1/gasfire/render-image${ending}address=${madeUpAddress(`moving ${data}`)}&data=${data}`
const shoot = async (page) => (await decoded(await page.screenshot({ omitBackground: true }))).data

async function newPage(flags) {
  const browser = await launchChromium(flags)
  onTestFinished(() => browser.close())
  // No emulation: it does not reach into an <img>, as the system's own setting does.
  return browser.newPage({ viewport, reducedMotion: null })
}

test.each([50_000, 50_000_000])('at %i gas, the SVG moves as the GIF does, loop after loop', async (data) => {
  const { frames, delays } = await decodedGif(await bytesOf(await fetch(urlOf('.gif?', data))))
  const page = await newPage()
  await page.goto(urlOf('.svg?', data))
  for (let frame = 0; frame < frames.length * 2; frame += 7) {
    await page.evaluate(
      (seconds) => {
        document.documentElement.pauseAnimations()
        document.documentElement.setCurrentTime(seconds)
      },
      (START_MS + frame * delays[0]) / 1000,
    )
    const shot = await shoot(page)
    const unlike = frames.map((each) => shareUnlike(shot, each))
    expect(unlike.indexOf(Math.min(...unlike))).toBe(frame % frames.length)
    expect(Math.min(...unlike)).toBeLessThan(0.01)
  }
})

test.each([
  ['moves', [], 3],
  ['holds the still for those who prefer reduced motion', ['--force-prefers-reduced-motion'], 0],
])('by itself and in an <img>, the SVG %s', async (_, flags, poses) => {
  const page = await newPage(flags)
  const inImage = async (url) => {
    await page.goto(`${worker.url}/health`)
    await page.setContent(`<body style="margin:0"><img src="${url}" style="display:block">`)
    await page.locator('img').evaluate((image) => image.decode())
  }
  for (const show of [(url) => page.goto(url), inImage]) {
    await show(urlOf('?format=svg&', 5_000_000))
    const still = digest(await shoot(page))
    await show(urlOf('.svg?', 5_000_000))
    const seen = new Set()
    for (let shot = 0; shot < 3; shot++) seen.add(digest(await sleep(170).then(() => shoot(page))))
    seen.delete(still)
    expect(seen.size).toBe(poses)
  }
})
