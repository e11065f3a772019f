import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { percentile, summary } from './statistics.ts'

/** The first ten, and the 7th to 12th. */
export const EARLY_CARDS = 12
/** The slowest peers stop after this many cards, or most of a run would be spent waiting for them. */
const MOST_CARDS = { 'cf-wasm': 16, 'next/og': 16 }
/** The slowest of all is started only once. */
const STARTED_ONCE = 'cf-wasm'

const total = (answers) => answers.reduce((sum, { ms }) => sum + ms, 0)

/** Starts each renderer anew, one at a time, and has them take turns card by card. One that fails drops out. */
async function heat(names, start, jobs, settings) {
  const entrants = []
  const draw = (entrant, job) =>
    entrant.draw(job).then(
      (answer) => entrant.answers.push({ ...answer, recoloured: job.recoloured }),
      ({ message }) => Object.assign(entrant, { error: message }),
    )
  try {
    for (const name of names) {
      entrants.push({ ...(await start(name, settings)), name, answers: [] })
      await draw(entrants.at(-1), jobs[0])
    }
    for (let n = 1; n < jobs.length; n++) {
      for (let turn = 0; turn < entrants.length; turn++) {
        const entrant = entrants[(n + turn) % entrants.length]
        if (!entrant.error && n < (MOST_CARDS[entrant.name] ?? Infinity)) await draw(entrant, jobs[n])
      }
    }
  } finally {
    for (const { close } of entrants) await close()
  }
  return entrants
}

function figuresOf(runs) {
  const median = (figure) => percentile(runs.map(figure), 0.5)
  const { false: usual, true: recoloured } = Object.groupBy(runs[0].answers, ({ recoloured }) => !!recoloured)
  const { ms: warm, p95, bytes } = summary(usual.slice(usual.length >> 1))
  return {
    start: median(({ startMs }) => startMs),
    first: median(({ startMs, answers }) => startMs + answers[0].ms),
    firstTen: median(({ startMs, answers }) => startMs + total(answers.slice(0, 10))),
    early: median(({ answers }) => total(answers.slice(6, EARLY_CARDS)) / (EARLY_CARDS - 6)),
    warm,
    p95,
    recoloured: recoloured && summary(recoloured).ms,
    bytes,
  }
}

/** Each renderer's figures for one case. The early ones are medians over several starts; the rest are from the first. */
export async function race({ name, jobs }, renderers, start, settings) {
  const heats = [await heat(renderers, start, jobs, settings)]
  while (heats.length < settings.starts)
    heats.push(
      await heat(
        renderers.filter((name) => name !== STARTED_ONCE),
        start,
        jobs.slice(0, EARLY_CARDS),
        settings,
      ),
    )
  const results = {}
  for (const renderer of renderers) {
    const runs = heats.flat().filter((entrant) => entrant.name === renderer)
    const { error } = runs.find((run) => run.error) ?? {}
    results[renderer] = error ? { error } : figuresOf(runs)
    const body = runs[0].answers[0]?.body
    const file = body && `${name}-${renderer.replace('/', '-')}.${(await sharp(body).metadata()).format}`
    if (file) writeFileSync(join(settings.pictures, file), body)
  }
  return { name, results }
}
