// Draws an HTML design here and in Chromium, with the same fonts and pictures, and says how far apart they are.
import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { decodeHTML } from 'entities'
import sharp from 'sharp'
import { compile } from 'tailwindcss'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { html, render } from '../../src/og.ts'
import { root } from '../support/bundle.ts'
import { launchChromium } from '../support/chromium.ts'
import { packageFile } from '../support/fonts.ts'
import { useOurGenericFamilies, writeFontConfig } from './font-config.ts'

export const SIZE = { width: 1200, height: 630 }
export const OUT = join(root, 'out/browser/designs')

/** Glyphs lie on another grid, and edges are smoothed in another way. */
const BLUR = 1.5
const MOST_LEVELS = 32
/** Of the pixels that show something. One word in the wrong place, of a hundred, is about this much. */
const MOST_WRONG = 0.01

const PHOTO = await sharp(
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="640" height="480"><path d="M0 0h640v480H0z" fill="#7aa7c7"/>
    <circle cx="320" cy="240" r="150" fill="#f2c14e"/><path d="M0 480 200 260l240 220z" fill="#35605a"/></svg>`),
)
  .png()
  .toBuffer()

/** With one local picture in place of each that it names, and without its scripts and others' style sheets. */
export const selfContained = (text) =>
  text
    .replace(
      /<script\b.*?<\/script>|<link\b[^>]*>|<source\b[^>]*>|@import\s*(?:url\([^)]*\)|"[^"]*"|'[^']*')[^;]*;|@font-face\s*\{[^}]*\}/gis,
      '',
    )
    .replace(/\ssrcset="[^"]*"/g, '')
    .replace(/(<img\b[^>]*?\ssrc=)(?:"(?!data:)[^"]*"|'(?!data:)[^']*')/gi, '$1"/photo.png"')
    .replace(/url\((['"]?)(?:https?:|\.{0,2}\/)[^)]*\)/g, 'url(/photo.png)')

/** A design with no `<style>` is taken to be Tailwind's, as is one that loads it. */
export const usesTailwind = (text) => !/<style/i.test(text) || /tailwindcss/.test(text)

async function tailwindFor(text) {
  const { build } = await compile(readFileSync(join(root, 'node_modules/tailwindcss/index.css'), 'utf8'))
  return build(
    Array.from(text.matchAll(/\sclass=(?:"([^"]*)"|'([^']*)')/g), ([, a, b]) =>
      decodeHTML(a ?? b).split(/\s+/),
    ).flat(),
  )
}

export async function startReference() {
  mkdirSync(OUT, { recursive: true })
  const flags = [
    '--font-render-hinting=none',
    '--disable-lcd-text',
    '--blink-settings=defaultFixedFontSize=16',
  ]
  const browser = await launchChromium(flags, { ...process.env, FONTCONFIG_FILE: writeFontConfig(OUT) })
  const page = await browser.newPage({ viewport: SIZE, javaScriptEnabled: false })
  await useOurGenericFamilies(page)
  let body = ''
  await page.route('**', (route) => {
    if (route.request().isNavigationRequest())
      return route.fulfill({ body, contentType: 'text/html; charset=utf-8' })
    const file = fileAt(route.request().url())
    return file ? route.fulfill({ body: file }) : route.abort()
  })
  async function screenshot(text, tailwind, size = SIZE) {
    const sheet = `<style>${tailwind ? await tailwindFor(text) : ''}*,::before,::after{animation:none!important}</style>`
    const fills = '<style>@layer{html,body{height:100%}body{margin:0}}</style>'
    body = /<(?:!doctype|html|head|body)\b/i.test(text)
      ? `<!doctype html>${sheet}${text}`
      : `<!doctype html>${fills}${sheet}<body>${text}`
    await page.setViewportSize(size)
    await page.goto('http://localhost/')
    return page.screenshot()
  }
  return { screenshot, close: () => browser.close() }
}

export const drawnHere = (text, tailwind, size = SIZE) =>
  render(html(text), { ...size, tailwind, imageHosts: [], assets: { fetch: asset } })

/** What a page may load: the photo, our fonts, and under `/npm/` the installed packages' files. */
function fileAt(url) {
  const { pathname } = new URL(url)
  if (pathname === '/photo.png') return PHOTO
  if (pathname.startsWith('/npm/')) return packageFile(pathname.slice('/npm/'.length))
  return pathname.startsWith(TYPE_FOLDER) ? readFileSync(join(root, 'public', pathname)) : undefined
}

async function asset(url) {
  const file = fileAt(url)
  return file ? new Response(file) : new Response(null, { status: 404 })
}

const onWhite = (png) => sharp(png).flatten({ background: 'white' })

const AROUND = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => (down * SIZE.width + across) * 3))

/** Whether the other picture has this colour within a pixel. Chromium's own baselines differ by one between systems. */
const liesNear = (one, other, at) =>
  [at, at + 1, at + 2].every((channel) => {
    const levels = AROUND.map((step) => other[channel + step] ?? other[channel])
    return (
      one[channel] >= Math.min(...levels) - MOST_LEVELS / 2 &&
      one[channel] <= Math.max(...levels) + MOST_LEVELS / 2
    )
  })

/** `wrong` is a share of the pixels that are not of the page's ground in either picture. */
export async function difference(ours, theirs) {
  const [a, b] = await Promise.all([ours, theirs].map((png) => onWhite(png).blur(BLUR).raw().toBuffer()))
  const apart = (one, at, other, there) =>
    Math.max(
      Math.abs(one[at] - other[there]),
      Math.abs(one[at + 1] - other[there + 1]),
      Math.abs(one[at + 2] - other[there + 2]),
    )
  const marks = Buffer.alloc(a.length / 3, 255)
  let [shown, wrong] = [1, 0]
  // An edge is where a pixel differs from one a little way off, so a gradient is ground as a flat colour is.
  const step = (SIZE.width + 1) * 3 * 2
  for (let at = 0; at < a.length; at += 3) {
    const near = at < step ? at + step : at - step
    const isWrong = apart(a, at, b, at) > MOST_LEVELS && !(liesNear(a, b, at) && liesNear(b, a, at))
    if (isWrong || apart(b, at, b, near) > 4) shown++
    if (isWrong) wrong++
    if (isWrong) marks[at / 3] = 0
  }
  return { wrong: wrong / shown, isSame: wrong / shown <= MOST_WRONG, marks }
}

/** Ours, Chromium's and what differs, one above another. */
export async function savePair(name, ours, theirs, marks) {
  const third = await sharp(marks, { raw: { ...SIZE, channels: 1 } })
    .png()
    .toBuffer()
  const parts = [await onWhite(ours).toBuffer(), theirs, third]
  await sharp({
    create: { width: SIZE.width, height: (SIZE.height + 6) * 3, channels: 3, background: 'magenta' },
  })
    .composite(parts.map((input, at) => ({ input, left: 0, top: at * (SIZE.height + 6) })))
    .png()
    .toFile(join(OUT, `${name}.png`))
}
