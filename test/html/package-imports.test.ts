import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { assetsIn } from '../../src/assets/folder.ts'
import { html } from '../../src/og.ts'
import { gasfire } from '../support/cli.ts'
import { drawn } from '../support/drawn.ts'
import { folderWith } from '../support/folders.ts'
import { decoded } from '../support/images.ts'

const RED = '@utility tile { width: 8px; height: 8px; background: #f00 }'
const TILE = html('<p class="tile"></p>')

test("a font package's sheet brings its font", async () => {
  const design = html('<p class="font-brand text-4xl">Autumn</p>')
  const theme = '@theme { --font-brand: "Lora Variable" }'
  const [installed, without] = [
    await drawn(design, { tailwind: `@import "tailwindcss"; @import "@fontsource-variable/lora"; ${theme}` }),
    await drawn(design, { tailwind: theme }),
  ]
  expect(installed.warnings).toEqual([])
  expect(installed.digest).not.toBe(without.digest)
})

test.each([
  ['kit', { exports: { '.': { import: './a.js', style: './dist/a.css' } } }, 'dist/a.css'],
  ['kit', { exports: './dist/a.css' }, 'dist/a.css'],
  ['kit', { main: 'a.js', style: 'dist/a.css' }, 'dist/a.css'],
  ['kit', { main: 'a.js' }, 'index.css'],
  ['kit/red', { exports: { './*': { default: './dist/*.css' } } }, 'dist/red.css'],
  ['kit/red.css', { exports: { './*': './dist/*.css', './*.css': './dist/*.css' } }, 'dist/red.css'],
  ['kit/red', {}, 'red.css'],
])('%s of the package %j is %s', async (name, manifest, file) => {
  const folder = folderWith({
    'node_modules/kit/package.json': JSON.stringify(manifest),
    [`node_modules/kit/${file}`]: RED,
  })
  const options = { tailwind: `@import "${name}";`, assets: join(folder, 'apps/site/public') }
  const { boxOf, warnings } = await drawn(TILE, options)
  expect([boxOf('#ff0000'), warnings]).toEqual([[0, 0, 8, 8], []])
})

test("a file of the project's comes before a package, and a package that is not there is named", async () => {
  const folder = folderWith({ 'node_modules/a.css/package.json': '{}', 'public/a.css': RED })
  const options = { tailwind: '@import "a.css"; @import "gone";', assets: join(folder, 'public') }
  const { boxOf, warnings } = await drawn(TILE, options)
  expect([boxOf('#ff0000'), warnings]).toEqual([[0, 0, 8, 8], [expect.stringContaining('"gone" is missing')]])
})

test("a path reaches neither a package's code nor what lies beside node_modules", async () => {
  const folder = folderWith({ 'node_modules/kit/a.js': 'a', 'node_modules/kit/a.css': 'a', 'own.css': 'a' })
  const { read } = assetsIn(join(folder, 'public'))
  const paths = ['kit/a.css', 'kit/a.js', 'kit/a.js?.css', '../own.css', '%2e%2e/own.css']
  const found = await Promise.all(paths.map((path) => read(`/node_modules/${path}`)))
  expect(found.map(Boolean)).toEqual([true, false, false, false, false])
})

test('the command line finds a package from a theme in another folder', async () => {
  const folder = folderWith({
    'cards/a.html': '<p class="tile"></p>',
    'styles/theme.css': '@import "tailwindcss"; @import "kit";',
    'node_modules/kit/package.json': '{}',
    'node_modules/kit/index.css': '@import "./more/red.css";',
    'node_modules/kit/more/red.css': RED,
  })
  const { stderr } = await gasfire(folder, 'render', 'cards/a.html', '--tailwind', 'styles/theme.css')
  const { at } = await decoded(readFileSync(join(folder, 'a.png')))
  expect([stderr, at(4, 4)]).toEqual(['', [255, 0, 0, 255]])
})

test("with prefix(), classes and variables have it, and other classes are not Tailwind's", async () => {
  const { boxOf, warnings } = await drawn(
    html`<div class="tw:group tw:size-4 tw:bg-ink hidden"></div>
      <div style="height: 4px; background: var(--tw-color-sky-500)"></div>`,
    { tailwind: '@import "tailwindcss" prefix(tw); @theme { --color-ink: #c00 }' },
  )
  expect([boxOf('#cc0000'), boxOf('#00a6f4'), warnings]).toEqual([
    [0, 0, 16, 16],
    [0, 16, 300, 4],
    ['the class "hidden" is unknown'],
  ])
})

test('with important, a class beats a style', async () => {
  const design = html('<p class="size-2 bg-[#f00]" style="background: blue"></p>')
  const { boxOf } = await drawn(design, { tailwind: '@import "tailwindcss" important;' })
  expect(boxOf('#ff0000')).toEqual([0, 0, 8, 8])
})
