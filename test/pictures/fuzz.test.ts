import { readdirSync, readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { PictureFailure } from '../../src/pictures/failure.ts'
import { samples } from '../support/cards.ts'
import { drawn, svg } from './drawing.ts'

// A long run also looks for slow inputs: RUNS=100000 npx vitest run test/pictures/fuzz --testTimeout=0
const settings = { seed: 17, numRuns: Number(process.env.RUNS ?? 500) }

const SLOWEST_MS = 3000

const folder = new URL('files/', import.meta.url)
const kept = readdirSync(folder).map((name) => readFileSync(new URL(name, folder)))

/** Says which of the two a file gave, and whether the picture shows anything. */
async function outcomeOf(file) {
  const start = process.cpuUsage()
  const outcome = await drawn(file, 24).catch((error) => error)
  if (process.env.RUNS) expect(process.cpuUsage(start).user / 1000).toBeLessThan(SLOWEST_MS)
  if (outcome instanceof PictureFailure) {
    expect(outcome.message).toMatch(/^is /)
    return 'refused'
  }
  if (outcome instanceof Error) throw outcome
  expect(outcome.data).toHaveLength(24 * 24 * 4)
  return outcome.data.some(Boolean) ? 'drawn' : 'blank'
}

const shareOf = (outcomes, wanted) =>
  outcomes.filter((outcome) => outcome === wanted).length / outcomes.length

test('a damaged or cut-off file gives a picture or a PictureFailure, and the sound one is still drawn', async () => {
  const small = () => sharp(samples.logo).resize(24).withMetadata({ orientation: 6 }).withIccProfile('p3')
  const made = await Promise.all(
    ['png', 'jpeg', 'webp', 'gif', 'avif'].map((format) =>
      small().toFormat(format, { progressive: true }).toBuffer(),
    ),
  )
  const edits = fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.nat(1500)), fc.nat(255)), { maxLength: 6 })
  const outcomes = new Map([...made, ...kept].map((sound) => [sound, []]))
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...made, ...made, ...kept),
      edits,
      fc.nat(6000),
      async (sound, changes, length) => {
        const file = Buffer.from(sound.subarray(0, length))
        for (const [at, byte] of changes) file[at] = byte
        if (!file.equals(sound)) outcomes.get(sound).push(await outcomeOf(file))
      },
    ),
    settings,
  )
  for (const sound of made) {
    // Else the damage never gets as far as this format's decoder, or always goes unseen.
    expect(outcomes.get(sound)).toEqual(expect.arrayContaining(['drawn', 'refused']))
  }
  // The byte makes it a file that no cache has seen.
  for (const sound of outcomes.keys())
    expect(await outcomeOf(Buffer.concat([sound, Buffer.from(' ')]))).toBe('drawn')
})

const words = (list) => fc.constantFrom(...list.split(/\s+/))
const name =
  words(`g g svg use symbol switch path rect circle polygon line image text tspan textPath mask clipPath pattern
  marker linearGradient stop filter feGaussianBlur feImage feTile feMorphology feComposite feDisplacementMap style`)
const property =
  words(`x y width height r d points viewBox href fill stroke stroke-width stroke-dasharray opacity mask filter
  clip-path marker-mid transform transform-origin font font-size textLength stdDeviation radius patternUnits color --a`)
const value = fc
  .array(
    words(`0 1 -7 40 1e9 1e-9 1e400 50% 2em #a #b url(#a) url(#b) url( var(--a) var( calc(1px*9) ) , / { } ' rotate(9) scale(0)
      scale(1e5) blur(9px) M0,0L9,40z M1,1A9,9,0,1,1,9,9 none inherit currentColor oklch(1 constructor userSpaceOnUse data:,`),
    { minLength: 1, maxLength: 4, size: 'xsmall' },
  )
  .map((parts) => parts.join(' '))
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      name,
      words('a b c'),
      fc.dictionary(property, value, { maxKeys: 6 }),
      fc.boolean(),
      fc.oneof({ maxDepth: 3 }, value, fc.array(tie('element'), { maxLength: 4 })),
    )
    .map(([tag, id, properties, inStyle, inside]) => {
      const pairs = Object.entries({ width: '60', height: '60', fill: 'red', ...properties })
      const style = pairs.map((pair) => pair.join(':')).join(';')
      const attributes = inStyle
        ? `style="${style}"`
        : pairs.map(([key, text]) => `${key.replace('--', '')}="${text}"`).join(' ')
      return `<${tag} id="${id}" ${attributes}>${tag === 'style' ? `#${id},g{${style}}` : [inside].flat().join('')}</${tag}>`
    }),
}))

test('an SVG of any elements and values gives a picture or a PictureFailure', async () => {
  const outcomes = []
  await fc.assert(
    fc.asyncProperty(fc.array(element, { maxLength: 5 }), async (elements) => {
      outcomes.push(await outcomeOf(svg(elements.join(''))))
    }),
    settings,
  )
  // Each is sound XML, and a browser ignores what it cannot use.
  expect(shareOf(outcomes, 'refused')).toBeLessThan(0.05)
  expect(shareOf(outcomes, 'drawn')).toBeGreaterThan(0.1)
})
