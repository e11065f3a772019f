// `gasfire/og` on hosts that lack the bundled fonts and emoji.
import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { root } from '../support/bundle.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { startWorker } from '../support/worker.ts'

const SIZE = { width: 400, height: 100 }
const design = (children) => ({ type: 'div', props: { tw: 'text-4xl', children } })
const pixelsOf = async (response) => digest((await decoded(await bytesOf(await response))).data)
const bundled = (path) => readFileSync(`${root}public${path}`)

/** Draws with nothing in memory from an earlier card. */
async function inNewProcess(text, options) {
  vi.resetModules()
  const { ImageResponse } = await import('../../src/og.ts')
  return new ImageResponse(design(text), { ...SIZE, ...options })
}

let bare
let hello
beforeAll(async () => {
  bare = await startWorker({ main: 'test/support/og-worker.ts', assets: undefined })
  hello = await pixelsOf(inNewProcess('Hello'))
})
afterAll(() => bare.close())

test('a Worker with no binding draws Latin text as Node does, for good', async () => {
  const response = await bare.fetch('/text')
  expect(response.headers.get('X-Image-Warning')).toBeNull()
  expect(response.headers.get('Cache-Control')).toContain('immutable')
  expect(await pixelsOf(response)).toBe(hello)
})

test('it draws the caller’s own font', async () => {
  const data = bundled(`${TYPE_FOLDER}/inter-0-700.ttf`)
  const own = await pixelsOf(bare.fetch('/text', { method: 'POST', body: data }))
  expect(own).toBe(await pixelsOf(inNewProcess('Hello', { fonts: [{ name: 'Own', data }] })))
  expect(own).not.toBe(hello)
})

test.each([
  ['has none of our files', () => new Response(null, { status: 404 })],
  ['answers every path with a page', () => new Response('<!doctype html>')],
  ['is failing', () => new Response(null, { status: 500 })],
])('with a binding that %s, Latin text is whole and the rest is named', async (_, answer) => {
  const assets = { fetch: async () => answer() }
  expect(await pixelsOf(inNewProcess('Hello', { assets }))).toBe(hello)
  const { headers } = await inNewProcess('Hello 中 🔥', { assets })
  expect(headers.get('X-Image-Warning')).toMatch(/no font for U\+(?=.*4E2D)(?=.*1F525)/)
  expect(headers.get('X-Image-Warning')).toContain('run "npx gasfire assets"')
  expect(headers.get('Cache-Control')).toBe('public, no-transform, max-age=60')
})
