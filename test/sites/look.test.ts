import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { PictureFailure } from '../../src/pictures/failure.ts'
import { contrast } from '../../src/raster/colour.ts'
import { lookOf } from '../../src/sites/look/look.ts'
import { LORA, page } from './pages.ts'

const BODY =
  '<header class=top><a href=/>Crumb</a></header><main class=sheet><h1>Rye</h1><p>A dark loaf.</p></main>'

function look(html, files = {}) {
  const read = async ({ pathname }) =>
    pathname in files ? Buffer.from(files[pathname]) : Promise.reject(new PictureFailure('is missing'))
  return lookOf(Buffer.from(html), 'https://crumb.test/a/', {
    has: ({ host }) => host === 'crumb.test',
    read,
  })
}

const styled = (css, head = '', files = {}) =>
  look(page('Rye', `<link rel=stylesheet href=../css/site.css>${head}`, BODY), {
    '/css/site.css': css,
    ...files,
  })

test('theme-colour.html is light and in Georgia, with its theme-color as the accent', async () =>
  expect(await look(readFileSync(new URL('inputs/site/theme-colour.html', import.meta.url)))).toEqual({
    colors: { bg: '#ffffff', fg: '#111111', accent: '#2457c5' },
    fonts: expect.arrayContaining([{ name: 'Site', path: '/_gasfire/2/gelasio-700.ttf', weight: 700 }]),
    warnings: [],
  }))

test.each([
  ['', '#ffffff'],
  ['html{background:#000} .sheet{background:url(a.png) #102030 no-repeat}', '#102030'],
  ['body{background:#000} main{background:rgb(255 255 255 / 20%)}', '#333333'],
  ['body{background:linear-gradient(#000, #204060)}', '#102030'],
  [':root{--a:16 32 48;--b:rgb(var(--a))} body{background-color:var(--b, red)}', '#102030'],
  [':root{color-scheme:dark}', '#121212'],
  [
    'body{background:light-dark(#fafafa, #000)} @media (prefers-color-scheme:dark){body{background:#000}}',
    '#fafafa',
  ],
  [
    '@media (min-width:60em){body{background:#eee}} @media (max-width:600px),print{body{background:#000}}',
    '#eeeeee',
  ],
  [
    '.dark body, body:hover, .other{background:#000} /* body{background:#000} */ a::after{content:"}"}',
    '#ffffff',
  ],
  ['body{background:#eee} @layer base{html body{background:#000}}', '#eeeeee'],
  ['body{background:#eee!important} html body{background:#000}', '#eeeeee'],
  ['body{& > main{background:#eee}}', '#eeeeee'],
  ['@import url("dark.css") screen; @import "site.css";', '#102030'],
  ['body{background:url(night.jpg);color:#fff}', '#121212'],
])('the ground of %j is %s, and the text shows on it', async (css, bg) => {
  const { colors } = await styled(css, '', { '/css/dark.css': 'body{background:#102030}' })
  expect(colors.bg).toBe(bg)
  expect(contrast(colors.fg, bg)).toBeGreaterThanOrEqual(7)
})

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h9v9z"/><path d="M0 0v9h5z" fill="#7030a0"/></svg>'

test.each([
  ['theme-color', 'a{color:#c00}', '<meta name=theme-color content=#06c>', '#0066cc'],
  [
    'a link, if theme-color is the ground',
    'a{color:#c00}',
    '<meta name=theme-color content=#fff>',
    '#cc0000',
  ],
  ['a brand variable', ':root{--color-brand:#06c;--primary-dark:#003} a{color:#c00}', '', '#0066cc'],
  ['a link, over a variable of Bootstrap’s', ':root{--bs-primary:#0d6efd} main a{color:#c00}', '', '#cc0000'],
  ['the header', '.top{background:#075} a{color:#333}', '', '#007755'],
  ['the logo', 'a{color:#333}', '<link rel=icon href=/icon.svg>', '#7030a0'],
  ['the text, on a site with no colour', 'body{color:#222}', '', '#222222'],
])('the accent is from %s', async (_, css, head, accent) =>
  expect((await styled(css, head, { '/icon.svg': ICON })).colors.accent).toBe(accent),
)

test('pale text and a pale accent are made readable', async () => {
  const { bg, fg, accent } = (await styled('body{color:#999} a{color:#fd0}')).colors
  expect(Math.min(contrast(fg, bg), contrast(accent, bg))).toBeGreaterThanOrEqual(4.5)
})

test('of a light sheet and a dark one, the light one counts', async () => {
  const head = '<link rel=stylesheet href=/light.css><link rel=stylesheet href=/dark.css>'
  const files = { '/light.css': 'body{background:#eee}', '/dark.css': 'body{background:#000}' }
  expect((await styled('', head, files)).colors.bg).toBe('#eeeeee')
})

test.each([
  ['use(localStorage.getItem("theme")||"dark")', '#000000'],
  ['use(localStorage.getItem("theme")||(prefers.matches?"dark":"light"))', '#ffffff'],
])('with the script %s, the ground is %s', async (script, bg) =>
  expect((await styled('[data-theme=dark]{background:#000}', `<script>${script}</script>`)).colors.bg).toBe(
    bg,
  ),
)

const face = (file, more) =>
  `@font-face{font-family:"Lora";src:url(a.eot),url(../${file}) format("woff2");${more}}`

test("the heading's font is the file that a browser would take, and the text's is ours unless the site has one", async () => {
  const faces =
    face('regular.woff2', '') +
    face('italic.woff2', 'font-weight:600;font-style:italic') +
    face('greek.woff2', 'font-weight:600;unicode-range:U+370-3FF') +
    face('latin.woff2', 'font-weight:600;unicode-range:U+0-FF')
  const files = { '/latin.woff2': LORA, '/regular.woff2': LORA }
  const pathsOf = async (css) =>
    (await styled(faces + css, '', files)).fonts?.map(({ path, weight }) => `${weight} ${path}`)
  const bold = '700 https://crumb.test/latin.woff2'
  expect(await pathsOf('h1{font:600 2rem/1.2 Absent,Lora,serif}')).toEqual([
    bold,
    expect.stringMatching(/^400 .*inter/),
  ])
  expect(await pathsOf('body{font-family:lora}')).toEqual([bold, '400 https://crumb.test/regular.woff2'])
  expect(await pathsOf('body{font-family:system-ui,Lora}')).toBeUndefined()
})

test.each([
  ['body{font-family:Georgia,serif}', 'gelasio-700 tinos-700 gelasio-400 tinos-400'],
  ['h1{font:400 2rem "Hosted Elsewhere",serif}', 'tinos-400 inter-0-400'],
  ['body{font-family:Helvetica}h1{font-family:ui-monospace}', 'jetbrains-mono-700 arimo-400'],
  ['body{font-family:"Segoe UI",Arial}', undefined],
  ['body{font-family:Inter,Helvetica,sans-serif}', undefined],
])('a site with %s gets the bundled typefaces %s', async (css, files) => {
  const { fonts } = await styled(css)
  expect(fonts?.map(({ path }) => /([^/]+)\.ttf$/.exec(path)[1]).join(' ')).toBe(files)
})

test('what cannot be read gives way to the default, with a warning', async () => {
  const css = `${face('a.woff2', '')} h1{font-family:Lora}`
  expect(await styled(css, '', { '/a.woff2': '<!doctype html>' })).toMatchObject({
    fonts: undefined,
    warnings: [expect.stringMatching(/^The font \/a.woff2 .*web page/)],
  })
  const linking = (href) => look(page('Rye', `<link rel=stylesheet href=${href}>`))
  const fallen = (warning) => ({ warnings: [warning, 'The cards have the default colours.'] })
  expect(await linking('/gone.css')).toEqual(fallen('The style sheet /gone.css is missing.'))
  expect(await linking('//cdn.test/a.css')).toEqual(
    fallen('Style sheets on other hosts were not read: cdn.test.'),
  )
  expect(await styled('body{color:red}'.repeat(50_000))).toEqual(
    fallen('The style sheets are too complex to be read.'),
  )
})

// Each took minutes, or hundreds of megabytes.
test.each([
  ['url(', '', ''],
  ['url(data:', '', ''],
  [' ', '@layer a', 'b;'],
  ['[', 'p', '{color:red}'],
  ['a;', '', '', 'too complex'],
  ['a{}', '', '', 'too complex'],
])('a megabyte of %j is read to an end', async (piece, before, after, warning) => {
  const { warnings } = await styled(before + piece.repeat(2 ** 20 / piece.length) + after)
  if (warning) expect(warnings[0]).toContain(warning)
})

test('a list of too many selectors is not spelled out', async () =>
  expect((await styled(`${'a,'.repeat(30_000)}p{color:red}`)).warnings[0]).toContain('too complex'))
