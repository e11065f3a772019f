import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { sizes } from '../../src/cards/sizes.ts'
import { samples } from '../support/cards.ts'
import { writeFiles } from '../support/folders.ts'
import { decoded } from '../support/images.ts'
import { compiled, project } from './files.ts'

const kindsIn = (card, others) =>
  Object.fromEntries(Object.entries(compiled(card, others).fields).map(([name, { kind }]) => [name, kind]))

describe('a variable is a field by being used', () => {
  test.each([
    ['{% assign x = a | sort | first %}{{ x.b }}{{ c | split: "," | last }}', { a: 'json', c: 'text' }],
    ['{% if a %}{{ a | upcase }}{% endif %}', { a: 'text' }],
    ['{% if a and b %}{% endif %}{% if c == "x" %}{% endif %}', { a: 'boolean', b: 'boolean', c: 'text' }],
    [
      '<img src="{{ a }}"><img\nsrc={{b}}><img src="{{ c | default: d }}?w=9">',
      { a: 'picture', b: 'picture', c: 'picture', d: 'picture' },
    ],
    [
      '<p style="background: url(\'{{ a }}\')"><svg><image href="{{ b }}"/></svg>',
      { a: 'picture', b: 'picture' },
    ],
    ['<img src="{% if a %}{{ a }}{% else %}{{ b }}{% endif %}">', { a: 'picture', b: 'picture' }],
    [
      '<img src="/flags/{{ a }}.svg"><img src="{{ b }}.png"><img data-src="{{ c }}">',
      { a: 'text', b: 'text', c: 'text' },
    ],
    [
      '{% for x in a limit: n %}{{ x }}{{ forloop.index }}{% endfor %}{{ b | join }}{{ c[0] }}',
      { a: 'list', n: 'number', b: 'list', c: 'list' },
    ],
    [
      '{% for x in a %}{{ x.name }}{% endfor %}{{ b.c }}{{ d | map: "e" }}',
      { a: 'json', b: 'json', d: 'json' },
    ],
    [
      '{{ a | times: b }}{% for i in (1..c) %}{% endfor %}{{ d.size }}',
      { a: 'number', b: 'number', c: 'number', d: 'text' },
    ],
    [
      '{% assign x = a %}<img src="{{ x }}">{% capture y %}{{ b }}{% endcapture %}{{ y }}',
      { a: 'picture', b: 'text' },
    ],
    [
      '{% comment %}{{ a }}{% endcomment %}{% raw %}{{ b }}{% endraw %}{{ constructor }}',
      { constructor: 'text' },
    ],
  ])('%s', (card, kinds) => {
    expect(kindsIn(card)).toEqual(kinds)
  })

  test('in an included file too', async () => {
    const card = "{% render 'parts/face', src: photo %}{% include foot.html %}"
    const others = { 'parts/face.html': '<img src="{{ src }}">{{ name }}', '_foot.html': '{{ hall }}' }
    expect(kindsIn(card, others)).toEqual({ photo: 'picture', name: 'text', hall: 'text' })
    expect(await project(card, others).text({ name: 'Ada ', hall: 'B' })).toBe('AdaB')
    expect([...project(card, others).design.templates.keys()].slice(10)).toEqual(['card'])
  })

  test('a title is needed only by a file that shows it come what may', () => {
    const needs = (card) => compiled(card).settings.needsTitle
    const cards = [
      '{{ title }}',
      '{{ name }}',
      '{{ title | default: "A" }}',
      '{% if title %}{{ title }}{% endif %}',
    ]
    expect(cards.map(needs)).toEqual([true, false, false, false])
  })
})

describe('front matter', () => {
  test.each([
    ['size: Story', 'story'],
    ['size: 1080 x 1350', { width: 1080, height: 1350 }],
    ['width: 800px', { width: 800, height: 630 }],
  ])('%s', (line, size) => {
    const { request } = project(`---\n${line}\n---\n<p>`)
    expect(request().size).toEqual(size)
    expect(request({ size: 'x' }).size).toBe('x')
    expect(sizes.story).toEqual({ width: 1080, height: 1920 })
  })

  test('gives kinds, defaults and examples, for card parameters too', async () => {
    const head = `---
fields:
  plan: { choices: [Free, Team], default: Free }
  seats: { kind: number, max: 9, required: true, example: 3 }
  version: { default: 1.10 }
  theme: { default: light }
example:
  title: Hello
---
`
    const { text, design } = project(`${head}{{ plan }} {{ seats }} {{ version }} {{ bg }}`)
    expect(await text({ seats: '2' })).toBe('Free 2 1.10 #fbfaf7')
    expect(await text({ seats: 2, plan: 'team', theme: 'dark' })).toBe('Team 2 1.10 #0e1016')
    await expect(text({})).rejects.toThrow('The seats is missing')
    await expect(text({ seats: 10 })).rejects.toThrow('must be at most 9')
    expect(design.templates.get('card').example).toEqual({ seats: '3', title: 'Hello' })
  })

  test('a file as Windows saves it is the same template', () => {
    const text = '---\nsize: square\n---\n<p>é {{ a }}</p>\n'
    const saved = `\ufeff${text.replaceAll('\n', '\r\n')}`
    for (const file of [saved, Buffer.from(saved, 'utf16le')]) expect(compiled(file)).toEqual(compiled(text))
  })
})

describe('a mistake names its file and line', () => {
  test.each([
    ['---\nsize: og\n---\n<p>\n{% if a %}', 'card.html:5: tag {% if a %} not closed.'],
    ['\n{{ a | shout }}', 'card.html:2: there is no filter "shout".'],
    ['{{ a | raw }}', 'card.html:1: there is no filter "raw", because a value always stays text.'],
    ['{{ a | where_exp: "x", "x" }}', 'card.html:1: there is no filter "where_exp".'],
    ['\n\n{{ a', 'card.html:3: output "{{ a" not closed.'],
    ["\n{% include 'broken' %}", '_broken.html:3: tag "endif" not found.'],
    ["\n{% include 'gone' %}", 'card.html:2: there is no file "gone" in the folder of templates.'],
    ["{% include '../outside.html' %}", 'card.html:1: there is no file "../outside.html"'],
    ["{% layout 'a/../../outside.html' %}", 'card.html:1: there is no file'],
    ['{{ first name }}', 'card.html:1: "first name" is more than one value.'],
    ['\n{{#if a}}', 'card.html:2: "#if a" is Handlebars, and a template is Liquid'],
    ['{% include name %}', "card.html:1: write the file's name in quotes"],
    ['\n{{ 名前 }}', 'card.html:2: a field cannot be named "名前"'],
    ['\n{{ size }}', 'card.html:2: "size" is a parameter of every card'],
    ['---\nsize: og\nsise: 3\n---\n<p>', 'card.html:3: there is no setting "sise"'],
    ['---\nsize: huge\n---\n<p>', 'card.html:2: size is "huge", and must be pixels such as'],
    ['---\nscale: 1\nwidth: 99999\n---\n<p>', 'card.html:3: the width is 99999'],
    ['---\nfields:\n  a: text\n  b: colour\n---\n<p>', 'card.html:4: fields.b.kind is "colour"'],
    [
      '---\nfields:\n  a: { kind: number, default: x }\n---\n<p>',
      'card.html:3: its default or example is refused',
    ],
    ['---\nexample:\n  nmae: Ada\n---\n{{ name }}', 'card.html:3: the example has "nmae"'],
    ['---\nsize: og\nfields: [a\n---\n<p>', 'card.html:4: the front matter is not valid YAML'],
    ['---\nsize: og\n<p>', 'card.html:1: the front matter opens with --- and never closes.'],
    [Buffer.from('<p>\n\xe9', 'latin1'), 'card.html: Line 2 is not UTF-8'],
    ['', 'card.html: it has no HTML.'],
  ])('%#: %s', (card, mistake) => {
    const others = { '_broken.html': '\n\n{% endif %}', '../outside.html': 'secret' }
    expect(compiled(card, others).mistake).toContain(`templates/${mistake}`)
  })

  test('when it is found only as the card is drawn', async () => {
    await expect(project('<p>\n<h{{ level }}>').card({ level: '1' }).render()).rejects.toThrow(
      /card\.html:2\)/,
    )
    await expect(
      project('\n{{ a }}{{ a.b }}')
        .card({ a: { b: 1 } })
        .render(),
    ).rejects.toThrow(/card\.html:2: an object cannot be shown as text: name one of its keys \(b\)/)
  })

  test('and so does a warning, in an included file or a sheet too', async () => {
    const card = `---\nsize: 200x100\n---\n<!-- zoomy: 1 -->\n<link rel=stylesheet href=a.css>\n<p style="zoomy: 2">{{ a }}</p>\n{% include 'part' %}\n<script>1</script>`
    const others = { 'a.css': '\np { color:  blurple }', '_part.html': '\n\n<img src="gone.png">' }
    const { warnings, notices } = await project(card, others).card({ a: 'x' }).render()
    const said = [...warnings, ...notices].join('\n').replace(/\(\S*templates\//g, '(')
    for (const place of [
      '"zoomy" (card.html:6)',
      'blurple" (a.css:2)',
      'picture "gone.png" (_part.html:3)',
      '<script> (card.html:8)',
    ])
      expect(said).toContain(place)
  })
})

describe('what a file loads', () => {
  const cornerOf = async (card) => [...(await decoded((await card.render()).bytes)).data.slice(0, 3)]

  test.each(['https://cdn.tailwindcss.com', 'https://cdn.jsdelivr.net/npm/@tailwindcss/browser@4'])(
    '%s is Tailwind',
    async (src) => {
      const card = project(`<script src="${src}"></script><div class="h-full bg-[#ff0000]"></div>`).card()
      expect(await cornerOf(card)).toEqual([255, 0, 0])
      expect((await card.render()).notices).toEqual([])
    },
  )

  test('but not in a comment', () => {
    expect(
      compiled('<!-- <script src="https://cdn.tailwindcss.com"></script> --><p>').settings.tailwind,
    ).toBeUndefined()
  })

  test('sheets, fonts and pictures beside it are found, and a changed one gives a new card', async () => {
    const square = (fill) =>
      `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v9H0z" fill="${fill}"/></svg>`
    const { card, root } = project(
      '<link rel="stylesheet" href="./css/a.css"><div>A<img src="my logo.svg"></div>',
      {
        'css/a.css':
          '@font-face{font-family:T;src:url(../t.woff2)} div{height:100%;padding:20px;font-family:T;background:url(../back.svg)}',
        't.woff2': readFileSync(new URL('../fonts/files/triangle.woff2', import.meta.url)),
        'back.svg': square('#00f'),
        'my logo.svg': readFileSync(samples.logo),
      },
    )
    expect((await card({ format: 'png' }).render()).warnings).toEqual([])
    expect(await cornerOf(card({ format: 'png' }))).toEqual([0, 0, 255])
    const before = await card().identity()
    writeFiles(root, { 'templates/back.svg': square('lime') })
    expect(await card().identity()).not.toBe(before)
  })

  test('a picture that fails is absent, so the file may show something else', async () => {
    const { card } = project(
      '{% if photo %}<img src="{{ photo }}">{% else %}<div style="height:100%;background:red"></div>{% endif %}',
    )
    expect(await cornerOf(card({ photo: 'gone.png' }))).toEqual([255, 0, 0])
  })
})
