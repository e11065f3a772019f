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

async function givesPictureOrFailure(file) {
  const start = process.cpuUsage()
  const outcome = await drawn(file, 24).catch((error) => error)
  if (process.env.RUNS) expect(process.cpuUsage(start).user / 1000).toBeLessThan(SLOWEST_MS)
  if (outcome instanceof Error && !(outcome instanceof PictureFailure)) throw outcome
  expect(outcome.data?.length ?? outcome.message).toSatisfy(
    (said) => said === 24 * 24 * 4 || /^is /.test(said),
  )
}

test('a damaged or cut-off file gives a picture or a PictureFailure', async () => {
  const small = () => sharp(samples.logo).resize(24).withMetadata({ orientation: 6 }).withIccProfile('p3')
  const made = await Promise.all(
    ['png', 'jpeg', 'webp', 'gif', 'avif'].map((format) =>
      small().toFormat(format, { progressive: true }).toBuffer(),
    ),
  )
  const edits = fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.nat(1500)), fc.nat(255)), { maxLength: 6 })
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...made, ...made, ...kept),
      edits,
      fc.nat(6000),
      (sound, changes, length) => {
        const file = Buffer.from(sound.subarray(0, length))
        for (const [at, byte] of changes) file[at] = byte
        return givesPictureOrFailure(file)
      },
    ),
    settings,
  )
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
  await fc.assert(
    fc.asyncProperty(fc.array(element, { maxLength: 5 }), (elements) =>
      givesPictureOrFailure(svg(elements.join(''))),
    ),
    settings,
  )
})
