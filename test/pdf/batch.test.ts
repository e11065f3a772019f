import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { gasfire } from '../support/cli.ts'
import { folderWith } from '../support/folders.ts'

test('--out badges.pdf gives a page for each good row, in the sheet’s order', async () => {
  const folder = folderWith({
    'badge.html':
      '---\nsize: 400x200\n---\n<h1>{{ name }}</h1>{% if photo %}<img src="{{ photo }}">{% endif %}',
    'people.csv': 'name,photo\nAda\nBob,gone.png\nZoë\nAda\n',
  })
  const run = await gasfire(folder, 'batch', 'people.csv', '--template', 'badge.html', '--out', 'badges.pdf')
  expect([run.status, run.stdout]).toEqual([1, 'badges.pdf: 3 made, 0 unchanged, 1 failed.\n'])
  expect(run.stderr).toContain('people.csv, row 3: The photo is missing')
  const file = join(folder, 'badges.pdf')
  execFileSync('qpdf', ['--check', file])
  const pages = execFileSync('pdftotext', [file, '-'], { encoding: 'utf8' }).split('\f')
  expect(pages.map((text) => text.trim())).toEqual(['Ada', 'Zoë', 'Ada', ''])
})
