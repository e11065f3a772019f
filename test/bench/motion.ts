import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { tiers } from '../../src/fire/tiers.ts'
import { madeUpAddress } from '../support/histories.ts'
import { startIsolate } from './isolate.ts'
import { percentile, summary } from './statistics.ts'

/** A GIF is dozens of frames, so a few warm the code as much as many stills do. */
const STILLS_FOR_A_GIF = 4

/** The GIF against the still PNG, in one isolate, taking turns over new addresses and every tier. */
export async function motionRace(stills, settings) {
  const isolate = await startIsolate('motion', settings)
  const answers = { png: [], gif: [], svg: [] }
  for (let n = 0; n < stills; n++) {
    const tier = Math.floor(n / STILLS_FOR_A_GIF) % tiers.length
    for (const format of n % STILLS_FOR_A_GIF === 0 ? ['png', 'gif', 'svg'] : ['png']) {
      const answer = await isolate.draw({ address: madeUpAddress(n), tier, format })
      if (n >= stills / 2) answers[format].push(answer)
    }
  }
  await isolate.close()
  for (const format of ['gif', 'svg'])
    writeFileSync(join(settings.pictures, `motion.${format}`), answers[format][0].body)

  const frames = await Promise.all(answers.gif.map(async ({ body }) => (await sharp(body).metadata()).pages))
  const [png, gif, svg] = Object.values(answers).map(summary)
  const shares = answers.gif.map(({ ms }, at) => ms / (frames[at] * png.ms))
  return { png, gif, svg, frames: percentile(frames, 0.5), share: percentile(shares, 0.5) }
}
