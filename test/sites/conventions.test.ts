import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { isUnpublished } from '../../src/cli/posts/publication.ts'
import { folderWith } from '../support/folders.ts'
import { postOf, requestOf, said } from './post-card.ts'

const samples = join(import.meta.dirname, 'posts')
const sample = (name) => postOf(readFileSync(join(samples, name)), join(samples, name))
const KETTLE = { title: 'Kettle notes', description: 'Kettles boil faster with a lid on.' }
const DAY = { date: '2024-03-05' }
const HERO = { image: join(samples, 'hero.png') }

/** A post with these lines of front matter, in a site that has `files`. */
function inSite(lines, path = 'post.md', files = {}) {
  const folder = folderWith({ '.git/HEAD': '', [path]: '', ...files })
  return { folder, post: postOf(`---\ntitle: T\n${lines}\n---\n`, join(folder, path)) }
}

describe('the sample posts', () => {
  test.each([
    ['2024-03-05-date-in-name.md', DAY],
    ['date-published-key.md', DAY],
    ['date-in-path.md', DAY],
    ['date-table.md', DAY],
    ['hero-key.md', HERO],
    ['hero-resources.md', HERO],
    ['alias-image.md', { image: join(samples, 'src/assets/hero.png') }],
    ['zola-tables.md', { ...HERO, author: 'Kettle Team', tags: 'tea, water' }],
    ['author-id.md', { author: 'Kettle Team' }],
    ['markdown-in-title.md', { title: 'Why boil() is slow', description: 'What boil() does & why.' }],
    ['footnote.md', {}],
    ['emoji-code.md', { description: 'Kettles boil faster with a lid on 🎉' }],
    ['greeting.md', {}],
    ['same-description.md', {}],
    ['site-key-clash.md', {}],
  ])('%s', (name, more) => expect(said(sample(name))).toEqual({ ...KETTLE, ...more }))

  test('date-language.md', () => expect(requestOf(sample('date-language.md')).card.date).toBe('2024年3月5日'))
  test('draft.md', () => expect(isUnpublished(sample('draft.md'))).toBe(true))
  test('js-front-matter.md', () =>
    expect(() => sample('js-front-matter.md')).toThrow(
      'The front matter is in JavaScript, which is never run.',
    ))
})

test.each([
  ['date: 2024/3/5 20:46:25'],
  ['date: 2024-03-05 23:10:00 -0800'],
  ["pubDate: 'Mar 05 2024'"],
  ['date: Tue, 5 Mar 2024 10:00:00 GMT'],
  ['date: March 5th, 2024'],
  ['date: 20240305'],
  ['date: 2024年3月5日'],
  ['pubDatetime: 2024-03-05T10:00:00Z'],
  ['publish_date: 2024-03-05\nlastmod: 2025-01-01'],
  ['published: true\nlastmod: 2024-03-05'],
  ['date: git Last Modified', 'blog/2024-03-05-a/index.md'],
  ['updated: 2025-01-01', 'blog/2024/03/05/a.md'],
  ['', 'content/2024-03-05T10_a.md'],
  ['permalink: /2024/03/05/a/'],
])('the day is found in %j %s', (lines, path) => expect(said(inSite(lines, path).post)).toMatchObject(DAY))

test.each(['01/02/2024', 'Spring 2024', '2024-02-31'])('the date %s stays as it was typed', (date) =>
  expect(said(inSite(`date: ${date}`).post).date).toBe(date),
)

test.each([
  ['cover:\n  image: a.png\n  alt: A', 'content/post/a.png'],
  ['images: [/img/a.png, b.png]', 'static/img/a.png'],
  ['params:\n  featured_image: img/a.png', 'assets/img/a.png'],
  ['header:\n  overlay_image: "{{ site.baseurl }}/assets/a.png"', 'assets/a.png'],
  ['media_subpath: /media\nimage:\n  path: a.png', 'media/a.png'],
  ['image:\n  feature: a.png', 'images/a.png'],
  ['heroImage: "@assets/a b.png"', 'src/assets/a b.png'],
  ['image: "@site/static/a%20b.png?v=2"', 'static/a b.png'],
  ['cover: true\nbanner: gone.png\nphotos: [/a.png]', 'source/a.png'],
  ['', 'content/post/featured.jpg'],
])('the hero of %j is %s', (lines, file) => {
  const { folder, post } = inSite(lines, 'content/post/index.md', { [file]: '' })
  expect(said(post).image).toBe(join(folder, file))
})

test.each([
  [
    'authors: [a, b]',
    { '.authors.yml': 'authors:\n  a: {name: Tea Desk}\n  b: {name: Lab}' },
    'Tea Desk, Lab',
  ],
  ['authors: [{key: a}, {name: Lab}]', { 'blog/authors.yml': 'a: {name: Tea Desk}' }, 'Tea Desk, Lab'],
  ['author: a', { '_data/authors.json': '[{"id": "a", "name": "Tea Desk"}]' }, 'Tea Desk'],
  ['author: a', { '_authors/a.md': '---\nname: Tea Desk\n---' }, 'Tea Desk'],
  ['authors: [a]', { 'data/authors/a.toml': 'name = "Tea Desk"' }, 'Tea Desk'],
  ['author: Tea Desk', { 'authors.yml': 'not: [valid' }, 'Tea Desk'],
  ['', { 'blog/blog.json': '{"author": "Tea Desk", "title": "Blog"}' }, 'Tea Desk'],
  ['author: false', {}, undefined],
])('the author of %j', (lines, files, author) =>
  expect(said(inSite(lines, 'blog/a.md', files).post)).toEqual({ title: 'T', author }),
)

test.each([
  ['tags: green tea', '_posts/a.md', {}, 'green, tea'],
  ['tags: green tea', 'source/_posts/a.md', {}, 'green tea'],
  ['tags: [post, tea]', 'a.md', {}, 'tea'],
  ['tags: [a, {label: Water}]', 'blog/a.md', { 'blog/tags.yml': 'a: {label: Tea}' }, 'Tea, Water'],
])('the tags of %j in %s', (lines, path, files, tags) =>
  expect(said(inSite(lines, path, files).post).tags).toBe(tags),
)

test.each([
  ['', 'index.zh-cn.md', 'zh-CN'],
  ['', 'i18n/fr/blog/a.md', 'fr'],
  ['locale: pt_BR', 'a.md', 'pt-BR'],
  ['language: python', 'intro.js.md', undefined],
])('the language of %j in %s', (lines, path, lang) => expect(said(inSite(lines, path).post).lang).toBe(lang))

test.each([
  ['Draft: "Yes"', true],
  ['draft: false', false],
  ['published: false', true],
  ['unlisted: true', true],
  ['permalink: false', true],
  ['_build:\n  render: never', true],
  ['publishDate: 2999-01-01', true],
  ['expiryDate: 2001-01-01', true],
  ['expiryDate: 2999-01-01', false],
  ['date: 2999-01-01', false],
  ['date: 2999-01-01', true, 'content/a.md', { 'hugo.toml': '' }],
  ['', true, '_posts/2999-01-01-a.md'],
  [`date: ${new Date().toISOString().slice(0, 10)}`, false, '_posts/a.md'],
  ['', true, 'posts/a.md', { 'posts/.meta.yml': 'draft: true' }],
  ['draft: false', false, 'posts/a.md', { 'posts/.meta.yml': 'draft: true' }],
  ['', true, 'soon/deep/a.md', { 'soon/_index.md': '+++\n[cascade]\ndraft = true\n+++' }],
])('%j is unpublished: %s', (lines, expected, path, files) =>
  expect(isUnpublished(inSite(lines, path, files).post)).toBe(expected),
)

test.each([
  ['{\n  "title": "T {a}",\n  "tags": ["x"]\n}\nSome words go here.'],
  ['---json\n{"title": "T {a}", "tags": ["x"]}\n---\nSome words go here.'],
  ['"title": "T {a}",\n"tags": ["x"]\n;;;\nSome words go here.'],
  [';;;\n"title": "T {a}",\n"tags": ["x"]\n;;;\nSome words go here.'],
  ['---toml\ntitle = "T {a}"\ntags = ["x"]\n---\nSome words go here.'],
  ['title: T {a}\ntags:\n- x\n---\nSome words go here.'],
  ['Title: T {a}\nTags: x\n\nSome words go here.'],
])('front matter as %j is read', (file) =>
  expect(said(postOf(file))).toEqual({ title: 'T {a}', tags: 'x', description: 'Some words go here.' }),
)

test.each([
  'theme: {name: black}\nsize: 12 MB\nformat: [a, b]\nbg: /img/bg.jpg\naccent: 0.5\ntemplate: splash',
  'logo: fa-coffee\navatar: true\nimage: {}\ncard: summary\ndescription: {en: a}\nsite: {id: 1}',
  'last_modified: a\nlastModified: b\nlayout: a\nlayout: b',
])("a site's own keys change nothing: %j", (lines) =>
  expect(requestOf(inSite(lines).post)).toEqual(requestOf(inSite('').post)),
)

test.each([
  ['Tea {% if a %}is{% endif %} [good]({{ site.url }}/a){: .btn} for you.'],
  ['{% highlight js %}\nlet a\n\nlet b = the end of it\n{% endhighlight %}\n\nTea is good for you.'],
  ['{{< note >}}\n\nThis is an aside here.\n\n{{< /note >}}\n\nTea is [good]({{< ref "a" >}}) for you.'],
  ['{{ youtube(id="a") }}\n\n{{ site.name }} is a fine site.\n\nTea is good for you.'],
  [':::tip\n\nThis is an aside here.\n\n:::\n\nTea is {/* no */}good for you.'],
  ['!!! note "A"\n\n    This is an aside here.\n\n[TOC]\n\nTea is ==good== :material-cup: for you.'],
  ['import {\n  A,\n} from "a"\n\n<A b={1} />\n\n<!-- more -->\nTea is <b>good</b> for [[page|you]].'],
  ['[![badge](a.svg)](b) [Go to the docs](c)\n\nHi all,\n\n{{ page.drink }} is good^[Really.] for you.'],
  [`Tea is [good] for [you][1].\n\n${'More words. '.repeat(3000)}\n\n[good]: /a\n[1]: {{ site.url }}`],
])('no markup is left of body %#', (body) =>
  expect(said(postOf(`---\ntitle: T\ndrink: Tea\n---\n${body}`)).description).toBe('Tea is good for you.'),
)

test.each([
  ['Vec<T> and the <dialog> element'],
  ['What __init__ and snake_case_names do'],
  ['2*3*4 at 10:30:45, in 1~2 or 3~4 s'],
  ['1. Setup'],
  ['C++ and C++20: a[i][j] == std::ok::b'],
  ['`{{ a }}` and `&amp;`', '{{ a }} and &amp;'],
  ['A <em>b</em><br>[c](d) :rocket: {#id}', 'A b c 🚀'],
])('the title %j', (typed, shown = typed) =>
  expect(said(postOf(`---\ntitle: ${JSON.stringify(typed)}\n---`)).title).toBe(shown),
)

test.each([
  ['---\nseoTitle: Tea time\nsubtitle: No\n---\nA.\n\n## Later', 'a.md'],
  ['---\ntitle: "{{ post.title }}"\n---\n# Tea time', 'a.md'],
  ['A.\n\n## Later', '2024-03-05-tea-time.md'],
  ['', 'tea-time/_index.md'],
])('with no title, %j in %s still has one', (file, path) =>
  expect(said(postOf(file, path)).title).toBe('Tea time'),
)
