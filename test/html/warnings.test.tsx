import { Star } from 'lucide-react'
import { afterEach, expect, test, vi } from 'vitest'
import { Box, html, ImageResponse, Picture, render } from '../../src/og.ts'
import { drawn, SMALL } from '../support/drawn.ts'

const spies = ['warn', 'error', 'log', 'info'].map((level) => vi.spyOn(console, level))
afterEach(() => expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]))

const twice = (markup) => html(markup + markup)

test.each([
  [
    <div key="a" tw="flex p-4 flexx">
      <b tw="flexx">a</b>
    </div>,
    {},
    'the class "flexx" is unknown',
  ],
  [
    twice('<p class="p-4 text-hug md:pp-2">a</p>'),
    { tailwind: true },
    'the classes "text-hug", "md:pp-2" are unknown',
  ],
  [
    <div key="b" style={{ colour: 'red' }}>
      a
    </div>,
    {},
    'the CSS property "colour" is not supported',
  ],
  [twice('<p style="text-emphasis: dot">a</p>'), {}, 'the CSS property "text-emphasis" is not supported'],
  [twice('<p>a</p>'), { css: 'p { columns: 2 }' }, 'the CSS property "columns" is not supported'],
  [
    <div key="c" style={{ color: 'blurple' }}>
      a
    </div>,
    {},
    'the CSS value "color: blurple" is invalid or not supported',
  ],
  [
    <div key="d" style={{ width: '12 px' }}>
      a
    </div>,
    {},
    expect.stringMatching(/"12 px" for "width"/),
  ],
  [
    <div key="e" style={{ display: 'flexx' }}>
      a
    </div>,
    { defaults: 'browser' },
    'the CSS value "display: flexx" is invalid or not supported',
  ],
  [
    twice('<p>a</p>'),
    { css: 'p { text-align: middle }' },
    'the CSS value "text-align: middle" is invalid or not supported',
  ],
  [
    twice('<p style="background: linear-gradient(sideways)">a</p>'),
    {},
    expect.stringContaining('linear-gradient(sideways)'),
  ],
  [
    twice('<p style="--a: 3zz; padding-top: var(--a)">a</p>'),
    {},
    'the CSS value "padding-top: 3zz" is invalid or not supported',
  ],
  [
    twice('<p>a</p>'),
    { css: 'p:shiny { color: red } @scope (p) {}' },
    'the CSS rules "@scope", ":shiny" are not supported',
  ],
  [
    twice('<blinky></blinky><video></video>'),
    {},
    'the elements "blinky", "video" are not drawn as in a browser',
  ],
  [twice('<p>a<script>document.write("b")</script></p>'), {}, 'a <script> is never run'],
  [twice('<p style="dispaly: none; columns: auto">a</p>'), {}, 'the CSS property "dispaly" is not supported'],
  ...[
    'top: hihg',
    'gap: wide',
    'box-shadow: 0 0 9px blurple',
    'background-size: covers',
    'clip-path: -5px',
    'fill: blurple',
    'stroke-width: thick',
    'stroke-dasharray: 2 dots',
    'stroke-linecap: rounded',
    'grid-template-rows: 1fr banana',
    'grid-template-areas: head',
  ].map((style) => [
    twice(`<p style="${style}">a</p>`),
    {},
    `the CSS value "${style}" is invalid or not supported`,
  ]),
  ...[
    '<svg><rect width="9" height="9" fill="blurple"/></svg>',
    '<svg><g><rect width="9" height="9" style="fill: blurple"/></g></svg>',
    '<svg style="--a: blurple"><text y="9" fill="var(--a)">a</text></svg>',
    '<svg fill="blurple"><rect width="9" height="9"/></svg>',
    '<style>rect { fill: blurple }</style><svg><rect width="9" height="9" fill="blurple"/></svg>',
  ].map((svg) => [twice(svg), {}, 'the CSS value "fill: blurple" is invalid or not supported']),
  [
    <svg key="i" width={9} height={9} role="img" aria-label="a wedge">
      <path d="M0 0h9v9" stroke="#12345" />
    </svg>,
    {},
    'the CSS value "stroke: #12345" is invalid or not supported',
  ],
  ...[
    'p::before b { color: red }',
    'p:before:first-child { color: red }',
    'p::before::marker { color: red }',
    'p, p::before:hover { color: red }',
    'p::before { @media screen { > b { color: red } } }',
  ].map((css) => [
    twice('<p>a</p>'),
    { css },
    'the CSS selector that goes on after "::before" is not supported',
  ]),
  ...['banana', '5', '"a" 5px'].map((value) => [
    twice('<p>a</p>'),
    { css: `p { --a: ${value} } p::after { content: var(--a) }` },
    `the CSS value ${JSON.stringify(`content: ${value}`)} is invalid or not supported`,
  ]),
  [
    twice('<ul><li>a</li></ul>'),
    { css: 'li::marker { content: "-" }' },
    'the CSS value "content, on a ::marker" is invalid or not supported',
  ],
  [twice('<img srcset="a.png 2x">'), {}, 'an <img> needs a src: its srcset is not read'],
  [twice('<img src="http://">'), {}, 'the picture "http://" is not a valid URL'],
  [
    twice('<img src="//localhost:2/a.png">'),
    { imageHosts: 'localhost:1' },
    expect.stringContaining('which imageHosts does not allow'),
  ],
  [
    twice('<p>a</p>'),
    { css: '@import "tailwindcss-animate";' },
    expect.stringContaining('"tailwindcss-animate"'),
  ],
  [
    twice('<p>a</p>'),
    { css: '@font-face { font-family: Old; src: url(old.eot) } p { font-family: Old }' },
    expect.stringContaining('the font "old.eot"'),
  ],
  [
    twice('<p>a</p>'),
    { css: 'html { font-size: calc(1vw + 9px) } p { margin: 1rem }' },
    expect.stringContaining('a rem is 16 px'),
  ],
  [twice('<gasfire-text>a</gasfire-text>'), {}, 'the element "gasfire-text" is not drawn as in a browser'],
  ...['class', 'className', 'tw'].map((name) => [
    <Box key={name} {...{ [name]: 'p-4' }}>
      <Box {...{ [name]: 'p-2' }} />
    </Box>,
    {},
    `the ${name} of a <Box> is ignored: use its props and style`,
  ]),
  [
    <div key="f">
      <Picture tw="w-4" />
    </div>,
    { tailwind: true },
    'the tw of a <Picture> is ignored: use its props and style',
  ],
  ['<h1>Hello</h1>', {}, expect.stringContaining('to draw it as HTML, use html()')],
])('what is dropped from design %# is named once, on every card', async (design, options, warning) => {
  expect((await render(design, { ...SMALL, ...options })).warnings).toEqual([warning])
  const { headers } = await new ImageResponse(design, { ...SMALL, ...options })
  expect([headers.get('X-Image-Warning')]).toEqual([warning])
})

test("Tailwind's classes without Tailwind get advice", async () => {
  expect((await drawn(html('<p class="note p-4">a</p>'))).warnings).toEqual([
    expect.stringContaining('set the option tailwind'),
    'the class "p-4" is unknown',
  ])
})

test.each([
  [
    html(
      '<a class="group cursor-pointer select-none transition duration-300 hover:underline focus:ring-2 dark:bg-black print:hidden animate-pulse">a</a>',
    ),
    { tailwind: true },
  ],
  [
    <div key="a" tw="group cursor-pointer transition hover:underline dark:bg-black 2xl:flex">
      a
    </div>,
    {},
  ],
  [
    html('<p class="note">a <input placeholder="b"> <button>c</button></p>'),
    { css: 'p { cursor: url(a.png), auto; -moz-x: 1 } p:hover { columns: 2 } @keyframes a {}' },
  ],
  [
    <div key="b">
      <Star />
    </div>,
    { tailwind: true },
  ],
  [
    html(
      '<svg style="fill: url(#a) red; stroke: currentColor; stroke-dasharray: 1, 2%; fill-opacity: 50%"><circle r="9" fill="red"/></svg>',
    ),
    { css: 'svg { fill: transparent; stroke: none; shape-rendering: crispEdges; paint-order: stroke fill }' },
  ],
  [
    html(
      `<svg fill="None" color="red"><rect width="9" height="9" fill="light-dark(red, blue)" stroke="" style="fill: inherit; stroke: oklch(50% .1 9) !important"><animate fill="freeze"/></rect>
      <path d="M0 0h9" fill="url('#a') red" stroke="context-stroke"/></svg>`,
    ),
    {},
  ],
  [
    html('<p>a</p>'),
    {
      css: `p::before:hover, ::-webkit-scrollbar-button:start { top: 0 } p::after { &:focus { top: 0 } }
        p, p::after { b { top: 0 } }`,
    },
  ],
  ...['none', 'inherit', '', 'counter(a) "b" attr(c)'].map((value) => [
    html('<p>a</p>'),
    { css: `p::after { content: var(--a, ${value}) }` },
  ]),
  [
    html(`<p class="before:content-['a'] after:block before:hover:underline file:hover:p-1">a</p>`),
    { tailwind: true },
  ],
  ['1 < 2, and <b> is a tag', {}],
])('what cannot matter in design %# is not named', async (design, options) => {
  expect((await drawn(design, options)).warnings).toEqual([])
})

test('a value that cannot be read gives way to an earlier one', async () => {
  const css = 'p { margin: 0; height: 9px; background-color: red; background-color: blurple }'
  expect((await drawn(html('<p></p>'), { css })).boxOf('#ff0000')).toEqual([0, 0, 300, 9])
})

const nested = (start, end, depth) => html(`${start.repeat(depth)}a b${end.repeat(depth)}`)
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n')

test.each([
  ['its CSS is over 2097152 characters.', html('<p>'), { css: ' '.repeat(2 ** 21 + 1) }],
  ['its CSS has over 20000 rules.', html('<p>'), { css: lines(20_001, (at) => `.a${at}{top:0}`) }],
  ['its CSS is nested over 32 deep.', html('<p>'), { css: 'p{'.repeat(40) }],
  ['its CSS is nested over 32 deep.', html('<p>'), { css: `p{width:${'calc('.repeat(5000)}}` }],
  [
    'its CSS selectors take too long to match.',
    nested('<div>', '</div>', 100),
    { css: `b ${'div '.repeat(12)}{top:0}` },
  ],
  [
    'the CSS variable',
    html('<p>'),
    { css: `p{--a0:xxxxxxxx;${lines(40, (at) => `--a${at + 1}:var(--a${at}) var(--a${at});`)}}` },
  ],
  ['it imports over 20 style sheets.', html('<p>'), { css: lines(21, (at) => `@import "/${at}.css";`) }],
  [
    'it has over 10000 different classes.',
    html(`<p class="${lines(10_001, (at) => `w-${at}`)}">`),
    { tailwind: true },
  ],
  ['it has over 10000 different classes.', <p key="a" tw={lines(200_000, (at) => `a${at}`)} />, {}],
  [
    'are over 50 million characters.',
    html(
      `<svg><g id="all">${'<rect/>'.repeat(3000)}</g></svg>${'<svg><use href="#all"/></svg>'.repeat(3000)}`,
    ),
    {},
  ],
  [
    'are over 50 million characters.',
    html('<i></i>'.repeat(3000)),
    {
      css: `*{--a0:xxxxxxxx;${lines(17, (at) => `--a${at + 1}:var(--a${at}) var(--a${at});`)}top:var(--a17)}`,
    },
  ],
  ['a table has over 1000 columns', html('<table><tr><td colspan=1000><td>'), {}],
])('it is refused that %s', async (message, design, options) => {
  await expect(render(design, { ...SMALL, ...options })).rejects.toThrow(message)
  expect((await drawn(<div style={{ width: 9, height: 9, background: 'red' }} />)).boxOf('#ff0000')).toEqual([
    0, 0, 9, 9,
  ])
})

test.each([
  ['width', `calc(${'111*'.repeat(40)}1 + 1px) 1`],
  ['background', `url(${' '.repeat(1e6)}`],
  ['background', `linear-gradient(${'a'.repeat(1e6)})`],
  ['background', `url(data:;base64,${'A'.repeat(12e6)})`],
  ['fontSize', `${'1'.repeat(1e6)}x`],
  ['color', `a${' '.repeat(1e6)}b important`],
])('long value %# of %s is named, and stalls nothing', async (name, value) => {
  const { warnings } = await drawn(html`<p style="${{ [name]: value, '--copy': value }}">a</p>`)
  expect(warnings).toHaveLength(1)
})
