// Assets that an earlier release laid out have none of the typefaces.
import { expect, test, vi } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { manifestFile, parseManifest } from '../../src/engine/fonts/manifest-file.ts'

const SIZE = { width: 400, height: 100 }
const TYPEFACE = /\/(?:inter-variable|jetbrains|tinos|gelasio|arimo)/

function earlierAssets() {
  async function read(path) {
    const file = TYPEFACE.test(path) ? undefined : await localResources.assets.read(path)
    if (!path.endsWith('manifest.json')) return file
    const { crc32: _checksum, typefaces: _typefaces, ...manifest } = parseManifest(file)
    return manifestFile(manifest)
  }
  return { read, version: async (path) => (TYPEFACE.test(path) ? 'missing' : 'earlier') }
}

const bindingOf = ({ read }) => ({
  async fetch(url) {
    const file = await read(new URL(url).pathname)
    return new Response(file ?? null, { status: file ? 200 : 404 })
  },
})

test('gasfire/og draws in Inter, and says so only of a card that wanted another face', async () => {
  vi.resetModules()
  const { html, ImageResponse } = await import('../../src/og.ts')
  const assets = bindingOf(earlierAssets())
  const drawn = (style) => new ImageResponse(html(`<p style="${style}">Hello 中</p>`), { ...SIZE, assets })
  const [plain, serif] = [await drawn('font-weight: 700'), await drawn('font: 600 16px serif')]
  expect(plain.headers.get('X-Image-Warning')).toBeNull()
  expect(serif.headers.get('X-Image-Warning')).toContain('run "npx gasfire assets"')
  expect(serif.headers.get('Cache-Control')).toContain('max-age=60')
  expect(await serif.arrayBuffer()).toEqual(await plain.arrayBuffer())
})

test("a Worker's card is drawn, with a failure that keeps it out of the stores", async () => {
  vi.resetModules()
  const { composeFrame } = await import('../../src/engine/compose-frame.ts')
  const { frameTree } = await import('../../src/engine/tree/frame.ts')
  const design = { type: 'code', props: { children: 'Hello' } }
  const type = { assets: earlierAssets(), fonts: [] }
  const filled = await composeFrame(
    (without) => frameTree(design, without),
    SIZE,
    localResources.pictures,
    type,
  )
  expect(filled.missing).toEqual([])
  expect([...filled.warnings.failures]).toEqual([expect.stringContaining('the assets lack a typeface')])
})

test('a site set in Georgia gets its card in Inter', async () => {
  vi.resetModules()
  const { FontSet } = await import('../../src/engine/fonts/font-set.ts')
  const { drawWithLook } = await import('../../src/sites/site-theme.ts')
  const look = { fonts: [{ name: 'Site', path: '/_gasfire/2/gelasio-400.ttf', weight: 400 }], warnings: [] }
  const drawn = await drawWithLook({ brand: {} }, look, async ({ brand: { fonts = [] } }, warnings) => {
    const set = await FontSet.open('a', { assets: earlierAssets(), fonts })
    set.letters('a', { weight: 400 })
    await set.load()
    return [set.letters('a', { weight: 400 })[0].face.id, ...warnings]
  })
  expect(drawn).toEqual(['inter-0-400.ttf', expect.stringContaining('npx gasfire assets')])
})

test('a card that uses no typeface reads none', async () => {
  vi.resetModules()
  const { html, render } = await import('../../src/og.ts')
  const asked = []
  const read = (path) => asked.push(path.split('/').at(-1)) && localResources.assets.read(path)
  const page = '<h1 style="font-family: system-ui, Arial">Hello</h1><p>there</p>'
  await render(html(page), { ...SIZE, assets: bindingOf({ read }) })
  expect(asked.sort()).toEqual(['inter-0-400.ttf', 'inter-0-700.ttf', 'manifest.json'])
})
