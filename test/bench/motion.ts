import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { tiers } from '../../src/fire/tiers.ts'
import { timed } from '../support/client.ts'
import { madeUpAddress } from '../support/histories.ts'
import { startWorker } from '../support/worker.ts'
import { percentile, summary } from './statistics.ts'

/** A GIF is dozens of frames, so a few warm the code as much as many stills do. */
const STILLS_FOR_A_GIF = 4

/** The GIF against the still PNG, in one isolate, taking turns over new addresses and every tier. */
export async function motionRace({ warmUp, requests, folder }) {
  const worker = await startWorker({
    main: 'test/bench/workers/motion.ts',
    unsafeDirectSockets: [{ host: '127.0.0.1' }],
  })
  const { origin } = await worker.miniflare.unsafeGetDirectURL()
  const answers = { png: [], gif: [], svg: [] }
  for (let n = -warmUp; n < requests; n++) {
    const turn = Math.floor((n + warmUp) / STILLS_FOR_A_GIF)
    for (const format of n % STILLS_FOR_A_GIF === 0 ? ['png', 'gif', 'svg'] : ['png']) {
      const job = JSON.stringify({ address: madeUpAddress(n), tier: turn % tiers.length, format })
      const answer = await timed(`${origin}/?job=${encodeURIComponent(job)}`)
      assert.equal(answer.status, 200, `${answer.body}`)
      if (n >= 0) answers[format].push(answer)
    }
  }
  await worker.close()
  if (folder)
    for (const format of ['gif', 'svg'])
      writeFileSync(join(folder, `motion.${format}`), answers[format].at(-1).body)

  const frames = await Promise.all(answers.gif.map(async ({ body }) => (await sharp(body).metadata()).pages))
  const [still, svg] = [summary(answers.png), summary(answers.svg)]
  const shares = answers.gif.map(({ ms }, at) => ms / (frames[at] * still.ms))
  return {
    ...summary(answers.gif),
    frames: percentile(frames, 0.5),
    stillMs: still.ms,
    share: percentile(shares, 0.5),
    svgMs: svg.ms,
    svgBytes: svg.bytes,
  }
}
