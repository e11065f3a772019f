import { expect, onTestFinished, test, vi } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { MemoryBudget } from '../../src/async/memory-budget.ts'
import { createApp, defineTemplate, html } from '../../src/index.ts'

let sheet = 'p { color: red }'

const ASSETS = {
  async fetch(url) {
    const { pathname } = new URL(url)
    if (pathname === '/site.css') return new Response(sheet, { headers: { ETag: '"1"' } })
    const file = await localResources.assets.read(pathname)
    return new Response(file, { status: file ? 200 : 404 })
  },
}

function cardLinking(href) {
  const render = () => html`<link rel="stylesheet" href=${href}><p>a</p>`
  const app = createApp({ templates: { linked: defineTemplate({ fields: {}, render }) } })
  return app.request('/api/og?template=linked&title=a', {}, { ASSETS })
}

function useEdgeCache() {
  const stored = new Map()
  const edge = {
    match: async (url) => stored.get(url)?.clone(),
    put: async (url, response) => stored.set(url, response),
  }
  vi.stubGlobal('caches', { default: edge })
  onTestFinished(() => vi.unstubAllGlobals())
}

test('a card that is found in a store gives back the room that its style sheet took', async () => {
  useEdgeCache()
  await cardLinking('/site.css')
  const [take, release] = ['take', 'release'].map((name) => vi.spyOn(MemoryBudget.prototype, name))
  expect((await cardLinking('/site.css')).headers.get('X-Image-Source')).toBe('edge')
  expect(release).toHaveBeenCalledWith(take.mock.lastCall[0])
})

test('an edited sheet makes a new card, though its ETag stays, as it does under wrangler dev', async () => {
  useEdgeCache()
  const etagOf = async () => (await cardLinking('/site.css')).headers.get('ETag')
  const before = await etagOf()
  sheet = 'p { color: blue }'
  expect(await etagOf()).not.toBe(before)
})

test('a missing sheet is named in ASCII', async () => {
  const { status, headers } = await cardLinking('/見た目.css')
  expect([status, headers.get('X-Image-Warning')]).toEqual([200, expect.stringContaining('"/???.css"')])
})
