import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { templates } from '../../src/cards/templates/index.ts'
import { themes } from '../../src/cards/themes.ts'
import { postOf, requestOf, said } from '../sites/post-card.ts'
import { priceConfig } from '../sites/price-config.ts'
import { cardOf, samples } from '../support/cards.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith, writeFiles } from '../support/folders.ts'
import { digest } from '../support/images.ts'

const read = (file, flags = {}, encoding = undefined) => said(postOf(file, 'post.md', encoding), flags)

const POST =
  '---\ntitle: Café “crème”\ndate: 2026-03-01T23:30:00-08:00\ntags: [a, b]\nauthor:\n  name: The team\n---\n\nFirst.\n'
const CARD = {
  title: 'Café “crème”',
  date: '2026-03-01',
  tags: 'a, b',
  author: 'The team',
  description: 'First.',
}
const windows1252 = Buffer.from(POST.replace('“', '\x93').replace('”', '\x94'), 'latin1')

test.each([
  ['as it is', POST],
  ['with a byte-order mark and CRLF', `\ufeff${POST.replaceAll('\n', '\r\n')}`],
  ['with the line ends of an old Mac', `${POST}\nA second.`.replaceAll('\n', '\r')],
  ['as UTF-16', Buffer.from(`\ufeff${POST}`, 'utf16le')],
  ['as big-endian UTF-16 with no mark', Buffer.from(POST, 'utf16le').swap16()],
  ['with keys in another case', POST.replace(/^\w+:/gm, (key) => key.toUpperCase())],
  ['with blank lines and spaces at its fences', `\n${POST.replaceAll('---', '---  ')}`],
  [
    'as TOML',
    '+++\nTitle = "Café “crème”"\ndate = 2026-03-01T23:30:00-08:00\ntags = ["a", "b"]\nauthors = ["The team"]\ntemplate = "page.html"\n+++\nFirst.',
  ],
])('a post %s gives the same card', (_, file) => expect(read(file)).toEqual(CARD))

test('a code page is not guessed: it is named, or asked for', () => {
  expect(() => read(windows1252)).toThrow(
    'Line 2 is not UTF-8. Save the file as UTF-8, or name its code page',
  )
  expect(read(windows1252, {}, 'windows-1252')).toEqual(CARD)
})

test('with no front matter, the first heading and paragraph stand in, without their markup', () => {
  const body =
    'import A from "./a"\n\n```sh\n# no title\n```\n\n# The *real* `<title>` {#id}\n\n![alt](a.png)\n\nSee [this](b) &amp;\n**that** <br>now.'
  expect(read(body)).toEqual({ title: 'The real <title>', description: 'See this & that now.' })
})

test('values stay as typed, and a card table wins over front matter, which wins over flags', () => {
  const post =
    '---\ntitle: 1.10\ntheme: light\nsite: own.test\ntemplate: blog-post\ncard:\n  theme: ember\n---'
  expect(requestOf(postOf(post), { site: 'flag.test', template: 'cover' })).toMatchObject({
    card: { title: '1.10', site: 'own.test' },
    theme: themes.ember,
    template: templates.cover,
  })
})

test.each([
  ['---\ntitle: a', 'The front matter opens with --- and never closes.'],
  ['---\ndate: x\ntitle: a: b\n---', /not valid YAML: .* at line 3/],
  ['+++\ntitle = a\n+++', 'not valid TOML at line 2'],
  ['---\ntitle: a\nTitle: b\n---', 'The front matter has "Title" twice'],
  ['{\n"title": "a"\n"b": 1\n}', /not valid JSON: .* at line \d/],
  ['---\ntitle: a\ncard:\n  size: huge\n---', 'There is no size "huge"'],
  [
    '---\ntitle: a\ncard:\n  format: pdf\n---',
    'There is no format "pdf". Choose one of: png, jpeg, webp, svg.',
  ],
])('%j is reported', (post, message) => expect(() => read(post)).toThrow(message))

test("a post's own `format: pdf` is its generator's, and not the card's", () =>
  expect(requestOf(postOf('---\ntitle: a\nformat: pdf\n---')).format).toBeUndefined())

test('posts refuses --format pdf, and sweeps the drafts that a killed run left', async () => {
  const folder = folderWith({
    'a.md': '# A',
    'og/a.png.99999999.tmp': '',
    'og/manifest.json.99999999.tmp': '',
  })
  expect((await gasfire(folder, 'posts', 'a.md', '-o', 'og', '--format', 'pdf')).stderr).toMatch(
    /^gasfire: There is no format/,
  )
  await gasfire(folder, 'posts', 'a.md', '-o', 'og')
  expect(readdirSync(join(folder, 'og')).sort()).toEqual(['a.png', 'manifest.json'])
})

test('posts mirrors folders, goes on past a bad post, skips what is unchanged, and writes a manifest', async () => {
  const folder = folderWith({
    'content/a/index.md': '---\ntitle: A & B\nlogo: /logo.svg\n---',
    'content/b c/index.md': '# Second',
    'content/bad.md': '---\ntitle: Bad\ncard:\n  theme: neon\n---',
    'public/logo.svg': readFileSync(samples.logo),
  })
  const run = () =>
    gasfire(folder, 'posts', 'content/**/*.md', '--out', 'public/og', '--base-url', 'https://x.test/og/')
  const manifest = () => JSON.parse(readFileSync(join(folder, 'public/og/manifest.json'), 'utf8')).posts

  const first = await run()
  expect(first).toMatchObject({ status: 1, stdout: expect.stringContaining('2 made, 0 unchanged, 1 failed') })
  expect(first.stderr).toMatch(/^content\/bad.md: There is no theme "neon".*\n3\/3 posts/m)
  expect(digest(readFileSync(join(folder, 'public/og/a/index.png')))).toBe(
    digest(await cardOf({ title: 'A & B', logo: samples.logo })),
  )
  expect(manifest()).toMatchObject({
    'content/a/index.md': { file: 'a/index.png', metaTags: expect.stringContaining('content="A &amp; B"') },
    'content/b c/index.md': { image: 'https://x.test/og/b%20c/index.png', width: 1200, height: 630 },
  })

  rmSync(join(folder, 'content/bad.md'))
  expect(await run()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('0 made, 2 unchanged, 0 failed'),
  })

  writeFiles(folder, { 'public/logo.svg': readFileSync(samples.avatar) })
  rmSync(join(folder, 'public/og/b c/index.png'))
  expect((await run()).stdout).toContain('2 made, 0 unchanged')
})

test("no card overwrites another, and nobody else's manifest is overwritten", async () => {
  const folder = folderWith({
    'posts/a.md': '# One',
    'posts/a.mdx': '# Two',
    'site/manifest.json': '{"name":"my app"}',
  })
  expect((await gasfire(folder, 'posts', 'posts', '-o', 'og')).stderr).toContain(
    'posts/a.mdx: Its card would overwrite that of posts/a.md',
  )
  expect((await gasfire(folder, 'posts', 'posts', '-o', 'site')).stderr).toContain(
    "is not a manifest of gasfire's",
  )
  expect(readdirSync(join(folder, 'site'))).toEqual(['manifest.json'])
})

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'og/manifest.json'), 'utf8')).posts

test('drafts are skipped and counted, and the card of a post that was published as one is withdrawn', async () => {
  const folder = folderWith({
    'posts/a.md': '# Out',
    'posts/b.md': '---\ntitle: Secret\ndraft: true\n---',
    'posts/_drafts/c.md': '# Secret too',
  })
  expect((await gasfire(folder, 'posts', 'posts', '-o', 'og', '--drafts')).stdout).toContain('3 made')
  expect(await gasfire(folder, 'posts', 'posts', '-o', 'og')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('0 made, 1 unchanged, 0 failed, 2 drafts skipped'),
  })
  expect(Object.keys(manifestIn(folder))).toEqual(['posts/a.md'])
  expect(readdirSync(join(folder, 'og'), { recursive: true }).sort()).toEqual([
    '_drafts',
    'a.png',
    'manifest.json',
  ])
})

test('a picture that we only guess at never fails a post, and one in the card table does', async () => {
  const folder = folderWith({
    'posts/a.md': '---\ntitle: A\nheroImage: gone.png\ntheme: black\n---',
    'posts/b.md': '---\ntitle: A\ncover: broken.png\n---',
    'posts/c.md': '---\ntitle: A\ncard:\n  image: gone.png\n---',
    'posts/broken.png': 'no picture',
  })
  const { stdout, stderr } = await gasfire(folder, 'posts', 'posts', '-o', 'og')
  expect(stdout).toContain('2 made, 0 unchanged, 1 failed')
  expect(stderr).toContain('posts/a.md: The picture gone.png was not found. The card goes without it.')
  expect(stderr).toMatch(/posts\/b.md: The image is unreadable.*goes without it/)
  expect(stderr).toContain('posts/c.md: The image is missing')
  expect(stderr).toContain('"theme" was taken for the site\'s own key')
  expect(digest(readFileSync(join(folder, 'og/b.png')))).toBe(digest(await cardOf({ title: 'A' })))
  expect((await gasfire(folder, 'posts', 'posts', '-o', 'og')).stdout).toContain('0 made, 2 unchanged')
})

test("a config's template takes its fields from posts and flags, and changing it redraws only its posts", async () => {
  const folder = folderWith({
    'gasfire.config.tsx': priceConfig('gold'),
    'posts/a.md': '---\ntitle: Kettle\ntemplate: offer\nprice: 12\n---',
    'posts/b.md': '---\ntitle: Kettle\ntemplate: offer\nprice: on request\n---',
    'posts/c.md': '# Plain',
  })
  const run = () => gasfire(folder, 'posts', 'posts', '-o', 'og', '--price', '9')
  expect((await run()).stdout).toContain('3 made')
  for (const [name, price] of [
    ['a', '12'],
    ['b', '9'],
  ]) {
    await gasfire(
      folder,
      'card',
      '--title',
      'Kettle',
      '--template',
      'offer',
      '--price',
      price,
      '-o',
      'one.png',
    )
    expect(digest(readFileSync(join(folder, `og/${name}.png`)))).toBe(
      digest(readFileSync(join(folder, 'one.png'))),
    )
  }
  writeFiles(folder, { 'gasfire.config.tsx': priceConfig('tomato') })
  expect((await run()).stdout).toContain('2 made, 1 unchanged')
})
