import { expect, test } from 'vitest'
import { seeded } from '../support/seeded.ts'
import { gap, ourPixels, plainPixels, sceneOfHtml } from './plain-render.ts'

const SIZE = { width: 300, height: 200 }
const h = (type, props, ...children) => ({ type, props: { ...props, children } })
const onWhite = (svg) => h('div', { style: { ...SIZE, display: 'flex', background: 'white' } }, svg)
const kindsIn = (layers) => layers.flatMap((layer) => (layer.layers ? kindsIn(layer.layers) : layer.kind))

async function kindsOfPlain(svg) {
  const design = onWhite(svg)
  const { mean, largest } = await gap(await ourPixels(design, SIZE), await plainPixels(design, SIZE), SIZE)
  expect(mean).toBeLessThan(1)
  expect(largest).toBeLessThan(64)
  return kindsIn((await sceneOfHtml(design, SIZE)).layers)
}

function randomSvg(seed) {
  const random = seeded(seed)
  const { pick } = random
  const number = (most) => Math.round(random() * most * 10) / 10
  const sometimes = (props) => (random() < 0.4 ? props : {})
  const colour = () => pick(['#e11', 'teal', 'rgba(20,40,200,0.5)', '#1a1a'])
  const paint = () => ({
    ...sometimes({ fill: pick([colour(), 'none']) }),
    ...sometimes({ fillOpacity: 0.4, fillRule: 'evenodd' }),
    ...sometimes({ stroke: colour(), strokeWidth: 1 + number(6), strokeLinejoin: 'round' }),
    ...sometimes({ strokeOpacity: 0.5 }),
    ...sometimes({ opacity: 0.6 }),
  })
  const moved = () =>
    sometimes({
      transform: pick([`translate(${number(30)})`, 'scale(-1 1) translate(-90 5)', 'matrix(1 .2 0 1 0 0)']),
    })
  const figure = () => {
    const [type, props] = pick([
      [
        'rect',
        {
          x: number(80) - 20,
          y: number(60),
          width: 5 + number(90),
          height: 5 + number(50),
          ...sometimes({ rx: number(40) }),
        },
      ],
      ['circle', { cx: number(100), cy: number(80), r: 2 + number(40) }],
      ['ellipse', { cx: number(100), cy: number(80), rx: 2 + number(40), ry: 2 + number(20) }],
      ['polygon', { points: Array.from({ length: 10 }, () => number(100)).join(' ') }],
      ['line', { x1: number(100), x2: number(100), y2: number(90), strokeDasharray: '4 3' }],
      ['path', { d: `M10 10h${number(60)}q30 ${number(50)} 0 40a20 20 0 1 1 -30 -9zm20 9l9 20h-20` }],
    ])
    const gradient = type === 'path' ? {} : sometimes({ fill: pick(['url(#a)', 'url(#b)']) })
    return h(type, { ...props, ...paint(), ...moved(), ...gradient })
  }
  const stops = [
    h('stop', { stopColor: 'orange' }),
    h('stop', { offset: '80%', stopColor: 'navy', stopOpacity: 0.5 }),
  ]
  return h(
    'svg',
    {
      width: pick([150, 240]),
      height: pick([120, 180]),
      viewBox: pick(['0 0 100 80', '-10 5 120 120']),
      ...paint(),
      style: { margin: 10 },
    },
    h(
      'defs',
      {},
      h('linearGradient', { id: 'a', x2: 0, y2: 1 }, ...stops),
      h('radialGradient', { id: 'b' }, ...stops),
    ),
    figure(),
    h('g', { ...paint(), ...moved() }, figure(), figure()),
  )
}

test('a plain inline <svg> is drawn as resvg draws it, mostly with no bitmap', async () => {
  let asShapes = 0
  for (let seed = 1; seed <= 80; seed++)
    if (!(await kindsOfPlain(randomSvg(seed * 7919))).includes('pixels')) asShapes++
  expect(asShapes).toBeGreaterThan(60)
})

test.each([
  ['a style', h('rect', { width: 60, height: 40, style: { fill: 'red' } })],
  ['a percentage', h('rect', { width: '50%', height: 40 })],
  [
    'a clip',
    h('clipPath', { id: 'c' }, h('circle', { r: 50 })),
    h('rect', { width: 90, height: 90, clipPath: 'url(#c)' }),
  ],
])('one with %s is left to resvg', async (_, ...children) => {
  expect(await kindsOfPlain(h('svg', { width: 100, height: 100 }, ...children))).toContain('pixels')
})
