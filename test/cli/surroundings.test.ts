import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { htmlDesign } from '../../src/cli/render/html-file.ts'
import { cardUrl } from '../../src/links/index.ts'
import { html } from '../../src/og.ts'
import { root } from '../support/bundle.ts'
import { gasfire } from '../support/cli.ts'
import { drawn } from '../support/drawn.ts'
import { folderWith, runIn } from '../support/folders.ts'
import { decoded, digest } from '../support/images.ts'
import { written } from '../tree/markup.ts'

test('a fragment fills the card, as it does with html()', async () => {
  const fragment = '<div class="flex h-full items-center justify-center bg-slate-900 text-white">Hello</div>'
  const folder = folderWith({ 'a.html': fragment })
  await gasfire(folder, 'render', 'a.html', '--tailwind', '--width', '300', '--height', '150')
  const { data } = await decoded(readFileSync(join(folder, 'a.png')))
  expect(digest(data)).toBe((await drawn(html(fragment), { tailwind: true })).digest)
})

test('a file is read in the encoding that its XML declaration names', async () => {
  const file = Buffer.from(
    '<?xml version="1.0" encoding="KOI8-R"?><html><p>\xfe\xc1\xca</p></html>',
    'latin1',
  )
  const { element, warnings } = htmlDesign(file)
  expect([await written(element), warnings]).toEqual([expect.stringContaining('<p>Чай</p>'), []])
})

const [RIGHT, WRONG] = ['URL_SIGNING_SECRET="right"\r\n', 'URL_SIGNING_SECRET=wrong']

test.each([
  ['.dev.vars, from a folder below it', { '.dev.vars': RIGHT, '.env': WRONG, 'wrangler.toml': '' }, []],
  ['.env, as wrangler does', { '.env': `what is this\n${RIGHT}`, 'wrangler.toml': '' }, []],
  [
    'the Worker of --config',
    { '.dev.vars': WRONG, 'og/.dev.vars': RIGHT, 'og/wrangler.toml': '', 'og/a.ts': 'throw 1' },
    ['--config', '../og/a.ts'],
  ],
  ['--secret before .dev.vars', { '.dev.vars': WRONG }, ['--secret', 'right']],
])('url takes its secret from %s', async (_, files, flags) => {
  const folder = folderWith({ 'package.json': '{}', 'src/a': '', ...files })
  const { stdout } = await gasfire(join(folder, 'src'), 'url', '--title', 'Hi', ...flags)
  expect(stdout.trim()).toBe(await cardUrl('http://localhost:8787', { title: 'Hi' }, { secret: 'right' }))
})

test.skipIf(!existsSync('/dev/full')).each([
  ['"$@" render a.html -o - > /dev/full', 'ENOSPC'],
  ['"$@" url --title Hi > /dev/full', 'ENOSPC'],
  // The file takes the first bytes and no more, as on a disk that is nearly full.
  ['ulimit -f 1; "$@" render a.html -o - > a.png', 'EFBIG'],
])('%s fails in one line', async (script, code) => {
  const loader = pathToFileURL(join(root, 'node_modules/tsx/dist/loader.mjs')).href
  const command = [process.execPath, '--import', loader, join(root, 'src/cli/main.ts')]
  const env = { PATH: process.env.PATH, TSX_TSCONFIG_PATH: join(root, 'tsconfig.json') }
  // The loader's cache is made of files too, which the limit would cut short.
  if (code === 'EFBIG') env.TSX_DISABLE_CACHE = '1'
  const folder = folderWith({ 'a.html': '<h1>Hello</h1>' })
  const { status, stderr } = await runIn(folder, ['sh', '-c', script, 'sh', ...command], env)
  expect([status, stderr.replace('a.html: ', '')]).toEqual([
    1,
    `gasfire: Standard output could not be written (${code}).\n`,
  ])
})
