import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { timed } from '../support/client.ts'
import { startWorker } from '../support/worker.ts'
import { percentile, summary } from './statistics.ts'

async function startRenderer(name, photo) {
  const worker = await startWorker({
    main: `test/bench/workers/${name}.ts`,
    unsafeDirectSockets: [{ host: '127.0.0.1' }],
    outboundService: () => new Response('The benchmark has no network.', { status: 502 }),
  })
  // Straight to the Worker: the simulator's routers would add their own time to everyone's.
  const { origin } = await worker.miniflare.unsafeGetDirectURL()
  await timed(origin, { body: photo })
  return { name, worker, origin, answers: [] }
}

/** The slowest peer takes only one turn in this many, or most of a run would be spent waiting for it. */
const TURNS = { 'cf-wasm': 10 }
const COLD_ISOLATES = 5

async function ask({ origin, answers }, query, warm) {
  const answer = await timed(`${origin}/?job=${query}`)
  assert.equal(answer.status, 200, `${answer.body}`)
  answers.push({ ...answer, warm })
}

/** The time of the first request to each of several new isolates, which start one at a time. */
async function firstTimes(names, queries, photo) {
  const times = names.map(() => [])
  for (const query of queries) {
    for (const [index, name] of names.entries()) {
      if (TURNS[name] && times[index].length > 0) continue
      const renderer = await startRenderer(name, photo)
      await ask(renderer, query)
      times[index].push(renderer.answers[0].ms)
      await renderer.worker.close()
    }
  }
  return times
}

/** Runs one case on GasFire and its peers, each in a new isolate, taking turns request by request. */
export async function race(
  { name, group, ours = 'gasfire', peers: all, job },
  { photo, warmUp, requests, folder, against },
) {
  const peers = all.filter((peer) => against?.includes(peer) ?? true)
  const jobs = []
  for (let n = 0; n < warmUp + requests; n++) jobs.push(encodeURIComponent(JSON.stringify(await job(n))))
  const renderers = []
  for (const renderer of [ours, ...peers]) renderers.push(await startRenderer(renderer, photo))

  for (const [n, query] of jobs.entries()) {
    for (let turn = 0; turn < renderers.length; turn++) {
      const renderer = renderers[(n + turn) % renderers.length]
      if (n % (TURNS[renderer.name] ?? 1) === 0) await ask(renderer, query, n >= warmUp)
    }
  }
  for (const { worker } of renderers) await worker.close()
  const cold =
    group === 'new-colours' ? [] : await firstTimes([ours, ...peers], jobs.slice(0, COLD_ISOLATES), photo)

  const results = []
  for (const [index, { name: renderer, answers }] of renderers.entries()) {
    const { body } = answers.at(-1)
    writeFileSync(join(folder, `${name}-${renderer}.${(await sharp(body).metadata()).format}`), body)
    const coldMs = Math.round(percentile(cold[index] ?? [answers[0].ms], 0.5))
    results.push({ ...summary(answers.filter(({ warm }) => warm)), coldMs })
  }
  return {
    name,
    group,
    ...results[0],
    peers: Object.fromEntries(peers.map((peer, index) => [peer, results[index + 1]])),
  }
}
