import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { parseFlags } from '../../src/cli/render/flags.ts'
import { emptyIsolateCache } from '../../src/isolate-cache.ts'
import { html, ImageResponse, render } from '../../src/og.ts'
import { gasfire } from '../support/cli.ts'
import { drawn, SMALL } from '../support/drawn.ts'
import { folderWith } from '../support/folders.ts'
import { packageFile } from '../support/fonts.ts'
import { googleFonts } from '../support/google-fonts.ts'
import { decoded, digest } from '../support/images.ts'

const [google, lenient] = await Promise.all([googleFonts(), googleFonts({ skipsMissing: true })])
const webFonts = google.url
let cache
beforeEach(() => {
  cache = folderWith({})
  vi.stubEnv('GASFIRE_CACHE_DIR', cache)
  emptyIsolateCache()
  for (const service of [google, lenient]) Object.assign(service, { isDown: false }).forget()
})
afterAll(() => Promise.all([google.close(), lenient.close(), vi.unstubAllEnvs()]))

const poppins = (name = '400-normal') => packageFile(`@fontsource/poppins/files/poppins-latin-${name}.woff2`)
const lora = packageFile('@fontsource-variable/lora/files/lora-latin-wght-normal.woff2')
const markup = (family, css = '', text = 'Autumn') =>
  `<p style="font-size: 40px; font-family: ${family}; ${css}">${text}</p>`
const words = (...given) => html(markup(...given))
const given = async (data, css) => (await drawn(words('A', css), { fonts: [{ name: 'A', data }] })).digest

test('a family is fetched in the weights, slants and ranges in use', async () => {
  const design = html`<div style="font-family: Poppins"><h1>Łódź</h1><i>a</i></div>`
  expect((await drawn(design, { webFonts })).warnings).toEqual([])
  expect(google.sheets.sort()).toEqual([
    'Poppins:ital,wght@0,400',
    'Poppins:ital,wght@0,700',
    'Poppins:ital,wght@1,400',
  ])
  expect(google.files.sort()).toEqual(
    ['latin-400-italic', 'latin-400-normal', 'latin-700-normal', 'latin-ext-700-normal'].map(
      (name) => `poppins-${name}`,
    ),
  )
})

test('an element with no text of its own fetches no weight', async () => {
  await drawn(html`<div style="font-family: Poppins"><h1>a</h1></div>`, { webFonts })
  expect(google.files).toEqual(['poppins-latin-700-normal'])
})

test("JSX with @vercel/og's defaults gets its family too", async () => {
  const design = { type: 'p', props: { style: { fontFamily: 'Lora' }, children: 'Autumn' } }
  const { digest } = await drawn(design, { fonts: [{ name: 'Lora', data: lora }] })
  expect((await drawn(design, { webFonts })).digest).toBe(digest)
})

const STYLES = [
  ['Lora', 'font-weight: 550', lora],
  ['Lora', 'font-weight: 900', lora],
  ['Lora', 'font-weight: 100', lora],
  ['Poppins', 'font-weight: 550', poppins('600-normal')],
  ["'PT Serif'", 'font-weight: 500', poppins()],
  ["'PT Serif'", 'font-weight: 600; font-style: italic', poppins('700-italic')],
  ['Bebas Neue', 'font-weight: 700; font-style: italic', poppins()],
  ['Noto Sans JP', 'font-weight: 900', poppins('900-normal')],
  ['Buda', '', poppins('300-normal')],
  ['pt serif', '', poppins()],
  ["'BEBAS NEUE'", '', poppins()],
]

test.each([
  ['refuses', google],
  ['skips', lenient],
])('a service that %s a missing weight gives the nearest style, as CSS chooses it', async (_, { url }) => {
  for (const [family, css, file] of STYLES) {
    const { digest, warnings } = await drawn(words(family, css), { webFonts: url })
    expect([family, css, digest, warnings]).toEqual([family, css, await given(file, css), []])
  }
})

test("the axes that a design sets are asked for in the API's order, and dropped if the family lacks them", async () => {
  const css = "font-stretch: 75%; font-variation-settings: 'FILL' 1, 'opsz' 48"
  expect((await drawn(words('Poppins', css), { webFonts })).warnings).toEqual([])
  expect(google.sheets).toEqual(['Poppins:ital,opsz,wdth,wght,FILL@0,48,75,400,1', 'Poppins:ital,wght@0,400'])
})

test.each([
  ['it is off', words('Lora'), { webFonts: false }],
  ['the family is given', words('Lora'), { webFonts, fonts: [{ name: 'Lora', data: lora }] }],
  ['an earlier family has the letters', words('A, Lora'), { webFonts, fonts: [{ name: 'A', data: lora }] }],
  ['the family is bundled', words('Inter, Lora'), { webFonts }],
  ['a system stack names it', words('system-ui, Roboto, Lora', '', 'Осень'), { webFonts }],
  ['no text is set in it', html`<div style="font-family: Lora; height: 9px"></div>`, { webFonts }],
])('nothing is fetched if %s', async (_, design, options) => {
  const fetch = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('No fetch is expected.'))
  onTestFinished(() => fetch.mockRestore())
  await drawn(design, options)
  expect(fetch).not.toHaveBeenCalled()
})

test('true means Google Fonts, whatever imageHosts says', async () => {
  const fetch = vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response('', { status: 503 }))
  onTestFinished(() => fetch.mockRestore())
  await drawn(words("'Open Sans'"), { webFonts: true, imageHosts: [] })
  expect(fetch.mock.calls.map(([url]) => `${url}`)).toEqual([
    'https://fonts.googleapis.com/css2?family=Open+Sans:ital,wght@0,400',
  ])
})

async function headersOf(design) {
  const { headers } = await new ImageResponse(design, { ...SMALL, webFonts })
  return [headers.get('X-Image-Warning'), headers.get('Cache-Control').split('=')[1]]
}

test('an unknown family is named, gives way to the next, and is not asked for by every card', async () => {
  const design = words('Nonesuch, Lora')
  const warning = `the font family "Nonesuch" is not on ${google.hosts[0]}: check its spelling, or give its file in fonts`
  expect(await headersOf(design)).toEqual([warning, '60'])
  google.forget()
  expect(await drawn(design, { webFonts })).toMatchObject({ digest: await given(lora), warnings: [warning] })
  expect(google.sheets).toEqual([])
})

test('the system fonts behind a family that exists cost a letter that it lacks no warning', async () => {
  const { warnings } = await drawn(words('Poppins, Palatino, cursive', '', 'Осень'), { webFonts })
  const families = new Set(google.sheets.map((asked) => asked.split(':')[0]))
  expect([warnings, [...families]]).toEqual([[], ['Poppins', 'Palatino']])
})

test("a name that holds the API's syntax is not sent", async () => {
  const { warnings } = await drawn(words("'Lora:wght@700&family=Poppins'"), { webFonts })
  expect([warnings.length, google.sheets]).toEqual([1, []])
})

test('a service that is down gives a warning and a short life, until it is back', async () => {
  google.isDown = true
  expect(await headersOf(words('Lora'))).toEqual([
    expect.stringMatching(/"Lora" could not be had.*503/),
    '60',
  ])
  google.isDown = false
  expect(await headersOf(words('Lora'))).toEqual([null, '31536000'])
})

test('files are kept on disk: a new process asks for none, and years later needs none', async () => {
  const design = words('Lora', 'font-weight: 900')
  const { digest } = await drawn(design, { webFonts })
  google.forget()
  emptyIsolateCache()
  expect([(await drawn(design, { webFonts })).digest, google.sheets, google.files]).toEqual([digest, [], []])
  emptyIsolateCache()
  google.isDown = true
  vi.setSystemTime(Date.now() + 1e11)
  onTestFinished(() => vi.useRealTimers())
  expect(await drawn(design, { webFonts })).toMatchObject({ digest, warnings: [] })
})

test('a damaged file on disk is fetched again, and a folder that cannot be written costs no card', async () => {
  const { digest } = await drawn(words('Lora'), { webFonts })
  const folder = join(cache, 'files/v1')
  const paths = readdirSync(folder).map((name) => join(folder, name))
  for (const path of paths) writeFileSync(path, readFileSync(path).subarray(0, -9))
  for (const cacheFolder of [cache, paths[0]]) {
    vi.stubEnv('GASFIRE_CACHE_DIR', cacheFolder)
    emptyIsolateCache()
    google.forget()
    expect(await drawn(words('Lora'), { webFonts })).toMatchObject({ digest, warnings: [] })
    expect([google.sheets.length, google.files.length]).toEqual([1, 1])
  }
})

test.each(['bunny', 'http://fonts.example/css2', 7])('webFonts: %j is refused', async (value) => {
  await expect(render(words('Lora'), { webFonts: value })).rejects.toThrow(
    /webFonts is .* must be true, or an https URL/,
  )
})

const digestOf = async (folder, name) => digest((await decoded(readFileSync(join(folder, name)))).data)
const SIZE = ['--width', '300', '--height', '150']

test('--web-fonts works offline the second time, and --font names a file', async () => {
  const folder = folderWith({
    'a.html': markup('Lora'),
    'p.woff2': poppins(),
    'a=b.woff2': lora,
    'node_modules/a': '',
  })
  const run = async (out, ...flags) => [
    (await gasfire(folder, 'render', ...flags, 'a.html', ...SIZE, '-o', out)).stderr,
    await digestOf(folder, out),
  ]
  const first = await run('1.png', '--web-fonts', google.url.replace('/css2', ''))
  google.isDown = true
  const others = await Promise.all([
    run('2.png', `--web-fonts=${webFonts}`),
    run('3.png', '--font', 'p.woff2', '--font', 'Lora=a=b.woff2', '--web-fonts', webFonts),
  ])
  expect([first, ...others]).toEqual(Array(3).fill(['', await given(lora)]))
})

test('--web-fonts alone means Google Fonts, and takes no file for its value', () => {
  const file = join(folderWith({ 'a.html': '' }), 'a.html')
  expect(parseFlags(['--web-fonts', file]).options.webFonts).toBe('https://fonts.googleapis.com/css2')
  expect(() => parseFlags(['--web-fonts=bunny', file])).toThrow(
    '--web-fonts is "bunny", and must have no value',
  )
})

test.each([
  ['the config', { 'gasfire.config.js': `export default { webFonts: '${webFonts}' }` }, []],
  ['the flag', {}, ['--web-fonts', webFonts]],
])("%s gives a template's file its family", async (_, files, flags) => {
  const folder = folderWith({ ...files, 'card.html': markup('Lora', '', '{{ title }}') })
  const { stderr } = await gasfire(folder, 'card', '--template', 'card.html', '--title', 'a', ...flags)
  expect([stderr, google.files]).toEqual(['', ['lora-latin-wght-normal']])
})
