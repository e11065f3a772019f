import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import own from '../../package.json' with { type: 'json' }
import { CARD_PARAMETERS } from '../../src/cards/parameter-names.ts'
import { COMMAND_HELP } from '../../src/cli/help.ts'
import { cardUrl, sizes, templates, themes } from '../../src/index.ts'
import { cardOf, samples } from '../support/cards.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith } from '../support/folders.ts'
import { decoded, digest } from '../support/images.ts'
import golden from '../vectors/fires.json' with { type: 'json' }

test('card takes local pictures, and its format from the file name', async () => {
  const folder = folderWith({ 'my logo.svg': readFileSync(samples.logo) })
  await gasfire(
    folder,
    'card',
    '--title',
    'C++ 50%',
    '--theme=Light',
    '--logo',
    'my logo.svg',
    '-o',
    'new/card.JPG',
  )
  const expected = await cardOf({ title: 'C++ 50%', theme: 'light', logo: samples.logo, format: 'jpeg' })
  expect(digest(readFileSync(join(folder, 'new/card.JPG')))).toBe(digest(expected))
})

test('card takes a data: picture, and names a character that no font has without failing', async () => {
  const folder = folderWith()
  const logo = `data:image/svg+xml;base64,${readFileSync(samples.logo, 'base64')}`
  const { status, stderr } = await gasfire(folder, 'card', '--title', 'A \u{13000}', '--logo', logo)
  expect([status, stderr]).toEqual([0, 'gasfire: no font for U+13000\n'])
  const expected = await cardOf({ title: 'A \u{13000}', logo: samples.logo })
  expect(digest(readFileSync(join(folder, 'card.png')))).toBe(digest(expected))
})

test('fire draws the golden pixels', async () => {
  const folder = folderWith()
  await gasfire(folder, 'fire', golden.fires[4].address, '--gas', '1,052,390')
  expect(digest((await decoded(readFileSync(join(folder, 'fire.png')))).data)).toBe(golden.fires[4].pixels)
})

test('url signs as the helper does', async () => {
  const { stdout } = await gasfire(
    folderWith(),
    'url',
    '--base',
    'https://og.test',
    '--title',
    'A & B',
    '--secret',
    's',
  )
  expect(stdout).toBe(`${await cardUrl('https://og.test', { title: 'A & B' }, { secret: 's' })}\n`)
})

test('--version and --help, which lists every flag and choice', async () => {
  expect((await gasfire(folderWith(), '--version')).stdout).toBe(`${own.version}\n`)
  expect((await gasfire(folderWith(), '--help')).stdout).toContain('gasfire posts "content/**/*.md"')
  const words = [
    ...CARD_PARAMETERS.map((name) => `--${name}`),
    ...[templates, themes, sizes].flatMap(Object.keys),
  ]
  expect(words.filter((word) => !COMMAND_HELP.card.includes(word))).toEqual([])
})

test.each([
  [['draw'], 'There is no command "draw"'],
  [['card'], 'The title is missing'],
  [['card', '--titel', 'a'], "Unknown option '--titel'"],
  [['card', '--title', 'a', '--logo', 'none.png'], 'The logo is missing: there is no file none.png.'],
  [
    ['card', '--title', 'a', '--format', 'svg', '-o', 'a.png'],
    '--format svg does not match the file name a.png.',
  ],
  [['fire', golden.fires[0].address, '--gas', '1.5'], '--gas must be the gas used'],
  [['posts', 'none/*.md', '--out', 'og'], 'No file matches none/*.md.'],
  [['init', '.'], '. already has wrangler.toml. Nothing was written'],
])('%j fails in one line, and writes nothing', async (args, message) => {
  const folder = folderWith({ 'wrangler.toml': 'mine' })
  const { status, stderr } = await gasfire(folder, ...args)
  expect([status, stderr.trim().split('\n'), readdirSync(folder)]).toEqual([
    1,
    [expect.stringContaining(message)],
    ['wrangler.toml'],
  ])
})
