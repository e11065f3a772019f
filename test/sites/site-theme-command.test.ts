import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cardOf } from '../support/cards.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith, writeFiles } from '../support/folders.ts'
import { decoded, digest } from '../support/images.ts'
import { LORA, page, STYLED_SITE, scraped } from './pages.ts'

const site = (folder, ...flags) =>
  gasfire(folder, 'site', 'dist', '--base-url', 'https://crumb.test/', ...flags)
const textOf = (folder, path) => readFileSync(join(folder, path), 'utf8')
const tagsOf = (folder, path) => scraped(textOf(folder, `dist/${path}`))
const cardAt = async (folder, path) =>
  readFileSync(join(folder, 'dist', new URL((await tagsOf(folder, path)).ogImage[0].url).pathname))

function withInputs(kind, as) {
  const folder = folderWith()
  cpSync(new URL(`inputs/${kind}`, import.meta.url), join(folder, as), { recursive: true })
  return folder
}

test('site takes the look once for all its processes, and the config that it prints pins and changes it', async () => {
  const pages = Array.from({ length: 31 }, (_, at) => [
    `dist/${at}.html`,
    page('Rye - Crumb', STYLED_SITE.head),
  ])
  const folder = folderWith({
    ...Object.fromEntries(pages),
    'dist/site.css': STYLED_SITE.css,
    'dist/lora.woff2': LORA,
  })
  const { stdout } = await site(folder, '--theme', 'site', '--jobs', '2')
  const [config] = /^export default.*^\}$/ms.exec(stdout)
  expect(config).toContain("colors: { bg: '#fdf6e3', fg: '#222222', accent: '#a03000' }")
  expect(config).toContain("path: '/lora.woff2'")
  expect((await decoded(await cardAt(folder, '0.html'))).at(5, 5)).toEqual([0xfd, 0xf6, 0xe3, 255])

  writeFiles(folder, { 'gasfire.config.ts': config, 'dist/site.css': 'body{background:#000}' })
  expect((await site(folder, '--jobs', '1')).stdout).toContain('0 changed, 31 unchanged')
  writeFiles(folder, {
    'gasfire.config.ts': "export default { brand: { theme: 'site', colors: { accent: 'gold' } } }",
  })
  expect((await site(folder, '--jobs', '1')).stdout).toContain(
    "{ bg: '#000000', fg: '#f7f8fa', accent: 'gold' }",
  )
})

test('the look comes from a page that has one, though most have none', async () =>
  expect((await site(withInputs('site', 'dist'), '--theme', 'site', '--dry-run')).stdout).toContain(
    "{ bg: '#ffffff', fg: '#111111', accent: '#2457c5' }",
  ))

test('a font that proves damaged costs no card, and is remarked on', async () => {
  const damaged = Buffer.from(LORA).fill(7, 200)
  const files = { 'dist/site.css': STYLED_SITE.css, 'dist/lora.woff2': damaged }
  const folder = folderWith({
    ...files,
    'dist/a.html': page('Rye', `${STYLED_SITE.head}<meta name=gasfire:theme content=site>`),
  })
  expect(await site(folder)).toMatchObject({ status: 0, stderr: expect.stringContaining('damaged') })
  expect(digest(await cardAt(folder, 'a.html'))).toBe(
    digest(await cardOf({ title: 'Rye', site: 'crumb.test', ...STYLED_SITE.colors })),
  )
})

test('site uses what its pages share, clears a value, and leaves an excluded page and its card as they are', async () => {
  const folder = withInputs('site', 'dist')
  writeFiles(folder, {
    'dist/old/a.html': page('A', '<meta name=date content=2024-03-05>'),
    'dist/b/print.html': page('B'),
  })
  await site(folder, '--date', '', '--exclude', 'print.html')
  expect(await tagsOf(folder, 'dash-suffix-heading-differs.html')).toMatchObject({
    ogTitle: 'Oven Setup',
    ogSiteName: 'Crumb',
  })
  expect(digest(await cardAt(folder, 'build-date.html'))).toBe(
    digest(
      await cardOf({
        title: 'Flour types',
        description: 'A reference page that shows no date.',
        site: 'Crumb',
      }),
    ),
  )
  expect((await tagsOf(folder, 'old/a.html')).ogType).toBe('website')
  expect(textOf(folder, 'dist/b/print.html')).toBe(page('B'))

  const excluding = ['dist/old', 'b/*.html', 'typo'].flatMap((pattern) => ['--exclude', pattern])
  const { stdout, stderr } = await site(folder, '--date', '', ...excluding)
  expect(stdout).toBe('0 changed, 10 unchanged, 2 skipped, 0 failed.\nSkipped: 2 excluded.\n')
  expect(stderr).toContain('--exclude "typo" matches nothing.')
  expect((await cardAt(folder, 'old/a.html')).length).toBeGreaterThan(0)
})

test('posts skips a stub, leaves out what is excluded, shows a wide cover whole, and reports', async () => {
  const folder = withInputs('posts', 'posts')
  const posts = (...flags) => gasfire(folder, 'posts', 'posts', '-o', 'public/og', ...flags)
  expect(await posts()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('js-draft.md: The front matter is in JavaScript'),
  })
  expect(await posts('--exclude', 'js-*.md', '--report', 'report.html')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('0 made, 3 unchanged, 0 failed, 1 with no title skipped, 1 excluded.'),
  })
  expect(textOf(folder, 'report.html')).toMatch(/src="public\/og\/han-break.*no description.*colon.*stub.md/s)

  // The cover's white lettering has blue on both sides of it.
  const file = readdirSync(join(folder, 'public/og')).find((name) => name.startsWith('wide-cover'))
  const { at } = await decoded(readFileSync(join(folder, 'public/og', file)))
  const lettered = (x) => Array.from({ length: 630 }, (_, y) => at(x, y)[0]).some((red) => red > 180)
  const columns = Array.from({ length: 420 }, (_, x) => lettered(780 + x))
  expect(
    [columns.indexOf(true), 419 - columns.lastIndexOf(true)].map((margin) => margin > 12 && margin < 30),
  ).toEqual([true, true])
})

test('a dry run sweeps the drafts beside its report, and none in the site', async () => {
  const drafts = [`report-cards/card-${'0'.repeat(20)}.png.99999999.tmp`, 'dist/a.html.99999999.tmp']
  const folder = folderWith({ 'dist/a.html': page('A'), [drafts[0]]: '', [drafts[1]]: '' })
  await site(folder, '--dry-run', '--report', 'report.html')
  expect(drafts.map((path) => existsSync(join(folder, path)))).toEqual([false, true])
})

test.each([
  ['dist/report.html', 'would be published'],
  ['notes.html', "is not a report of gasfire's"],
  ['.', '--report takes a file'],
])('--report %s is refused before anything is drawn', async (report, message) => {
  const folder = folderWith({ 'dist/a.html': page('A'), 'notes.html': 'Mine' })
  expect((await site(folder, '--report', report)).stderr).toContain(message)
  expect(existsSync(join(folder, 'dist/og'))).toBe(false)
})
