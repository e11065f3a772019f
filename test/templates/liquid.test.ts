import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { frameTree } from '../../src/engine/tree/frame.ts'
import { html } from '../../src/engine/tree/html/element.ts'
import { textIn } from '../../src/engine/tree/markup.ts'
import { compiled, project } from './files.ts'

const shown = (card, values, others) => project(card, others).text(values)

describe('a value stays text', () => {
  test('by the rules of the tagged form, in content, attributes, styles and sheets', async () => {
    const { page } = project(
      '---\nfields:\n  v: { multiline: true }\n---\n<style>p{color:{{ v }};content:"{{ v }}"}</style><p title="{{ v }}" id={{ v }} style="top:{{ v }};left:0">{{ v }}</p>',
    )
    const pieces = [
      '<b>',
      '</p>',
      '"',
      "'",
      ';',
      '}',
      '{{ 1 }}',
      '&amp;',
      '</style>',
      'url(',
      '/*',
      '\\',
      ' x',
      'red',
    ]
    const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join(''))
    const holds = fc.asyncProperty(texts, async (v) => {
      const tagged = html`<style>p{color:${v};content:"${v}"}</style><p title="${v}" id=${v} style="top:${v};left:0">${v}</p>`
      expect(await page({ v })).toEqual((await frameTree(tagged, new Set())).page)
    })
    await fc.assert(holds, { seed: 27, numRuns: 100 })
  })

  test.each([
    '{{ v }}',
    '{{ v | escape }}',
    '{% echo v %}',
    '{% liquid echo v %}',
    '{% cycle v, v %}',
    '{% assign w = v | append: "" %}{{ w }}',
    '{% capture w %}{{ v }}{% endcapture %}{{ w }}',
    '{% capture w %}{{ v }}{% endcapture %}{{ w | strip }}',
    '{{ v | newline_to_br }}',
    '{{ v | url_encode | url_decode }}',
    "{% render 'part', w: v %}",
    "{% layout 'frame' %}{{ v }}",
  ])('through %s', async (card) => {
    const { text, elements } = project(card, {
      '_part.html': '{{ w }}',
      '_frame.html': '{% block %}{% endblock %}',
    })
    const v = '<img src=x> & "so"'
    expect(await text({ v })).toBe(v)
    expect(await elements({ v })).toEqual([])
  })

  test('even if it spells a hole', async () => {
    expect(
      await shown('{{ a }}|{{ b | url_decode }}', { a: 'A', b: encodeURIComponent('\ufdd00\ufdd1') }),
    ).toBe('A|0')
  })

  test("while the template's own tags survive a capture, and its line breaks become <br>", async () => {
    const { elements, text } = project(
      '{% capture c %}<b>{{ a }}</b>{% endcapture %}{{ c }}{{ c.size }}{{ b | newline_to_br }}',
    )
    expect((await elements({ a: '<i>', b: 'x\r\ny' })).map(({ type }) => type)).toEqual(['b', 'br'])
    expect(await text({ a: '<i>' })).toBe('<i>10')
  })
})

describe('values', () => {
  test("the card's parameters and the theme are there by name", async () => {
    const card =
      '{{ title }} {{ tags | join: "+" }} {{ site }} {{ theme.bg }} {{ accent }} {{ width }}x{{ height }} {{ direction }} {{ date }} {{ lang }}'
    const values = {
      title: 'Hi',
      tags: 'a, b',
      theme: 'light',
      accent: 'navy',
      size: 'story',
      date: '2026-12-20',
      lang: 'fr',
    }
    expect(await project(card, {}, { brand: { site: 'a.com' } }).text(values)).toBe(
      'Hi a+b a.com #fbfaf7 #000080 1080x1920 ltr 20 décembre 2026 fr',
    )
    expect(compiled(card).fields).toEqual({})
  })

  test('a card with no title takes its direction from its first text', async () => {
    expect(await shown('{{ direction }}<!-- {{ seat }} {{ name }} -->', { seat: '12', name: 'ليلى' })).toBe(
      'rtl',
    )
  })

  test.each([
    [
      '{% if v %}yes{% else %}no{% endif %}',
      [undefined, ' ', 'false', 'No', '0', 0, false],
      ['true', 'x', true],
    ],
    ['{% if v != "" %}yes{% else %}no{% endif %}', [undefined], ['a']],
    ['{% if v > w %}yes{% else %}no{% endif %}', ['9', 9], ['11', 11]],
    ['{% if v == 1 %}yes{% else %}no{% endif %}', ['2', undefined], ['1', 1]],
    ['{% case v %}{% when 1 %}yes{% else %}no{% endcase %}', ['2'], ['1', 1]],
    ['{% if v %}{% for i in v %}{% endfor %}yes{% else %}no{% endif %}', [undefined, [], '[]'], ['a', ['a']]],
  ])('%s reads text as it was meant', async (card, noes, yeses) => {
    const { text } = project(card)
    for (const v of noes) expect(await text({ v, w: '10' })).toBe('no')
    for (const v of yeses) expect(await text({ v, w: '10' })).toBe('yes')
  })

  test('nested values come as JSON, in text or not, even under the name of a card parameter', async () => {
    const { text } = project('{{ author.name }}:{% for talk in talks %} {{ talk.at }}{% endfor %}')
    const values = { author: { name: 'Ada' }, talks: [{ at: 9 }, { at: 'noon' }] }
    expect(await text(values)).toBe('Ada: 9 noon')
    expect(await text({ author: JSON.stringify(values.author), talks: JSON.stringify(values.talks) })).toBe(
      'Ada: 9 noon',
    )
    await expect(text({ talks: 'a,b' })).rejects.toThrow('talks is "a,b", and must be JSON')
  })

  test('code keeps its lines, its indents and its entities', async () => {
    const code = 'if (a &amp;&amp; b)\n    run()'
    const page = await project('<pre>{{ code }}</pre>').page({
      code: `\r\n${code.replace('\n', '\r\n')}\r\n`,
    })
    expect(textIn([page])).toBe(code)
  })

  test('a date has the same day in every time zone, in the language of the card', async () => {
    const { text } = project('{{ date | date: "%-d %B" }}, {{ at | date: "%-d %H:%M" }}')
    expect(await text({ date: '2026-12-20', lang: 'de', at: '2026-03-01T00:30' })).toBe(
      '20 Dezember, 1 00:30',
    )
    expect(await text({ date: 'March 1, 2026', at: '2026-03-01T23:30-08:00' })).toBe('1 March, 1 23:30')
  })

  test('a field may be named as a member of every object is', async () => {
    expect(await shown('{{ constructor }}', { constructor: 'Ada' })).toBe('Ada')
  })

  test('a name may be spelled in any case, and with accents', async () => {
    expect(await shown('{{ Prénom }} {{ prenom }} {{ TITLE }}', { prenom: 'Zoé', title: 'T' })).toBe(
      'Zoé Zoé T',
    )
  })
})

describe('a runaway template is stopped by counting', () => {
  test.each([
    [
      '<p>\n{% for a in (1..500) %}{% for b in (1..1000) %}{% endfor %}{% endfor %}',
      'card.html:2: it takes over 200,000 steps',
    ],
    ['{% for a in (1..n) %}{% endfor %}', 'card.html:1: it makes too much text or too long a list'],
    [
      '{% assign s = "ab" %}{% for a in (1..60) %}{% assign s = s | append: s %}{% endfor %}',
      'too much text',
    ],
    [
      '{% for a in (1..60) %}{% capture s %}ab{{ s }}{{ s }}{% endcapture %}{% endfor %}',
      'it writes over 16,000,000',
    ],
    [`{% for a in (1..50000) %}${'x'.repeat(1000)}{% endfor %}`, 'it writes over 16,000,000'],
    ["{% include 'card' %}", 'card.html:1: its files include each other without end'],
  ])('%#', async (card, message) => {
    await expect(shown(card, { n: '1e9' })).rejects.toThrow(message)
  })
})
