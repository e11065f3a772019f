// What nested boxes cost the layout engine, counted in the times that it measures text.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, test, vi } from 'vitest'
import { html, render } from '../../src/og.ts'
import { nested, repeated } from '../support/repeating.ts'
import { seeded } from '../support/seeded.ts'

const engine = vi.hoisted(() => ({ measures: 0, isStock: false }))

vi.mock('../../src/engine/satori/taffy.ts', async (original) => {
  const { instantiateLayout } = await original()
  const stock = new WebAssembly.Module(
    readFileSync(createRequire(import.meta.url).resolve('satori/layout.wasm')),
  )
  return {
    instantiateLayout(module, { env }) {
      function measure(...values) {
        engine.measures++
        env.measure(...values)
      }
      const imports = { env: { ...env, measure } }
      const [ours, theirs] = [instantiateLayout(module, imports), new WebAssembly.Instance(stock, imports)]
      return { exports: new Proxy({}, { get: (_, name) => (engine.isStock ? theirs : ours).exports[name] }) }
    },
  }
})

async function laidOut(design, isStock = false) {
  Object.assign(engine, { measures: 0, isStock })
  const { bytes } = await render(html(design), { format: 'svg' })
  return { svg: new TextDecoder().decode(bytes), measures: engine.measures }
}

const div = (style, content) => `<div style="${style}">${content}</div>`
const thread = (depth) =>
  nested(depth, (inner, at) =>
    div(
      'display:flex;gap:4px',
      `<b>@</b>${div('display:flex;flex-direction:column', `<b>Reply ${at}</b>${inner}`)}`,
    ),
  )

test('flex rows and columns in one another cost in proportion to their depth', async () => {
  const [shallow, deep] = [await laidOut(thread(7)), await laidOut(thread(14))]
  expect(deep.measures).toBeLessThan(shallow.measures * 3)
  expect((await laidOut(thread(90))).measures).toBeLessThan(shallow.measures * 20)
})

const CONTAINERS = [
  'display:flex',
  'display:flex;flex-wrap:wrap',
  'display:flex;align-items:flex-start',
  'display:flex;align-items:baseline',
  'display:grid;grid-template-columns:auto auto',
  'display:flow-root',
  '',
]
// No floats: the stock engine sometimes leaves one as it placed it while it was asked for another size.
const EXTRAS = [
  '',
  '',
  '',
  'padding:1%',
  'max-width:700px',
  'min-width:max-content',
  'margin:3px',
  'width:90%',
]

test('remembered sizes give the layout that the stock engine gives', async () => {
  const { pick } = seeded(24)
  let spared = 0
  for (let round = 0; round < 8; round++) {
    const words = () =>
      div(
        pick(EXTRAS),
        repeated(pick([1, 2, 9]), () => pick(['a', 'few', 'lengthy']), ' '),
      )
    const column = (inner) => div(`display:flex;flex-direction:column;${pick(EXTRAS)}`, words() + inner)
    const design = nested(3, (inner) => div(`${pick(CONTAINERS)};${pick(EXTRAS)}`, words() + column(inner)))
    const whole = thread(3).replace('End', design.replace('End', thread(5)))
    const [ours, stock] = [await laidOut(whole), await laidOut(whole, true)]
    expect(ours.svg, whole).toBe(stock.svg)
    spared += stock.measures - ours.measures
  }
  expect(spared).toBeGreaterThan(100)
})

test('a nesting whose cost still doubles is refused', async () => {
  const grid = 'display:grid;grid-template-columns:auto auto;align-items:baseline'
  const design = nested(60, (inner) => div(grid, `<b>Two words</b>${inner}`))
  await expect(laidOut(design)).rejects.toThrow('its flexboxes and grids are nested too deeply to lay out')
})
