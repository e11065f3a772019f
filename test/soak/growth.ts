import { timed } from '../support/client.ts'
import { growingDesigns } from './growing-designs.ts'
import { startMeasuredWorker } from './memory.ts'

export const FORMATS = ['png', 'jpeg', 'webp', 'svg', 'pdf']

/** Ten times the design may cost twice ten times as much, which allows for the collector and a busy machine. */
const MOST_GROWTH = 20
const MOST_LAST_GROWTH = 3
/** Each level of these lays out all those in it again, so their time is known to grow with the square of their depth. */
const KNOWN_SQUARES = new Set(['tables, nested', 'flex that wraps, nested'])
const MOST_GROWTH_OF_A_SQUARE = 100
/** Less than this is not worth a ratio. */
const SLACK = { ms: 100, bytes: 20_000 }
const MOST_ADDED_MEGABYTES = 64
const SLOWEST_REFUSAL_MS = 2000
/** A design that has taken this much CPU time is stopped. */
const LONGEST_MS = 60_000

/** What drawing a design costs a Worker: CPU time, the size of the file and the rise of its memory. */
async function costOf(worker, html, options) {
  await worker.held()
  const [peak, before] = [worker.watchPeak(), worker.cpuMs()]
  const spent = () => Math.round(worker.cpuMs() - before)
  const stopped = Promise.withResolvers()
  const watch = setInterval(() => spent() > LONGEST_MS && stopped.resolve({ body: 'stopped' }), 200)
  const { status, body } = await Promise.race([
    timed(`${worker.url}/html`, { body: JSON.stringify({ html, options }), keep: false }),
    stopped.promise,
  ]).finally(() => clearInterval(watch))
  const outcome =
    status === 200 ? { bytes: body.length } : { [status === 422 ? 'refusal' : 'failure']: `${body}` }
  return { ms: spent(), added: peak(), ...outcome }
}

const grownMeasures = (from, to, times) =>
  Object.keys(SLACK).filter((measure) => to[measure] > from[measure] * times + SLACK[measure])

/**
 * A cost may step up once, as where an SVG starts to hold pixels. So one that seems out of proportion must also more
 * than treble from 5n to 10n, as a square does.
 */
async function faultsOf(name, small, large, costOfHalf) {
  const mostGrowth = KNOWN_SQUARES.has(name) ? MOST_GROWTH_OF_A_SQUARE : MOST_GROWTH
  const suspect = large.bytes ? grownMeasures(small, large, mostGrowth) : []
  const confirmed = suspect.length > 0 ? grownMeasures(await costOfHalf(), large, MOST_LAST_GROWTH) : []
  return [
    small.failure ?? small.refusal ?? large.failure,
    large.added > MOST_ADDED_MEGABYTES && `added ${large.added} MB`,
    large.refusal && large.ms > SLOWEST_REFUSAL_MS && `was refused only after ${large.ms} ms`,
    ...suspect
      .filter((measure) => confirmed.includes(measure))
      .map((measure) => `${measure} grew from ${small[measure]} to ${large[measure]}`),
  ].filter(Boolean)
}

/** A Worker that has compiled the engines for every format. */
async function warmWorker() {
  const worker = await startMeasuredWorker()
  const html = '<p style="filter:blur(1px);background:conic-gradient(red,blue)">Warm</p>'
  for (const format of FORMATS) await costOf(worker, html, { format })
  return worker
}

/** The pixels of one card are kept for the next, so each format gets a canvas that no other has had. */
const optionsFor = (format) => ({ format, width: 1200 + FORMATS.indexOf(format) })

/** Draws each design at its count and at ten times that. Gives a row for each format. */
export async function* soakGrowth(pattern, formats) {
  let worker = await warmWorker()
  for (const { name, count, design } of growingDesigns.filter(({ name }) => pattern.test(name))) {
    const rows = []
    for (const format of formats) {
      const costAt = (times) => costOf(worker, design(count * times), optionsFor(format))
      const small = await costAt(1)
      const large = small.failure ? {} : await costAt(10)
      rows.push({ format, small, large, faults: await faultsOf(name, small, large, () => costAt(5)) })
      if (!small.failure && !large.failure) continue
      // It may still be drawing.
      await worker.close()
      worker = await warmWorker()
      break
    }
    yield { name, count, rows }
  }
  await worker.close()
}
