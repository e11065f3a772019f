// What effects cost on a Worker, counted in the bytes of the bitmaps that are made and of the files.
import { beforeEach, expect, test, vi } from 'vitest'
import { emptyIsolateCache } from '../../src/isolate-cache.ts'
import { html, render } from '../../src/og.ts'
import { painted } from '../../src/raster/paint/layers.ts'
import { decoded } from '../support/images.ts'
import { hue, nested, page, repeated } from '../support/repeating.ts'

const bitmaps = vi.hoisted(() => ({ live: [], count: 0, made: 0, peak: 0 }))

vi.mock('../../src/runtime.ts', () => ({ IS_WORKER: true }))
vi.mock('../../src/raster/bitmap.ts', async (original) => {
  const real = await original()
  function blankBitmap(width, height) {
    const bitmap = real.blankBitmap(width, height)
    // An array that has been freed is empty.
    bitmaps.live = [...bitmaps.live.filter(({ length }) => length > 0), bitmap.data]
    bitmaps.count++
    bitmaps.made += bitmap.data.length
    bitmaps.peak = Math.max(
      bitmaps.peak,
      bitmaps.live.reduce((sum, { length }) => sum + length, 0),
    )
    return bitmap
  }
  return { ...real, blankBitmap }
})

beforeEach(emptyIsolateCache)

const MB = 2 ** 20

async function costOf(design, options) {
  Object.assign(bitmaps, { live: [], made: 0, peak: 0 })
  const { bytes, warnings } = await render(html(design), options)
  expect(warnings).toEqual([])
  return { bytes, made: bitmaps.made / MB, peak: bitmaps.peak / MB }
}

const cells = (count, style) =>
  page(
    repeated(
      count,
      (at) => `<div style="width:90px;height:60px;border-radius:12px;${style(at)}">${at}</div>`,
    ),
    'display:flex;flex-wrap:wrap;gap:6px;align-content:start',
  )
const title = (style) => page(`<h1 style="font-size:140px;${style}">A long shadow</h1>`)
const frosted = (count) => cells(count, () => 'background:#fff3;backdrop-filter:blur(12px) saturate(1.5)')
const sticker = (count) =>
  title(`filter:${repeated(count, (at) => `drop-shadow(${at % 2 ? 2 : -2}px 2px 1px ${hue(at)})`, ' ')}`)
const longShadow = title(`text-shadow:${repeated(24, (at) => `${at}px ${at}px 0 ${hue(at)}`, ',')}`)
const inOneAnother = (count, style) =>
  page(nested(count, (inner) => `<div style="box-sizing:border-box;height:100%;${style}">${inner}</div>`))

test('an inset shadow takes a bitmap of its box, and not of the card', async () => {
  const { made } = await costOf(cells(48, (at) => `box-shadow:inset 0 2px 4px ${hue(at)}`))
  expect(made).toBeLessThan(2)
})

test.each(['png', 'pdf'])('shadows do not pile up in a %s', async (format) => {
  expect((await costOf(longShadow, { scale: 2, format })).peak).toBeLessThan(24)
})

test('nor when the same card is drawn again, and its pixels are offered to the cache', async () => {
  await costOf(longShadow, { format: 'jpeg' })
  expect((await costOf(longShadow, { format: 'jpeg' })).peak).toBeLessThan(28)
})

test.each([
  ['blur', { kind: 'blur', sigma: 11 }],
  ['mirrored blur', { kind: 'blur', sigma: 11, mirrorsAt: { x: 3, y: 5, width: 300, height: 700 } }],
  ['shadow', { kind: 'shadow', sigma: 5, x: 7, y: -9, colour: '#ff0000', opacity: 1, withSource: true }],
])('a %s that finds no room is drawn in parts, to the same pixels', async (_, effect) => {
  const group = (rect, layers, effect) => ({ kind: 'group', rect, layers, effect, masks: [], opacity: 1 })
  const rect = { x: 3, y: 5, width: 300, height: 700 }
  const stripes = [0, 1, 2, 3, 4, 5, 6].map((at) => ({
    kind: 'fill',
    rect: { x: at * 30, y: at * 101, width: 120, height: 67 },
    colour: '#0080ff',
  }))
  const whole = painted([group(rect, stripes, effect)], rect)

  const large = { x: 0, y: 0, width: 2048, height: 2048 }
  const inner = group(rect, stripes, { kind: 'blur', sigma: 0 })
  painted([group(large, [inner], { kind: 'blur', sigma: 0 })], { ...rect, height: 1 })
  bitmaps.count = 0
  const inParts = painted([group(rect, stripes, effect)], rect)
  expect(bitmaps.count).toBeGreaterThan(5)
  expect(Buffer.from(inParts.data).equals(whole.data)).toBe(true)
})

test.each(['png', 'svg', 'pdf'])('backdrops side by side cost in proportion, as %s', async (format) => {
  const [few, many] = [await costOf(frosted(6), { format }), await costOf(frosted(60), { format })]
  expect(many.made).toBeLessThan(few.made * 12)
  expect(many.bytes.length).toBeLessThan(few.bytes.length * 14)
})

test.each(['png', 'svg', 'pdf'])('a chain of drop shadows costs in proportion, as %s', async (format) => {
  const [few, many] = [await costOf(sticker(3), { format }), await costOf(sticker(30), { format })]
  expect(many.made).toBeLessThanOrEqual(few.made * 30)
  expect(many.peak).toBeLessThan(6)
  expect(many.bytes.length).toBeLessThan(few.bytes.length * 12)
})

test('a stack of backdrops needs only a few at a time', async () => {
  const { made, peak } = await costOf(inOneAnother(20, 'border-radius:40px;backdrop-filter:blur(4px)'))
  expect(peak).toBeLessThan(28)
  expect(made).toBeLessThan(20 * 30)
})

test('each backdrop of a stack takes in those under it', async () => {
  const box = (left, style) => `<div style="position:absolute;inset:0 0 0 ${left}px;${style}"></div>`
  const inverting = repeated(4, (at) => box(10 + at * 10, 'backdrop-filter:invert(1)'))
  for (const format of ['png', 'svg']) {
    const options = { width: 50, height: 10, format }
    const { at } = await decoded((await render(html(box(0, 'background:red') + inverting), options)).bytes)
    expect([5, 15, 25, 35, 45].map((x) => at(x, 5)[0])).toEqual([255, 0, 255, 0, 255])
  }
})

test.each(['png', 'svg'])(
  'each drop shadow of a chain is cast by those before it too, as %s',
  async (format) => {
    const style =
      'width:10px;height:10px;background:red;filter:drop-shadow(10px 0 lime) drop-shadow(20px 0 blue)'
    const { bytes } = await render(html(`<div style="${style}"></div>`), { width: 50, height: 10, format })
    const { at } = await decoded(bytes)
    expect([5, 15, 25, 35, 45].map((x) => `${at(x, 5)}`)).toEqual([
      '255,0,0,255',
      '0,255,0,255',
      '0,0,255,255',
      '0,0,255,255',
      '0,0,0,0',
    ])
  },
)

const fan = (count, style) =>
  page(
    repeated(
      count,
      (at) =>
        `<div style="position:absolute;left:${at * 7}px;top:${at * 3}px;width:600px;height:300px;${style}"></div>`,
    ),
  )

test('nor do backdrops that overlap in part need all the others', async () => {
  const { made } = await costOf(fan(60, 'background:#fff1;backdrop-filter:blur(2px)'))
  expect(made).toBeLessThan(60 * 0.7 * 4)
})

test('those too take in the ones under them', async () => {
  const box = (at) =>
    `<div style="position:absolute;left:${at * 10}px;width:40px;height:10px;backdrop-filter:invert(1)"></div>`
  const design = `<body style="margin:0;height:10px;background:red">${repeated(4, box)}`
  const { at } = await decoded((await render(html(design), { width: 80, height: 10 })).bytes)
  expect([5, 15, 25, 35, 45, 55, 65, 75].map((x) => at(x, 5)[0])).toEqual([0, 255, 0, 255, 0, 255, 0, 255])
})

test('masks in one another take a file of a size in proportion, and all apply', async () => {
  const masked = (count) => inOneAnother(count, 'mask-image:linear-gradient(#000e,#000e)')
  const options = { width: 60, height: 40, format: 'svg' }
  const [few, many] = [await costOf(masked(6), options), await costOf(masked(60), options)]
  expect(many.bytes.length).toBeLessThan(few.bytes.length * 10)

  const faded = nested(12, (inner) => `<div style="mask-image:linear-gradient(#000e,#000e)">${inner}</div>`)
  const design = faded.replace('End', '<div style="height:40px;background:red"></div>')
  for (const format of ['png', 'svg']) {
    const { at } = await decoded((await render(html(design), { ...options, format })).bytes)
    expect(Math.abs(at(9, 9)[3] - 255 * (14 / 15) ** 12)).toBeLessThan(6)
  }
})

test('layers of a mask that exclude one another do not double its cost', async () => {
  const layers = repeated(14, (at) => `linear-gradient(${at * 9}deg,#0008,#0000)`, ',')
  const design = `<div style="height:40px;background:red;mask-image:${layers};mask-composite:exclude"></div>`
  expect((await costOf(design, { width: 60, height: 40, format: 'svg' })).bytes.length).toBeLessThan(30_000)
})

test('nor when their pixels are too many to hold at once', async () => {
  const layers = repeated(30, (at) => `linear-gradient(${at * 9}deg,#0008,#0000)`, ',')
  bitmaps.count = 0
  await costOf(`<div style="height:630px;background:red;mask-image:${layers};mask-composite:exclude"></div>`)
  expect(bitmaps.count).toBeLessThan(100)
})

test("a design's own filter is drawn on a canvas of its region, and not of the card", async () => {
  const filter = '<svg width="0" height="0"><filter id="own"><feOffset dx="1"/></filter></svg>'
  const design = `${filter}<div style="margin:100px;width:50px;height:50px;background:red;filter:url(#own)"></div>`
  const svg = new TextDecoder().decode((await costOf(design, { format: 'svg' })).bytes)
  expect(svg.match(/<svg [^>]*?width="\d+"/g).map((tag) => tag.split('"').at(-2))).toEqual(['1200', '62'])
})

test('filters that are wanted strip after strip get more room, and are not refused', async () => {
  const wash = (at) =>
    `<div style="position:absolute;inset:0;background:${hue(at)};filter:blur(1px) blur(2px)"></div>`
  const design = page(`<div style="position:absolute;inset:0;opacity:.9">${repeated(3, wash)}</div>`)
  const { made, peak } = await costOf(design, { scale: 2, format: 'jpeg' })
  expect(made).toBeLessThan(200)
  expect(peak).toBeLessThan(56)
})

test('shadows deep in translucent groups are not drawn a row at a time', async () => {
  bitmaps.count = 0
  await costOf(inOneAnother(24, 'margin:0 4px;opacity:.95;box-shadow:0 4px 16px #0008'))
  expect(bitmaps.count).toBeLessThan(24 * 100)
})

test('filters that cannot fit in a Worker are refused', async () => {
  const design = inOneAnother(3, 'background:#f008;filter:blur(1px)')
  await expect(render(html(design), { width: 1260, scale: 3.25 })).rejects.toThrow(
    'its filters, shadows and patterns need too much memory at once',
  )
  await expect(render(html(title(`filter:${'blur(1px) '.repeat(801)}`)))).rejects.toThrow(
    'it has over 800 filters on top of one another',
  )
})
