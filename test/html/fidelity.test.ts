import { expect, test } from 'vitest'
import { encodeScene } from '../../src/encode/encode.ts'
import { sceneSvg } from '../../src/encode/svg.ts'
import { emptyIsolateCache } from '../../src/isolate-cache.ts'
import { rasterise } from '../../src/raster/rasterise.ts'
import { decoded, difference, digest } from '../support/images.ts'
import { gap, ourPixels, plainPixels, resvgPixels, sceneOfHtml } from './plain-render.ts'
import { FEATURES, randomDesign, SIZE } from './random-design.ts'

const seeds = (count) => Array.from({ length: count }, (_, index) => (index + 1) * 7919)

async function expectPlain(design, reference = plainPixels) {
  const { mean, largest } = await gap(await ourPixels(design, SIZE), await reference(design, SIZE), SIZE)
  expect(mean).toBeLessThan(2)
  expect(largest).toBeLessThan(96)
}

/**
 * These are drawn as Chromium draws them, which stock Satori does not: there an element's mask replaces its parent's,
 * and text is set by other rules. test/browser holds them to Chromium.
 */
const UNLIKE_STOCK = ['mask', 'textShadow', 'decoration', 'type']

test.each(Object.keys(FEATURES))('%s is drawn as Satori and resvg draw it', async (feature) => {
  const reference = UNLIKE_STOCK.includes(feature) ? resvgPixels : plainPixels
  for (const seed of seeds(2)) await expectPlain(randomDesign(seed, [feature]), reference)
})

// Where features meet, our Satori follows a browser and the stock one does not: it cuts a shadow after blurring it.
test.each(seeds(60))('mixture %i of them all is painted as resvg paints it', (seed) =>
  expectPlain(randomDesign(seed), resvgPixels),
)

test('the tolerance does not pass a design that is one pixel off', async () => {
  const design = (left) => ({
    type: 'div',
    props: {
      style: {
        ...SIZE,
        boxSizing: 'border-box',
        background: 'white',
        paddingLeft: left,
        fontSize: 60,
        fontWeight: 700,
      },
      children: 'Wavy type',
    },
  })
  expect(
    (await gap(await ourPixels(design(21), SIZE), await plainPixels(design(20), SIZE), SIZE)).mean,
  ).toBeGreaterThan(2)
})

test("a design's own SVG filter is left to resvg", async () => {
  const filter = {
    type: 'filter',
    props: { id: 'thin', children: { type: 'feMorphology', props: { operator: 'dilate', radius: 3 } } },
  }
  const design = (style) => ({
    type: 'div',
    props: {
      style: { ...SIZE, display: 'flex', background: 'white' },
      children: [
        { type: 'svg', props: { width: 1, height: 1, children: filter } },
        { type: 'div', props: { style: { margin: 30, fontSize: 60, ...style }, children: 'Wavy' } },
      ],
    },
  })
  await expectPlain(design({ filter: 'url(#thin)' }))
  expect(
    difference(await ourPixels(design({ filter: 'url(#thin)' }), SIZE), await ourPixels(design({}), SIZE))
      .mean,
  ).toBeGreaterThan(5)
})

test('the SVG of a design draws as its pixels do', async () => {
  for (const seed of seeds(15)) {
    const design = randomDesign(seed)
    const svg = sceneSvg(await sceneOfHtml(design, SIZE))
    expect((await gap(await ourPixels(design, SIZE), rasterise(svg).data, SIZE)).mean).toBeLessThan(2)
  }
})

test('a PNG holds its scene, and is the same bytes whatever has been kept', async () => {
  const png = async (design) => (await encodeScene(await sceneOfHtml(design, SIZE), 'png', false)).bytes
  for (const seed of seeds(15)) {
    const design = randomDesign(seed)
    const first = await png(design)
    expect(difference((await decoded(first)).data, await ourPixels(design, SIZE)).largest).toBe(0)
    expect(digest(await png(design))).toBe(digest(first))
    emptyIsolateCache()
    expect(digest(await png(design))).toBe(digest(first))
  }
})
