import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { burnOf } from '../../src/fire/motion/burn.ts'
import { burningGif } from '../../src/fire/motion/gif.ts'
import { BEATS } from '../../src/fire/motion/licks.ts'
import { placedRuns } from '../../src/fire/motion/mote.ts'
import { burningSvg } from '../../src/fire/motion/svg.ts'
import { renderFire } from '../../src/fire/render.ts'
import { fireSvg, RIM } from '../../src/fire/svg.ts'
import { tiers } from '../../src/fire/tiers.ts'
import { rasterise } from '../../src/raster/rasterise.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith } from '../support/folders.ts'
import { decodedGif, shareUnlike } from '../support/gif.ts'
import { madeUpAddress } from '../support/histories.ts'
import { decoded, digest } from '../support/images.ts'
import golden from '../vectors/motion.json' with { type: 'json' }

const anyAddress = fc
  .bigInt(0n, 2n ** 160n - 1n)
  .map((number) => `0x${number.toString(16).padStart(40, '0')}`)
const wordsOf = (frame) => new Uint32Array(frame.buffer, frame.byteOffset, frame.length / 4)
const wordOf = (hex) => Buffer.from(`${hex.slice(1)}ff`, 'hex').readUInt32LE()
const isClear = (word) => word >>> 24 === 0
const rises = (numbers) => numbers.every((number, at) => at === 0 || number > numbers[at - 1])

describe.each(golden.fires)(
  'the tier $tier fire of $address',
  ({ address, tier: level, svg, frames, loopMs }) => {
    const tier = tiers[level - 1]

    // These fires are minted. If this fails, mend the code and never the hashes.
    test('burns the same for good', async () => {
      expect(digest(burningSvg(address, tier, 512))).toBe(svg)
      const { data, delays } = await decodedGif(burningGif(address, tier, 512))
      expect([digest(data), delays.reduce((sum, delay) => sum + delay)]).toEqual([frames, loopMs])
    })

    test('is a small loop that starts on the still, keeps its foot, and has no seam, flash or fringe', async () => {
      const file = burningGif(address, tier, 512)
      const gif = await decodedGif(file)
      expect(gif).toMatchObject({ width: 512, height: 512, loop: 0 })
      expect(gif.frames.length).toBeGreaterThanOrEqual(24)
      expect(file.length).toBeLessThan(500_000)

      const still = await decoded(renderFire({ address, tier, size: 512, format: 'png' }).bytes)
      expect(shareUnlike(gif.frames[0], still.data)).toBeLessThan(0.0001)
      expect(new Set(gif.frames.map((frame) => digest(frame.subarray(430 * 512 * 4)))).size).toBe(1)

      const steps = gif.frames.map((frame, at) => shareUnlike(frame, gif.frames.at(at - 1)))
      expect(Math.min(...steps)).toBeGreaterThan(0.001)
      expect(steps[0]).toBeLessThanOrEqual(Math.max(...steps.slice(1)))
      // WCAG counts a flash from a quarter of the field of view.
      expect(Math.max(...steps)).toBeLessThan(0.08)

      // Only a rim or a spark meets the page, and a wisp's outline once its rim is thinner than a pixel.
      const clean = [RIM.colour, tier.middle, tier.inner].map(wordOf)
      let [edges, others] = [0, 0]
      for (const words of gif.frames.map(wordsOf)) {
        for (let at = 1; at < words.length; at++) {
          if (isClear(words[at]) === isClear(words[at - 1])) continue
          edges++
          if (!clean.includes(words[at]) && !clean.includes(words[at - 1])) others++
        }
      }
      expect(others / edges).toBeLessThan(0.02)
    })
  },
)

test('two hundred more burn the same for good', () => {
  const svgs = Array.from({ length: 200 }, (_, index) =>
    burningSvg(madeUpAddress(index), tiers[index % 8], 512),
  )
  expect(digest(svgs.join(''))).toBe(golden.twoHundred)
  expect(Math.max(...svgs.map((svg) => svg.length))).toBeLessThan(85_000)
})

test('a viewer with no animation sees exactly the still, and the SVG has no script', () => {
  const { address } = golden.fires[7]
  const svg = burningSvg(address, tiers[7], 256)
  expect(digest(rasterise(svg).data)).toBe(digest(rasterise(fireSvg(address, tiers[7], 256)).data))
  expect(svg).not.toMatch(/<script|\son\w+=|href="[^#]/)
})

test('nothing nears the edge, the loop closes, and nothing flies in the first frame', () => {
  fc.assert(
    fc.property(anyAddress, fc.constantFrom(...tiers), (address, tier) => {
      const { layers, thrown } = burnOf(address, tier)
      const motes = [...thrown, ...layers.flatMap(({ wisps }) => wisps)]
      const times = Array.from({ length: BEATS }, (_, beat) => beat)
      // A curve stays among the points that pull it.
      const gap = (runs) => Math.min(...runs.flat(2).map((each) => Math.min(each, 512 - each)))
      const rimOf = (shade) => (shade === 'outer' ? RIM.width / 2 : 0)
      const gaps = times.flatMap((time) => [
        ...layers.map(({ runsAt, shade }) => gap(runsAt(time, false)) - rimOf(shade)),
        ...motes.map(({ poseAt, shade }) => gap(placedRuns(poseAt(time / BEATS))) - rimOf(shade)),
      ])
      expect(Math.min(...gaps)).toBeGreaterThan(5)
      expect(motes.filter(({ born, gone }) => !(born > 0 && gone <= BEATS))).toEqual([])
      for (const { runsAt } of layers) {
        const last = runsAt(BEATS).flat(2)
        expect(
          Math.max(
            ...runsAt(0)
              .flat(2)
              .map((each, at) => Math.abs(each - last[at])),
          ),
        ).toBeLessThan(1e-6)
      }
    }),
    { seed: 14, numRuns: 80 },
  )
})

test('each tier has a name of its own, burns faster than the one before, and throws more', () => {
  const burns = tiers.map((tier) => burnOf(golden.fires[2].address, tier))
  expect(new Set(tiers.map(({ name }) => name)).size).toBe(8)
  expect(rises(burns.map(({ temper }) => temper.licks / (temper.frames * temper.hundredths)))).toBe(true)
  expect(rises(burns.map(({ thrown }) => thrown.length))).toBe(true)
})

test('the address decides the rhythm, and the layers are out of step', () => {
  const rhythms = Array.from({ length: 30 }, (_, index) =>
    burnOf(madeUpAddress(index), tiers[5]).layers.map(({ wisps }) => `${wisps.map(({ born }) => born)}`),
  )
  expect(new Set(rhythms.map((layers) => layers.join(' '))).size).toBe(30)
  expect(rhythms.filter((layers) => new Set(layers).size < 3)).toEqual([])
})

test('a GIF is the same whatever was drawn before it', () => {
  const draw = (size, level) => digest(burningGif(golden.fires[3].address, tiers[level], size))
  const first = draw(65, 7)
  draw(200, 2)
  expect(draw(65, 7)).toBe(first)
})

test('the command line writes both, and an SVG is still unless it is asked to move', async () => {
  const { address, tier, svg, frames } = golden.fires[4]
  const folder = folderWith()
  const fire = (...flags) => gasfire(folder, 'fire', address, '--gas', `${tiers[tier - 1].from}`, ...flags)
  const read = (name) => readFileSync(join(folder, name))
  await fire('-o', 'a.GIF')
  await fire('--animated', '-o', 'a.svg')
  await fire('-o', 'still.svg')
  expect([digest((await decodedGif(read('a.GIF'))).data), digest(read('a.svg'))]).toEqual([frames, svg])
  expect(`${read('still.svg')}`).toBe(fireSvg(address, tiers[tier - 1]))
  expect(await fire('--animated', '-o', 'a.png')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('A PNG cannot move'),
  })
})
