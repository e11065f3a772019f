import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { gasfire } from '../support/cli.ts'
import { folderWith } from '../support/folders.ts'

const NAMES = ['draft-a', 'c++ (old)/b', 'c{1,2}', 'kept']

function posts(...patterns) {
  const folder = folderWith(Object.fromEntries(NAMES.map((name) => [`content/blog/${name}.md`, '# Rye'])))
  const flags = patterns.flatMap((pattern) => ['--exclude', pattern])
  return gasfire(folder, 'posts', 'content/blog', '-o', 'og', ...flags).then(() =>
    NAMES.filter((name) => existsSync(join(folder, `og/${name}.png`))),
  )
}

test('a name is taken letter for letter too, and a pattern may start above the posts', async () =>
  expect(await posts('content/**/draft-*.md', 'c++ (old)', 'content/blog/c{1,2}.md')).toEqual(['kept']))

test('the folder of all the posts can be left out', async () => expect(await posts('content')).toEqual([]))
