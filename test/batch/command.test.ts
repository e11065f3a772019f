import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { gasfire } from '../support/cli.ts'
import { folderWith, writeFiles } from '../support/folders.ts'

const BADGE = `---
size: 300x150
fields:
  name: { required: true }
---
<h1>{{ name }}</h1><p>{{ company }}</p>{% if photo %}<img src="{{ photo }}" width="40" height="40">{% endif %}`

const square = (background) =>
  sharp({ create: { width: 8, height: 8, channels: 3, background } })
    .png()
    .toBuffer()
const batch = (folder, ...flags) =>
  gasfire(folder, 'batch', 'data/people.csv', '--template', 'badge', '--out', 'cards', ...flags)

test('each good row is the card that `card` draws, and each bad one is told by its number', async () => {
  const folder = folderWith({
    'templates/badge.html': BADGE,
    'data/people.csv': 'Name;Photo;Shoe\nAda;ada.png;38\n;ada.png\nBob;gone.png\n<i>Cy</i>\nDi\n',
    'data/ada.png': await square('red'),
    'cards/Di.png': 'a photograph',
  })
  const [{ status, stdout, stderr }] = await Promise.all([
    batch(folder, '--company', 'Acme', '--report', 'report.html'),
    gasfire(
      folder,
      ...'card --template badge --name Ada --company Acme --photo data/ada.png -o a.png'.split(' '),
    ),
  ])
  expect([status, stdout]).toEqual([1, 'cards: 2 made, 0 unchanged, 3 failed.\nReport: report.html\n'])
  expect(stderr.split('\n').filter((line) => line.startsWith('data/'))).toEqual([
    'data/people.csv: Nothing uses the column "Shoe".',
    expect.stringContaining('data/people.csv, row 3: The name is missing.'),
    'data/people.csv, row 4: The photo is missing: there is no file gone.png.',
    expect.stringMatching(/^data\/people.csv, row 6: cards.Di.png is there already/),
  ])
  expect(stderr).toContain('5/5 rows')
  const read = (path) => readFileSync(join(folder, path))
  expect(read('cards/Ada.png')).toEqual(read('a.png'))
  expect(`${read('cards/Di.png')}`).toBe('a photograph')
  expect(`${read('report.html')}`).toMatch(/Failed \(3\).*Row 3.*Row 4.*Row 6.*src="cards\/Ada.png"/s)
})

test('on several processes, a second run draws only what changed', async () => {
  const rows = Array.from({ length: 32 }, (_, at) => `P${at},Acme,${at === 5 ? 'p.png' : ''}`)
  const sheet = (lines) => ['name,company,photo', ...lines].join('\n')
  const folder = folderWith({
    'templates/badge.html': BADGE,
    'data/people.csv': sheet(rows),
    'data/p.png': await square('red'),
  })
  const pictures = () => readdirSync(join(folder, 'cards')).filter((file) => file.endsWith('.png'))
  const times = () => new Map(pictures().map((file) => [file, statSync(join(folder, 'cards', file)).mtimeMs]))
  expect(await batch(folder, '--jobs', '2')).toMatchObject({
    status: 0,
    stdout: 'cards: 32 made, 0 unchanged, 0 failed.\n',
  })

  writeFiles(folder, {
    'data/people.csv': sheet(['New,Acme,', 'P1,Other,', ...rows.slice(2)]),
    'data/p.png': await square('blue'),
    'cards/P9.png': 'damaged',
  })
  const before = times()
  const { stdout, stderr } = await batch(folder, '--jobs', '1')
  expect(stdout).toBe('cards: 4 made, 28 unchanged, 0 failed.\n')
  expect(stderr).toContain('cards still holds files of earlier runs that no row names: P0.png.')
  const written = [...times()].filter(([file, time]) => before.get(file) !== time).map(([file]) => file)
  expect(written.sort()).toEqual(['New.png', 'P1.png', 'P5.png', 'P9.png'])

  writeFiles(folder, { 'templates/badge.html': BADGE.replace('<h1>', '<h1 style="color: teal">') })
  expect((await batch(folder, '--jobs', '1')).stdout).toBe('cards: 32 made, 0 unchanged, 0 failed.\n')
})
