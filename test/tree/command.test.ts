import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { afterAll, expect, test } from 'vitest'
import { htmlDesign } from '../../src/cli/render/html-file.ts'
import { root } from '../support/bundle.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith } from '../support/folders.ts'
import { bundledFont } from '../support/fonts.ts'
import { decoded, digest } from '../support/images.ts'
import { serve } from '../support/loopback.ts'
import { written } from './markup.ts'

const square = (background) =>
  sharp({ create: { width: 4, height: 4, channels: 3, background } })
    .png()
    .toBuffer()
const [BLUE, RED, LIME] = [
  [0, 0, 255, 255],
  [255, 0, 0, 255],
  [0, 255, 0, 255],
]
const blue = await square('#00f')
const server = await serve((_, response) => response.end(blue))
afterAll(() => server.close())

async function rendered(folder, out, ...args) {
  const { status, stderr } = await gasfire(folder, 'render', ...args)
  expect(status, stderr).toBe(0)
  return { ...(await decoded(readFileSync(join(folder, out)))), stderr }
}

test("a page's paths are relative to it, and a sheet's to that sheet", async () => {
  const folder = folderWith({
    'site/cards/card.html': `<link rel="stylesheet" href="../css/a.css"><img src="my%20logo.png?v=2"><p></p><i></i><img src="/root.png"><img src="gone.png">`,
    'site/cards/my logo.png': blue,
    'site/cards/public/root.png': blue,
    'site/css/a.css':
      'body { margin: 0; display: flex } body > * { width: 10px; height: 10px; margin: 0 } p { background: url(red.png) }',
    'site/css/red.png': await square('#f00'),
    'more styles/b.css': 'i { background: url(lime.png) }',
    'more styles/lime.png': await square('#0f0'),
  })
  const flags = ['--css', 'more styles/b.css', '--width', '60', '--height', 'auto', '--scale', '2']
  const { width, height, at, stderr } = await rendered(folder, 'card.png', 'site/cards/card.html', ...flags)
  expect([width, height, ...[10, 30, 50, 70].map((x) => at(x, 10))]).toEqual([120, 20, BLUE, RED, LIME, BLUE])
  expect(stderr).toBe('gasfire: the picture "gone.png" is missing: there is no such file\n')
})

test('Tailwind with a theme, a font, an emoji set and a listed host', async () => {
  const set = {
    icons: { icons: { a: { body: '<path fill="#0f0" d="M0 0h16v16H0z"/>' } } },
    chars: { '1f525': 'a' },
  }
  const folder = folderWith({
    'a.html': `<div class="flex h-screen bg-ink text-[40px]/10"><img class="size-10" src="${server.url}/a.png">🔥 Ag</div>`,
    'theme.css': '@import "tailwindcss"; @theme { --color-ink: #f00; }',
    'own.ttf': bundledFont('noto-sans-0-700'),
    'node_modules/@iconify-json/own/index.js': `module.exports = ${JSON.stringify(set)}`,
  })
  const flags = [
    '--tailwind',
    'theme.css',
    'a.html',
    '--emoji',
    'own',
    '--image-hosts',
    server.url,
    '--width',
    '200',
  ]
  const plain = await rendered(folder, 'a.png', ...flags)
  expect([plain.at(20, 20), plain.at(60, 20), plain.at(190, 600), plain.stderr]).toEqual([
    BLUE,
    LIME,
    RED,
    '',
  ])
  expect(digest((await rendered(folder, 'a.png', ...flags, '--font', 'own.ttf')).data)).not.toBe(
    digest(plain.data),
  )
})

test("a TSX module may use React's hooks and ours, and a flag wins over its options", async () => {
  const folder = folderWith({
    'card.tsx': `import { useState } from 'react'
import { html } from 'gasfire/og'
import { colour } from './colour'
const Card = () => <div style={{ width: 99, height: 99, background: useState<string>(colour)[0] }}>{html\`<b></b>\`}</div>
export default { element: Card, options: { width: 30, height: 20, format: 'jpeg' } }`,
    'colour.ts': "export const colour: string = 'red'",
  })
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'))
  const { width, height, at } = await rendered(folder, 'a.png', 'card.tsx', '--width', '40', '-o', 'a.png')
  expect([width, height, at(5, 5)]).toEqual([40, 20, RED])
})

test('a module needs no package beside it', async () => {
  const folder = folderWith({ 'card.mjs': 'export default <div tw="w-full h-full bg-[#00f]" />' })
  const { at } = await rendered(folder, 'card.webp', 'card.mjs', '--format', 'webp', '--height', '9')
  expect(at(5, 5)[2]).toBeGreaterThan(250)
})

test.each([
  [['gone.html'], 'There is no file gone.html.'],
  [['a.html', '--width', 'wide'], '--width is "wide", and must be a number.'],
  [['a.html', '--scale', '99'], 'a.html: The width is 1200 at a scale of 99'],
  [['a.html', '--emoji', 'unheard'], 'Run: npm install @iconify-json/unheard'],
  [['named.mjs'], 'named.mjs: The module could not be loaded: it has no default export.'],
])('%j is refused in one line', async (args, message) => {
  const folder = folderWith({ 'a.html': 'a', 'named.mjs': 'export const card = 1' })
  const { status, stderr } = await gasfire(folder, 'render', ...args)
  expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]])
})

const PAGE = '<!DOCTYPE html>\r\n<pre>\r\n“Café”</pre>'
const WESTERN = Buffer.from(PAGE.replace('“', '\x93').replace('”', '\x94'), 'latin1')

test.each(
  Object.entries({
    'UTF-8 with a mark': [Buffer.from(`\ufeff${PAGE}`), 0],
    'UTF-16': [Buffer.from(`\ufeff${PAGE}`, 'utf16le'), 0],
    'UTF-16, high byte first': [Buffer.from(`\ufeff${PAGE}`, 'utf16le').swap16(), 0],
    'a code page that is named': [
      Buffer.concat([Buffer.from('<META content="text/html; charset=ISO-8859-1">'), WESTERN]),
      0,
    ],
    'UTF-8 with a stray byte, with a warning': [
      Buffer.concat([Buffer.from([0x3c, 0x21, 0xff, 0x3e]), Buffer.from(PAGE)]),
      1,
    ],
    'a code page that is not, with a warning': [WESTERN, 1],
  }),
)('a file in %s is read right', async (_, [file, warned]) => {
  const { element, warnings } = htmlDesign(file)
  expect(await written(element)).toContain('<body><pre>“Café”</pre></body>')
  expect(warnings).toHaveLength(warned)
})

test('a file: URL that is no path is a missing picture, and a share is no width', async () => {
  const folder = folderWith({ 'card.html': '<img src="file:///a%2Fb.png">' })
  expect((await rendered(folder, 'card.png', 'card.html')).stderr).toContain('there is no such file')
  expect((await gasfire(folder, 'render', 'card.html', '--width', '50%')).stderr).toContain(
    'must be a number',
  )
})
