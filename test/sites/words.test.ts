import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createDesign } from '../../src/cards/design.ts'
import { settle } from '../../src/sites/guesses.ts'
import { pageOf, startScan } from '../../src/sites/page.ts'
import { sourcesOfPage } from '../../src/sites/page-sources.ts'
import { textsOf } from '../../src/sites/page-texts.ts'
import { siteWordsOf } from '../../src/sites/shared-words.ts'
import { hasWords } from '../../src/sites/summary.ts'
import { folderWith } from '../support/folders.ts'
import { page } from './pages.ts'
import { postOf, said } from './post-card.ts'

const input = (path) => readFileSync(new URL(`inputs/${path}`, import.meta.url))
const described = (text) => `<meta name=description content="${text}">`

function scanOf(html) {
  const scan = startScan()
  scan.write(Buffer.from(html))
  scan.end()
  return scan
}

/** The pages of one site, whose first is its home. */
function readAll(...pages) {
  const texts = pages.map((html) => textsOf(scanOf(html)))
  const words = siteWordsOf(texts, texts[0])
  return pages.map((html, at) => pageOf(scanOf(html), at === 0 ? '/' : `/${at}`, words))
}

test.each([
  [
    'site-name-in-first-h1',
    { title: 'Feeding a starter', site: 'The Bread Book', description: 'Feed it daily.' },
  ],
  [
    'first-paragraph',
    { description: 'Fold the dough towards you three times, then let it rest under a cloth.' },
  ],
  ['description-is-markup', { description: 'Cut the loaf once, at a shallow angle.' }],
  ['description-is-markdown', { description: 'A clock that rings for a Loaf.' }],
  ['zero-width-space', { title: 'loaf_hydration_percentage', description: undefined }],
])('%s.html, read alone, says %j', (name, words) =>
  expect(pageOf(scanOf(input(`site/${name}.html`)))).toMatchObject(words),
)

test.each([
  ['<div id=sidebar><h1>Contents</h1></div><h1>Lids</h1>'],
  ['<header><h1>Kettle</h1></header><h2>Lids</h2>'],
  ['<div><h1>Kettle</h1></div><main><h1>Lids</h1></main>'],
  ['<header><h1>Lids</h1></header><article><h1>Steam</h1></article>'],
])('in %s, the heading of the site or its menu is not the title', (body) =>
  expect(pageOf(scanOf(page('Lids - Kettle', '', body)))).toMatchObject({ title: 'Lids', site: 'Kettle' }),
)

test("a dialog's heading names neither the page nor its site", () =>
  expect(pageOf(scanOf(page('Lids', '', '<nav><div role=dialog><h1>Search</h1></div></nav>')))).toMatchObject(
    {
      title: 'Lids',
      site: undefined,
    },
  ))

const REAL = 'A lid keeps the heat in.'
const OTHER = '<p>These words are not what the page is about.</p>'
const linked = (title) => `<h2><a href="/${title}">${title}</a></h2>${OTHER}`

test.each([
  [`<nav>${OTHER}</nav><div class=sidebar>${OTHER}</div><p>${REAL}`, REAL],
  [`${OTHER}<div class=has-sidebar><div role=main><p>${REAL}</div></div>`, REAL],
  [`${OTHER}<h1>Lids</h1><div class=post-meta>${OTHER}</div><p>Hello, everyone!<p>v1.2<p>${REAL}`, REAL],
  [
    `<p><a href=/>Home and all the other pages</a> »<figure>${OTHER}</figure><p>A <a href=a>lid</a> keeps<br>the heat in.<sup>1</sup>`,
    REAL,
  ],
  [`<p>${REAL} Fit one like this:</p><pre>fit()</pre>`, REAL],
  [`<p>${REAL} <a href="#details">More...</a>`, REAL],
  [`<ol><li>${OTHER}</ol><p>${REAL}`, REAL],
  [`<main><h1>Lids</h1></main>${OTHER}`, undefined],
  [`<h1>Posts</h1>${linked('One')}${linked('Two')}`, undefined],
])('the first real paragraph of %s', (body, description) =>
  expect(pageOf(scanOf(page('Lids', '', body))).description).toBe(description),
)

test.each([
  ['&lt;p&gt;Hot water&lt;/p&gt;', REAL],
  ['&lt;Tabs groupId=&quot;os&quot;&gt;', REAL],
  ['{{ page.summary }}', REAL],
  ['Reference for Lids', REAL],
  ["import Tabs from '@theme/Tabs'", REAL],
  ['**Hot** [water](a.md), *now*', 'Hot water, now'],
  ['Use Vec&lt;T&gt; for a[0](x) and 2*3*4', 'Use Vec<T> for a[0](x) and 2*3*4'],
  ['&lt;dialog&gt; is an element', '<dialog> is an element'],
])('the description %s gives "%s"', (own, description) =>
  expect(pageOf(scanOf(page('Lids', described(own), `<p>${REAL}`))).description).toBe(description),
)

test('the part of the title that most pages share is the name of the site', () => {
  const [oven] = readAll(input('site/dash-suffix-heading-differs.html'), input('site/sibling.html'))
  expect(oven).toMatchObject({ title: 'Oven Setup', site: 'Crumb' })
  const pages = readAll(
    ...['Crumb', 'Crumb: Rye - a guide', 'Crumb: Oats', 'Spelt'].map((title) => page(title)),
  )
  expect(pages.map(({ title, site }) => `${title} @ ${site}`)).toEqual([
    'Crumb @ Crumb',
    'Rye - a guide @ Crumb',
    'Oats @ Crumb',
    'Spelt @ Crumb',
  ])
  const few = readAll(...['Rye - a guide', 'Oats - a guide', 'Spelt', 'Salt'].map((title) => page(title)))
  expect(few[1]).toMatchObject({ title: 'Oats - a guide', site: undefined })
})

test('two copies of a page share nothing', () => {
  const html = input('site/site-name-in-first-h1.html')
  expect(readAll(html, html)[1]).toMatchObject({ site: 'The Bread Book', description: 'Feed it daily.' })
})

test('a description or a notice that most pages share says nothing of one, in each language', () => {
  const inLanguage = (lang, stock) =>
    [1, 2, 3].map((n) =>
      page(`Loaf ${n}`, described(stock), `${OTHER}<p>This is about loaf ${n}, in ${lang}.`).replace(
        '"en"',
        lang,
      ),
    )
  const pages = readAll(...inLanguage('en', 'All about bread'), ...inLanguage('fr', 'Tout sur le pain'))
  expect([0, 1, 5].map((at) => pages[at].description)).toEqual([
    'All about bread',
    'This is about loaf 2, in en.',
    'This is about loaf 3, in fr.',
  ])
})

test('a blank flag clears a value, even the brand’s, but not one that a page or a card table sets for us', () => {
  const design = createDesign({ brand: { site: 'Brand' } })
  const cardOf = (html, flags) =>
    settle(sourcesOfPage(pageOf(scanOf(html)), 'https://a.test/', flags, design), design).request.card
  const dated = input('site/build-date.html')
  expect(cardOf(dated, {})).toMatchObject({ isoDate: '2026-12-21', site: 'Brand' })
  expect(cardOf(dated, { date: '', site: '' })).toMatchObject({ date: undefined, site: undefined })
  expect(cardOf(page('A', '<meta name=gasfire:date content=Spring>'), { date: '' }).date).toBe('Spring')
  const post = postOf('---\ntitle: A\ndate: 2024-03-05\ncard:\n  author: Us\n---')
  expect(said(post, { date: '', author: '' })).toEqual({ title: 'A', author: 'Us' })
})

test("a post's description does not end in the colon before its list", () =>
  expect(said(postOf(input('posts/colon.md'))).description).toBe('This release has two changes…'))

test.each([
  ['bakers:\n\tname: Bakery Team\n', /authors.yml could not be read.* not valid YAML: Tabs .* line 2/],
  ['bakers:\n  title: Baker\n', /authors.yml gives the author "bakers" no name/],
])('an authors.yml of %j is remarked on, and gives no job title as a name', (authors, remark) => {
  const post = postOf(
    '---\ntitle: Rye\nauthors: bakers\n---',
    join(folderWith({ 'authors.yml': authors }), 'post.md'),
  )
  expect(said(post).author).toBe('bakers')
  expect([...post.remarks]).toEqual([expect.stringMatching(remark)])
})

test('only the first few of a page’s titles and descriptions are weighed', () => {
  const tags = `<meta property=og:title content=Rye>${described('A loaf')}`.repeat(500)
  expect(textsOf(scanOf(tags))).toMatchObject({ titles: { length: 8 }, descriptions: { length: 8 } })
})

test.each([
  "Don't knead — it’s 3.5 kg, e.g. half-rye",
  'Хлеб и соль: 1,000 г',
  'my_loaf.bake(2)',
  '今日はパンを焼く',
  '…',
])('the words of %j are those of the segmenter', (text) => {
  const segments = [...new Intl.Segmenter('en', { granularity: 'word' }).segment(text)]
  const count = segments.filter(({ isWordLike }) => isWordLike).length
  expect([hasWords(text, count), hasWords(text, count + 1)]).toEqual([true, false])
})
