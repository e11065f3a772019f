import { afterEach, expect, test, vi } from 'vitest'
import { runSatori } from '../../src/engine/satori/run.ts'
import { html, render } from '../../src/og.ts'
import { repeated } from '../support/repeating.ts'

const runtime = vi.hoisted(() => ({ IS_WORKER: true }))

vi.mock('../../src/runtime.ts', () => runtime)
vi.mock('../../src/engine/satori/run.ts', async (original) => ({
  ...(await original()),
  // To lay these out would take seconds each.
  runSatori: vi.fn(async () => '<svg width="1200" height="630"></svg>'),
}))

afterEach(() => {
  runtime.IS_WORKER = true
  vi.clearAllMocks()
})

const table = (rows) => `<table>${repeated(rows, (at) => `<tr><td>${at}<td>Widget ${at}<td>7.30`)}</table>`
const lines = (count) => repeated(count, (at) => `<div>Line ${at}</div>`)

test.each([
  ['3,000 rows', table(3000)],
  ['1,300 rows', table(1300)],
  ['6,000 lines', lines(6000)],
  ['5,000 items of a list', `<ol>${'<li>Item'.repeat(5000)}</ol>`],
  ['30,000 empty boxes', '<div></div>'.repeat(30_000)],
])('a Worker refuses %s before it lays them out', async (_, design) => {
  await expect(render(html(design))).rejects.toThrow('to lay out in the memory of a Worker')
  expect(runSatori).not.toHaveBeenCalled()
})

test.each([
  ['1,100 rows', table(1100)],
  ['5,000 lines', lines(5000)],
  ['10,000 lines that are not shown', `<div style="display:none">${lines(10_000)}</div>`],
  ['30,000 shapes of an SVG', `<svg width="9" height="9">${'<path/>'.repeat(30_000)}</svg>`],
])('a Worker lays out %s', async (_, design) => {
  await render(html(design))
  expect(runSatori).toHaveBeenCalled()
})

test('Node lays out what a Worker refuses', async () => {
  runtime.IS_WORKER = false
  await render(html(lines(10_000)))
  expect(runSatori).toHaveBeenCalled()
})
