import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { gasfire } from '../support/cli.ts'
import { folderWith } from '../support/folders.ts'
import { decoded } from '../support/images.ts'

const SET_UP = { 'wrangler.toml': '[alias]\n"#gasfire-templates" = "./.gasfire/templates.js"\n' }
const SPEAKER =
  '---\nsize: 400x200\n---\n<link rel="stylesheet" href="a.css"><h1>{{ title }}</h1><p>{{ company }}</p>'

test('card, site and posts draw a file alike, and tell its size', async () => {
  const folder = folderWith({
    ...SET_UP,
    'templates/speaker.html': SPEAKER,
    'templates/a.css': 'body { background: gold }',
    'posts/a.md': '---\ntitle: Ada\ntemplate: speaker\ncompany: Acme\n---\n',
    'dist/index.html':
      '<head><title>Ada</title><meta name="gasfire:template" content="speaker"><meta name="gasfire:company" content="Acme"></head>',
  })
  const runs = await Promise.all([
    gasfire(folder, 'card', '--template', 'speaker', '--title', 'Ada', '--company', 'Acme'),
    gasfire(folder, 'site', 'dist', '--base-url', 'https://example.com', '--jobs', '1'),
    gasfire(folder, 'posts', 'posts', '--out', 'og', '--base-url', 'https://example.com/og'),
  ])
  expect(runs.map(({ status, stderr }) => status && stderr)).toEqual([0, 0, 0])
  const read = (...path) => readFileSync(join(folder, ...path))
  expect((await decoded(read('card.png'))).width).toBe(400)
  expect(read('og/a.png')).toEqual(read('card.png'))
  expect(read('dist/og', readdirSync(join(folder, 'dist/og'))[0])).toEqual(read('card.png'))
  expect(`${read('dist/index.html')}`).toContain('"og:image:width" content="400"')
}, 60_000)

test("a generator's own templates folder changes nothing, until one of its files is asked for", async () => {
  const folder = folderWith({
    'templates/article.html': '\n{% extends "base.html" %}',
    'templates/speaker.html': '{{ name }}',
  })
  const [builtIn, byName, byPath] = await Promise.all([
    gasfire(folder, 'card', '--template', 'article', '--title', 'Ada', '-o', 'a.png'),
    gasfire(folder, 'card', '--template', 'speaker', '--name', 'Ada', '-o', 'b.png'),
    gasfire(folder, 'card', '--template', 'templates/article.html', '--name', 'Ada'),
  ])
  expect([builtIn.status, byName.status]).toEqual([0, 0])
  expect(byPath.stderr).toBe('gasfire: templates/article.html:2: tag "extends" not found.\n')
}, 60_000)
