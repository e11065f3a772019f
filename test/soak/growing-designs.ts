// Every effect and every kind of layout, as HTML with `count` of it.
import { hue, nested, page, repeated } from '../support/repeating.ts'

const DOT = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><circle cx="10" cy="10" r="6" fill="gold"/></svg>',
)
const PICTURE = `data:image/svg+xml,${DOT}`
const OWN_FILTER =
  '<svg width="0" height="0" style="position:absolute"><filter id="own"><feOffset dx="1"/></filter></svg>'
const WORDS = 'The quick brown fox jumps over the lazy dog near the quiet river bank. '

/** The style of the box at an index. */
const EFFECTS = {
  'box-shadow': (at) => `box-shadow:0 10px 15px -3px ${hue(at)},0 4px 6px -4px #0003`,
  'wide box-shadow': (at) => `box-shadow:0 0 120px 20px ${hue(at)}`,
  'inset box-shadow': (at) => `box-shadow:inset 4px 4px 8px ${hue(at)},inset 0 0 0 1px #fff`,
  'text-shadow': (at) => `text-shadow:0 2px 8px ${hue(at)}`,
  blur: () => 'filter:blur(2px)',
  'colour filters': (at) => `filter:saturate(1.1) hue-rotate(${at + 1}deg)`,
  'drop-shadow': (at) => `filter:drop-shadow(0 2px 2px ${hue(at)}) drop-shadow(0 1px 1px #0004)`,
  'own filter': () => 'filter:url(#own)',
  'backdrop blur': () => 'backdrop-filter:blur(8px)',
  'backdrop blur and colour': () => 'backdrop-filter:blur(8px) saturate(1.5)',
  'backdrop colour': () => 'backdrop-filter:grayscale(.2)',
  opacity: () => 'opacity:.95',
  'opacity and shadow': (at) => `opacity:.95;box-shadow:0 4px 16px ${hue(at)}`,
  blend: () => 'mix-blend-mode:screen',
  mask: () => 'mask-image:linear-gradient(#000 80%,#0008)',
  'clip-path': () => 'clip-path:polygon(1% 0,100% 0,99% 100%,0 100%)',
  overflow: () => 'overflow:hidden',
  transform: () => 'transform:rotate(.2deg)',
  border: (at) => `border:1px dashed ${hue(at)};outline:1px dotted #fff`,
  'linear-gradient': (at) => `background:linear-gradient(${at}deg,${hue(at)},#0000)`,
  'radial-gradient': (at) => `background:radial-gradient(${hue(at)},#0000)`,
  'conic-gradient': (at) => `background:conic-gradient(from ${at}deg,${hue(at)},#0000)`,
  pattern: (at) => `background:radial-gradient(${hue(at)} 2px,#0000 3px) 0 0/12px 12px`,
  picture: () => `background:url('${PICTURE}') 0 0/cover`,
  'gradient text': (at) => `background:linear-gradient(${hue(at)},#fff);background-clip:text;color:#0000`,
  'text stroke': (at) => `-webkit-text-stroke:1px ${hue(at)};text-decoration:underline wavy`,
}

const box = (style, content) => `<div style="border-radius:10px;background:#fff1;${style}">${content}</div>`
const around = (effect) => (effect(0).includes('#own') ? OWN_FILTER : '')

const arrangementsOf = (effect) => ({
  'side by side': (count) =>
    page(
      around(effect) + repeated(count, (at) => box(`width:52px;height:52px;${effect(at)}`, at)),
      'display:flex;flex-wrap:wrap;gap:6px;align-content:start',
    ),
  nested: (count) =>
    page(
      around(effect) +
        nested(count, (inner, at) =>
          box(`box-sizing:border-box;height:100%;padding:3px;${effect(at)}`, inner),
        ),
      // Without it the outer boxes' shadows lie off the card, and cost nothing.
      'box-sizing:border-box;padding:100px',
    ),
  overlapping: (count) =>
    page(
      around(effect) +
        repeated(count, (at) =>
          box(
            `position:absolute;left:${at * 9}px;top:${at * 4}px;width:600px;height:300px;${effect(at)}`,
            at,
          ),
        ),
    ),
})

/** A property that takes a list: its name, an item and what stands between two. */
const LISTS = {
  'box-shadow': ['box-shadow', (at) => `${at}px ${at}px 8px ${hue(at)}`, ','],
  'inset box-shadow': ['box-shadow', (at) => `inset ${at}px ${at}px 8px ${hue(at)}`, ','],
  'text-shadow': ['text-shadow', (at) => `${at + 1}px ${at + 1}px 0 ${hue(at)}`, ','],
  blur: ['filter', () => 'blur(1px)', ' '],
  'drop-shadow': [
    'filter',
    (at) => `drop-shadow(${at % 2 ? 2 : -2}px ${at % 4 > 1 ? 2 : -2}px 1px #000)`,
    ' ',
  ],
  'backdrop blur': ['backdrop-filter', () => 'blur(1px)', ' '],
  'linear-gradient': ['background-image', (at) => `linear-gradient(${at * 9}deg,${hue(at)},#0000 20%)`, ','],
  'conic-gradient': ['background-image', (at) => `conic-gradient(from ${at}deg,${hue(at)},#0000)`, ','],
  'mask-composite': [
    'mask-composite:exclude;mask-image',
    (at) => `linear-gradient(${at * 9}deg,#0008,#0000)`,
    ',',
  ],
  mask: ['mask-image', (at) => `linear-gradient(${at * 9}deg,#0008,#0000)`, ','],
}

const listOf =
  ([property, item, joiner]) =>
  (count) =>
    page(
      `<h1 style="margin:80px;font-size:140px;${property}:${repeated(count, item, joiner)}">A long title</h1>`,
    )

const div = (style, content = '') => `<div style="${style}">${content}</div>`

/** One level of a layout, around what it holds. */
const LAYOUTS = {
  blocks: (inner) => div('padding:1px', `<p>${WORDS}</p>${inner}`),
  inlines: (inner) => `<span style="padding:1px;background:#fff1">word ${inner} word </span>`,
  'inline blocks': (inner) => `<span style="display:inline-block;padding:1px">word ${inner}</span>`,
  'flex rows': (inner) => div('display:flex;gap:2px', `<span>word</span>${inner}`),
  'flex columns': (inner) => div('display:flex;flex-direction:column', `<span>${WORDS}</span>${inner}`),
  'flex rows and columns': (inner) =>
    div(
      'display:flex;gap:4px',
      `<span>@</span>${div('display:flex;flex-direction:column', `<span>A reply</span>${inner}`)}`,
    ),
  'flex rows and columns that grow': (inner) =>
    div(
      'display:flex',
      `<span>@</span>${div('display:flex;flex-direction:column;flex:1', `<span>A reply</span>${inner}`)}`,
    ),
  'flex rows and columns of paragraphs': (inner) =>
    div(
      'display:flex;align-items:flex-start',
      div('width:8px') + div('display:flex;flex-direction:column', `<p>${WORDS.repeat(2)}</p>${inner}`),
    ),
  'flex rows and columns with no text': (inner) =>
    div(
      'display:flex',
      div('width:8px') +
        div('display:flex;flex-direction:column', div('height:8px') + inner.replace('End', '')),
    ),
  'flex that wraps': (inner) =>
    div('display:flex;flex-wrap:wrap;align-items:baseline', `<span>${WORDS}</span>${inner}`),
  'centred flex': (inner) => div('display:flex;align-items:center;justify-content:center;padding:1px', inner),
  grids: (inner) => div('display:grid;grid-template-columns:auto 1fr', `<span>word</span>${div('', inner)}`),
  'grids and flex': (inner) =>
    div('display:grid;place-items:center', div('display:flex', `<span>word</span>${inner}`)),
  tables: (inner) => `<table><tr><td>word<td>${inner}</table>`,
  ruby: (inner) => `<ruby>word<rt>note</rt></ruby> <span>${inner}</span>`,
  'fitted text': (inner) =>
    div('', `<h2 data-fit style="margin:0;height:30px;font-size:60px">${WORDS}</h2>${inner}`),
  'fitted text in flex': (inner) =>
    div(
      'display:flex;flex-direction:column;max-height:600px',
      `<h2 data-fit style="font-size:60px">${WORDS}</h2>${inner}`,
    ),
  floats: (inner) => div('float:left;padding:1px', `word ${inner}`),
  positioned: (inner) => div('position:absolute;left:4px;top:4px;z-index:1', `word ${inner}`),
  'fit-content': (inner) => div('width:fit-content;padding:1px', `word ${inner}`),
  lists: (inner) => `<ol style="padding-left:20px"><li>word ${inner}</ol>`,
  containers: (inner) => div('container-type:inline-size;padding:1px', `word ${inner}`),
  'inline SVG': (inner) => div('', `<svg width="9" height="9"><circle cx="4" cy="4" r="4"/></svg>${inner}`),
  pictures: (inner) => div('', `<img src="${PICTURE}">${inner}`),
}

const layoutsOf = (level) => ({
  'side by side': (count) => page(repeated(count, () => level('End'))),
  nested: (count) => page(nested(count, level)),
})

/** Many items of one container. */
const CONTAINERS = {
  paragraph: (count) => page(`<p>${WORDS.repeat(count)}</p>`),
  'balanced paragraph': (count) => page(`<p style="text-wrap:balance">${WORDS.repeat(count)}</p>`),
  'fitted paragraph': (count) =>
    page(`<p data-fit style="height:500px;font-size:90px">${WORDS.repeat(count)}</p>`),
  'flex items': (count) =>
    page(
      div(
        'display:flex;flex-wrap:wrap',
        repeated(count, (at) => div('flex:1 80px', at)),
      ),
    ),
  'grid items': (count) =>
    page(
      div(
        'display:grid;grid-template-columns:repeat(7,auto)',
        repeated(count, (at) => div('', at)),
      ),
    ),
  'table rows': (count) =>
    page(`<table border>${repeated(count, (at) => `<tr><td>${at}<td>Widget<td>ok`)}</table>`),
  'list items': (count) => page(`<ol>${repeated(count, (at) => `<li>Item ${at}`)}</ol>`),
}

/** Real pages are nested under 40 deep, and 200 boxes fill a card. */
const SMALL_COUNTS = { 'side by side': 20, nested: 4, overlapping: 4, 'in one list': 4 }

const casesOf = (kinds, arranged) =>
  Object.entries(kinds).flatMap(([name, kind]) =>
    Object.entries(arranged(kind)).map(([arrangement, design]) => ({
      name: `${name}, ${arrangement}`,
      count: SMALL_COUNTS[arrangement],
      design,
    })),
  )

/** Each is drawn with its `count`, and with ten times as many. */
export const growingDesigns = [
  ...casesOf(EFFECTS, arrangementsOf),
  ...casesOf(LISTS, (list) => ({ 'in one list': listOf(list) })),
  ...casesOf(LAYOUTS, layoutsOf),
  ...casesOf(CONTAINERS, (design) => ({ 'side by side': design })),
  // Ten times as many of these do not fit in a Worker.
  { name: 'a long table', count: 300, design: CONTAINERS['table rows'] },
  { name: 'a long list', count: 500, design: CONTAINERS['list items'] },
]
