import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { pageOf, startScan } from '../../src/sites/page.ts'
import { MOST_BODY_BYTES, MOST_PAGE_BYTES } from '../../src/sites/scan.ts'
import { tagStream } from '../../src/sites/tag-stream.ts'
import { givesWay } from '../../src/sites/tags.ts'
import { LEGACY_PAGES } from './pages.ts'

const chunksOf = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  )

function read(html, { type, size = 2 ** 30, path } = {}) {
  const scan = startScan(type)
  for (const chunk of chunksOf(Buffer.from(html), size)) scan.write(chunk)
  scan.end()
  return pageOf(scan, path)
}

const meta = (name, content) => `<meta property="${name}" content="${content}">`
const json = (data) => `<script type="application/ld+json">${JSON.stringify(data)}</script>`

test('Open Graph comes first, however its tags are written', () => {
  const page = read(`<!DOCTYPE html><HTML LANG=fr><title>Not this</title>
    <!-- <meta property="og:title" content="Nor this"> -->
    <script>document.write('<meta property="og:title" content="Nor this">')</script>
    <META CONTENT='Th&eacute; &amp; "eau" > tout' NAME=OG:Title>
    ${meta('og:description', 'Two\n  lines')}${meta('og:site_name', 'Kettle')}
    ${meta('article:published_time', '2024-03-05T23:00:00-08:00')}${meta('article:author', 'https://x.test/a')}
    <meta name=author content="Tea Desk">${meta('article:tag', 'tea')}${meta('article:tag', 'water')}`)
  expect(page).toMatchObject({
    title: 'Thé & "eau" > tout',
    description: 'Two lines',
    site: 'Kettle',
    date: '2024-03-05',
    author: 'Tea Desk',
    tags: ['tea', 'water'],
    lang: 'fr',
  })
})

test('JSON-LD is read in the body too, through its graph, and a broken block is passed over', () => {
  const graph = [
    { '@type': 'WebSite', name: 'Kettle' },
    { '@type': 'Person', '@id': '#a', name: 'Tea Desk' },
    {
      '@type': ['BlogPosting'],
      headline: 'It&#8217;s hot',
      author: [{ '@id': '#a' }],
      datePublished: '2024-03-05',
    },
  ]
  const page = read(
    `<title>x</title><script type=application/ld+json>{"a":</script><p>Text${json({ '@graph': graph })}`,
  )
  expect(page).toMatchObject({ title: 'It’s hot', author: 'Tea Desk', date: '2024-03-05', site: 'Kettle' })
  const list = json(
    ['A', 'B'].map((headline) => ({ '@type': 'Article', headline, datePublished: '2024-03-05' })),
  )
  expect(read(`<title>Posts</title>${list}`)).toMatchObject({ title: 'Posts', date: undefined })
})

test.each([
  ['<title>Lids | Kettle</title>', 'Lids', 'Kettle'],
  [`<title>Kettle — Lids - a guide</title>${meta('og:site_name', 'Kettle')}`, 'Lids - a guide', 'Kettle'],
  ['<title>Lids - Kettle</title><h1>Lids<a class="headerlink">¶</a></h1>', 'Lids', 'Kettle'],
  ['<title>Lids - Kettle</title><h1><a href="/">Kettle</a></h1>', 'Lids', 'Kettle'],
  ['<title>Lids | Kettle</title><a href="/lids"><h1 class="text-brand">Lids</h1></a>', 'Lids', 'Kettle'],
  ['<title>Lids - a guide</title>', 'Lids - a guide', undefined],
  ['<title>ls | wc</title><h1>ls | wc</h1>', 'ls | wc', undefined],
  [`<title>Kettle: a history</title>${meta('og:site_name', 'Kettle')}`, 'Kettle: a history', 'Kettle'],
  ['<title>Kettle</title><a href="/">Kettle</a><h1>About<br>us</h1>', 'About us', 'Kettle'],
  ['<title>Kettle</title><a href="/">Kettle</a><h1>Latest</h1>', 'Kettle', 'Kettle', '/'],
  ['<svg><title>Icon</title></svg><template><h1>No</h1></template><h1>A <em>b</em></h1>', 'A b', undefined],
])('the title of %s', (html, title, site, path) =>
  expect(read(html, { path })).toMatchObject({ title, site }),
)

test.each([
  ['<h1>A</h1><ul><li><time datetime="2024-03-05">x</time></ul>', '2024-03-05'],
  ['<article><time datetime="2024-03-05">x</time><h1>A</h1></article>', '2024-03-05'],
  ['<h1>Posts</h1><li><a href="/a">A</a><time datetime="2024-03-05">x</time>', undefined],
  ['<h1>A</h1><footer><time datetime="2024-03-05">x</time></footer>', undefined],
  [`<title>A</title>${meta('article:published_time', '0001-01-01T00:00:00Z')}`, undefined],
])('the date of %s', (html, date) => expect(read(html).date).toBe(date))

test('the sharpest icon comes first, and a page can set parameters or opt out', () => {
  const page = read(`<link rel="shortcut icon" href=a.ico><link rel=icon sizes=16x16 href=b.png>
    <link rel=mask-icon href=c.svg><link rel=apple-touch-icon href=d.png><link rel=icon href="e.svg?a=1&amp;b">
    <meta name="gasfire:Theme" content="light"><meta name="gasfire" content="off">`)
  expect(page).toMatchObject({ icons: ['e.svg?a=1&b', 'd.png', 'a.ico'], optsOut: true })
  expect([...page.parameters]).toEqual([['theme', 'light']])
})

test.each(LEGACY_PAGES)('a page in $name is read, whole or byte by byte', ({ file, type, title }) => {
  for (const size of [1, 1000]) expect(read(file, { type, size }).title).toBe(title)
})

test('reading stops once the page has said enough, and at the limits', () => {
  const bytesRead = (start, filler) => {
    const scan = startScan()
    let count = 0
    for (scan.write(Buffer.from(start)); !scan.isDone; count += 1024) scan.write(Buffer.alloc(1024, filler))
    return count
  }
  const whole = meta('og:site_name', 'K') + meta('article:published_time', '2024-03-05') + meta('author', 'A')
  expect(bytesRead(`<head><title>A</title>${whole}${meta('description', 'B')}</head>`, 'text')).toBe(0)
  expect(bytesRead(`<head><title>A</title>${whole}</head>`, '<p>Some text here.</p>')).toBe(1024)
  expect(bytesRead('<head><title>A</title></head>', '<br>')).toBe(MOST_BODY_BYTES)
  expect(bytesRead('<head><style>', 'a{} ')).toBe(MOST_PAGE_BYTES)
  expect(bytesRead('<body>', '<b> ')).toBeLessThan(4096)
})

const PIECES = [
  ...[
    '<!doctype html>',
    '<html>',
    '<head>',
    '</head>',
    '</HEAD >',
    '<body class="a>b">',
    '<p>',
    'é',
    ' ',
    '<',
    '</',
  ],
  ...[
    '<title>A </head></title>',
    '<!-- </head> -->',
    '<script>"</head>"</script>',
    '<noscript><img></noscript>',
  ],
  ...[
    meta('og:image', 'a.png'),
    meta('og:title', 'B'),
    '<h1>C</h1>',
    '<title>D</title\n>',
    '</p>',
    '<meta name=a content="',
    `<style>${' '.repeat(4100)}</style >`,
  ],
]
const pages = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''))
const sizes = fc.integer({ min: 1, max: 40 })

async function streamed(html, size, plan) {
  const body = ReadableStream.from(chunksOf(Buffer.from(html), size)).pipeThrough(tagStream(null, plan))
  return Buffer.from(await new Response(body).arrayBuffer()).toString()
}

test('how a page is cut into chunks changes neither what is read nor where the tags go, and no byte is lost', () =>
  fc.assert(
    fc.asyncProperty(pages, sizes, async (html, size) => {
      expect(read(html, { size })).toEqual(read(html))
      const plan = { goes: () => false, tagsFor: () => Buffer.from('[tags]') }
      const tagged = await streamed(html, size, plan)
      expect(tagged).toBe(await streamed(html, 2 ** 20, plan))
      expect(tagged.replace('[tags]', '')).toBe(html)
      expect(tagged).not.toMatch(/\[tags\](?:>|\/p|\n)/)
      const failing = { goes: (tag) => givesWay(tag, true), tagsFor: () => expect.unreachable() }
      expect([...(await streamed(html, size, failing))].sort()).toEqual([...html].sort())
    }),
    { seed: 13, numRuns: 300 },
  ))
