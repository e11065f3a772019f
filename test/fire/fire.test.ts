import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { initWasm, Resvg } from '@resvg/resvg-wasm'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { composeFire } from '../../src/fire/compose.ts'
import { renderFire } from '../../src/fire/render.ts'
import { fireSvg } from '../../src/fire/svg.ts'
import { tierOf, tiers } from '../../src/fire/tiers.ts'
import { rasterise } from '../../src/raster/rasterise.ts'
import { madeUpAddress } from '../support/histories.ts'
import { decoded, difference, digest } from '../support/images.ts'
import golden from '../vectors/fires.json' with { type: 'json' }

const ZERO = `0x${'0'.repeat(40)}`
const addressOf = (number) => `0x${number.toString(16).padStart(40, '0')}`
const anyAddress = fc.bigInt(0n, 2n ** 160n - 1n).map(addressOf)
const many = (count) => Array.from({ length: count }, (_, index) => madeUpAddress(index))

// These fires are minted. If one of these tests fails, mend the code and never the hashes.
test.each(golden.fires)(
  'the fire of $address is the same for good',
  async ({ address, tier, svg, pixels }) => {
    expect(digest(fireSvg(address, tiers[tier - 1]))).toBe(svg)
    const { bytes } = renderFire({ address, tier: tiers[tier - 1], size: 512, format: 'png' })
    expect(digest((await decoded(bytes)).data)).toBe(pixels)
  },
)

test('so are a thousand more', () => {
  expect(
    digest(
      many(1000)
        .map((address) => fireSvg(address, tiers[0]))
        .join(''),
    ),
  ).toBe(golden.thousand)
})

test('the geometry uses no function that engines may round differently', () => {
  const folder = new URL('../../src/fire/', import.meta.url)
  const source = readdirSync(folder, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => readFileSync(new URL(file, folder), 'utf8'))
    .join('')
  expect(new Set(source.match(/(?<=Math\.)\w+| \*\* /g))).toEqual(
    new Set(['abs', 'floor', 'max', 'min', 'round']),
  )
})

test('two, three and four flames all occur often', () => {
  const counts = Object.groupBy(many(300), (address) => composeFire(address).flameCount)
  expect(Object.keys(counts)).toEqual(['2', '3', '4'])
  for (const addresses of Object.values(counts)) expect(addresses.length).toBeGreaterThan(40)
})

test('each of the 160 bits changes the fire', () => {
  const addresses = [ZERO, ...Array.from({ length: 160 }, (_, bit) => addressOf(1n << BigInt(bit)))]
  expect(new Set(addresses.map((address) => fireSvg(address, tiers[0]))).size).toBe(161)
})

test('gas decides the colours only', () => {
  const shapes = tiers.map((tier) => fireSvg(ZERO, tier).replace(/fill="#\w+"/g, ''))
  expect(new Set(shapes).size).toBe(1)
  expect(new Set(tiers.map((tier) => fireSvg(ZERO, tier))).size).toBe(8)
})

test('each tier starts exactly at its figure', () => {
  const starts = [50_000n, 100_000n, 500_000n, 1_000_000n, 5_000_000n, 10_000_000n, 50_000_000n]
  expect(starts.map((gas) => [tierOf(gas - 1n).level, tierOf(gas).level])).toEqual(
    starts.map((_, at) => [at + 1, at + 2]),
  )
  expect([tierOf(0n).level, tierOf(10n ** 32n).level]).toEqual([1, 8])
})

test('no fire has a NaN, nears the edge, or lets a layer leave the one around it', async () => {
  const marked = { outer: '#ff0000', middle: '#00ff00', inner: '#0000ff' }
  await fc.assert(
    fc.property(anyAddress, (address) => {
      const svg = fireSvg(address, marked, 256)
      expect(svg).not.toMatch(/NaN|Infinity|undefined/)
      const pixels = new Uint32Array(rasterise(svg).data.buffer)
      const nearEdge = (at) => Math.min(at % 256, 255 - (at % 256), at >> 8, 255 - (at >> 8)) < 8
      expect(pixels.some((pixel, at) => pixel !== 0 && nearEdge(at))).toBe(false)

      const [outer, middle, inner] = svg.match(/<path[^>]*fill="#[^>]*>/g)
      const sticksOut = (layer, host) =>
        rasterise(`${svg.match(/<svg[^>]*>/)}${layer}${host.replace(/#\w+/, '#000')}</svg>`).data.some(
          (byte, at) => at % 4 < 3 && byte,
        )
      expect([sticksOut(middle, outer), sticksOut(inner, middle)]).toEqual([false, false])
      expect(pixels.filter((pixel) => pixel === 0xffff0000).length).toBeGreaterThan(250)
    }),
    { seed: 8, numRuns: 150, examples: [[ZERO]] },
  )
})

test("our PNG has exactly the pixels of resvg's own, in fewer bytes", async () => {
  await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')))
  for (const [index, size] of [64, 65, 333, 512, 2048].entries()) {
    const [address, tier] = [madeUpAddress(size), tiers[index]]
    const ours = renderFire({ address, tier, size, format: 'png' }).bytes
    const theirs = new Resvg(fireSvg(address, tier, size)).render().asPng()
    expect(difference((await decoded(ours)).data, (await decoded(theirs)).data).largest).toBe(0)
    expect(ours.length).toBeLessThan(theirs.length)
  }
})
