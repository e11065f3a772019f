import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cardOf, samples } from '../support/cards.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith, writeFiles } from '../support/folders.ts'
import { digest } from '../support/images.ts'
import { BULK, LEGACY_PAGES, lessOurTags, page, scraped } from './pages.ts'
import { priceConfig } from './price-config.ts'

const BASE = 'https://kettle.test/blog/'
const site = (folder, ...flags) => gasfire(folder, 'site', '.', '--base-url', BASE, ...flags)
const textOf = (folder, path) => readFileSync(join(folder, path), 'utf8')
const cardUrlOf = async (folder, path) => (await scraped(textOf(folder, path))).ogImage[0].url
const cardDigest = async (folder, path) =>
  digest(readFileSync(join(folder, (await cardUrlOf(folder, path)).slice(BASE.length))))

function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  )
  return files.map((path) => [
    path,
    statSync(join(folder, path)).mtimeMs,
    digest(readFileSync(join(folder, path))),
  ])
}

test('each page gets a card and the tags that it lacks, and keeps every other byte', async () => {
  const files = {
    'a b/index.html': page(
      'Q&amp;A "é" | Kettle',
      '<link rel=icon href="../icon.svg"><meta property="og:description" content="Its own.">',
    ).replaceAll('\n', '\r\n'),
    'min.html': '<!doctype html><title>Minified</title><link rel=icon href=/gone.png><p>Text',
    'own.html': page('Own', '<meta property="og:image" content="https://kettle.test/own.png">'),
    'off.html': page('Off', '<meta name="gasfire" content="off">'),
    'moved.html': page('Moved', '<meta http-equiv="refresh" content="0; url=/">'),
    '404.html': page('Lost'),
    'issues/404/index.html': page('Issue 404'),
    'fragment.html': '<li>One',
    'bad.html': page('Bad', '<meta name="gasfire:theme" content="neon">'),
  }
  const folder = folderWith({ ...files, 'icon.svg': readFileSync(samples.logo) })
  chmodSync(join(folder, 'min.html'), 0o640)

  const untouched = snapshot(folder)
  expect((await site(folder, '--dry-run')).stdout).toContain('3 to change')
  expect(snapshot(folder)).toEqual(untouched)

  const { status, stdout, stderr } = await site(folder)
  expect([status, stdout.split('\n')[0]]).toEqual([1, '3 changed, 0 unchanged, 5 skipped, 1 failed.'])
  expect(stderr).toMatch(/^bad.html: There is no theme "neon".*^min.html: The logo is missing.*9\/9 pages/ms)
  for (const [path, html] of Object.entries(files)) expect(lessOurTags(textOf(folder, path))).toBe(html)
  expect(textOf(folder, 'min.html')).toMatch(/gone.png><meta .*><p>Text$/)
  expect(statSync(join(folder, 'min.html')).mode & 0o777).toBe(0o640)
  expect(textOf(folder, 'a b/index.html').match(/og:description/g)).toHaveLength(1)
  expect(await scraped(textOf(folder, 'a b/index.html'))).toMatchObject({
    ogTitle: 'Q&A "é"',
    ogSiteName: 'Kettle',
    ogUrl: `${BASE}a%20b/`,
    ogImage: [{ width: '1200', height: '630' }],
    twitterCard: 'summary_large_image',
  })
  expect(await cardDigest(folder, 'a b/index.html')).toBe(
    digest(await cardOf({ title: 'Q&A "é"', description: 'Its own.', site: 'Kettle', logo: samples.logo })),
  )

  const done = snapshot(folder)
  expect((await site(folder)).stdout).toContain('0 changed, 3 unchanged')
  expect(snapshot(folder)).toEqual(done)
})

test("a card's URL changes with its picture and with nothing else, and the old card goes", async () => {
  const files = {
    'a.html': page('A', '<link rel=icon href=icon.svg>'),
    'b.html': page('B'),
    'og/mine.png': '',
  }
  const folder = folderWith({ ...files, 'icon.svg': readFileSync(samples.logo) })
  const urls = async () => {
    await site(folder)
    return Promise.all(['a.html', 'b.html'].map((path) => cardUrlOf(folder, path)))
  }
  const first = await urls()
  writeFiles(folder, { ...files, 'icon.svg': readFileSync(samples.logo) })
  expect(await urls()).toEqual(first)

  const retitled = textOf(folder, 'b.html').replace('<title>B', '<title>C')
  writeFiles(folder, { 'icon.svg': readFileSync(samples.avatar), 'b.html': retitled })
  expect(new Set([...first, ...(await urls())]).size).toBe(4)
  expect((await scraped(textOf(folder, 'b.html'))).ogTitle).toBe('C')
  expect(readdirSync(join(folder, 'og'))).toHaveLength(3)
})

test('--replace takes the place of an image, and tags are written in the encoding of their page', async () => {
  const legacy = LEGACY_PAGES.filter(({ type }) => !type)
  const own = '<meta property="og:image" content="a.png"><meta name="twitter:card" content="summary">'
  const script = '<script><!--\ndocument.write("<script></script>")\n--></script>'
  const folder = folderWith({
    'own.html': page('Own', own),
    'old.html': page('Old', script),
    ...Object.fromEntries(legacy.map(({ file }, at) => [`${at}.html`, file])),
  })
  await site(folder, '--replace')
  expect(lessOurTags(textOf(folder, 'own.html'))).toBe(page('Own'))
  expect(textOf(folder, 'old.html')).toContain(`data-gasfire="">${script}`)
  for (const [at, { file, encoding, title }] of legacy.entries()) {
    const decode = (bytes) => new TextDecoder(encoding).decode(bytes, { stream: true })
    const html = decode(readFileSync(join(folder, `${at}.html`)))
    expect([(await scraped(html)).ogTitle, lessOurTags(html)]).toEqual([title, decode(file)])
  }
})

test('the tags are within the first 32 KB and before any large style or script, and stay there', async () => {
  const files = Object.fromEntries(
    Object.entries(BULK).map(([kind, bulk]) => [`${kind}.html`, page('A', bulk)]),
  )
  const folder = folderWith(files)
  await site(folder)
  for (const [path, html] of Object.entries(files)) {
    const tagged = textOf(folder, path)
    expect([lessOurTags(tagged), await cardUrlOf(folder, path)]).toEqual([
      html,
      expect.stringContaining(BASE),
    ])
    expect(tagged.lastIndexOf('data-gasfire')).toBeLessThan(path === 'links.html' ? 32_000 : 2000)
  }
  expect((await site(folder)).stdout).toContain('0 changed, 5 unchanged')
})

test("a run sweeps the drafts that a killed one left, but not a running one's, nor anyone else's", async () => {
  const left = ['a/b.html.99999999.tmp', `og/card-${'0'.repeat(20)}.png.99999999.tmp`]
  const others = [`a/b.html.${process.pid}.tmp`, 'notes.txt.99999999.tmp', 'a/b.html.tmp']
  const folder = folderWith({ 'a/b.html': page('B') })
  writeFiles(folder, Object.fromEntries([...left, ...others].map((path) => [path, ''])))
  await site(folder)
  expect([...left, ...others].filter((path) => existsSync(join(folder, path)))).toEqual(others)
})

test("several processes draw with the config's template, and changing it redraws its pages", async () => {
  const offer = (price) =>
    `<meta name="gasfire:template" content="offer"><meta name="gasfire:price" content="${price}">`
  const pages = Array.from({ length: 32 }, (_, at) => [`${at}.html`, page('Kettle', at < 2 ? offer(at) : '')])
  const folder = folderWith({ ...Object.fromEntries(pages), 'brand.tsx': priceConfig('gold') })
  const run = async () => (await site(folder, '--config', 'brand.tsx', '--jobs', '2')).stdout
  expect(await run()).toContain('32 changed')
  await gasfire(
    folder,
    ...'card --config brand.tsx --template offer --title Kettle --price 1 -o 1.png'.split(' '),
  )
  expect(await cardDigest(folder, '1.html')).toBe(digest(readFileSync(join(folder, '1.png'))))
  writeFiles(folder, { 'brand.tsx': priceConfig('tomato') })
  expect(await run()).toContain('2 changed, 30 unchanged')
})

test.each([
  [['.'], 'Give one built site and its URL'],
  [['dist', '--base-url', BASE], 'There is no folder dist'],
  [['.', '--base-url', '/blog'], '--base-url is "/blog"'],
  [['.', '--base-url', BASE, '--cards', '../og'], 'must be a folder inside the site'],
  [['.', '--base-url', BASE, '--format', 'pdf'], 'There is no format "pdf"'],
  [['.', '--base-url', BASE], 'has no HTML page'],
])('site %j is refused', async (args, message) =>
  expect(await gasfire(folderWith(), 'site', ...args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  }),
)
