// npm run soak -- [--renders N] [--only requests,renders,growth,histories] [--case REGEX] [--formats png,svg]
import assert from 'node:assert/strict'
import { parseArgs } from 'node:util'
import { percentile } from '../bench/statistics.ts'
import { FORMATS, soakGrowth } from './growth.ts'
import { soakHistory } from './histories.ts'
import { soakRenders } from './renders.ts'
import { soakRequests } from './requests.ts'

const MEGABYTES = { aRequest: 64, anIsolate: 128 }

const { values } = parseArgs({
  options: {
    renders: { type: 'string', default: '5000' },
    only: { type: 'string', default: 'requests,renders,growth,histories' },
    case: { type: 'string', default: '' },
    formats: { type: 'string', default: FORMATS.join() },
  },
})

/** Each part prints its figures, and gives what is wrong with them. */
const parts = {
  async requests() {
    if (process.platform !== 'linux')
      return console.log('Peaks are read from /proc, so they need Linux.') ?? []
    const { alone, together, collected } = await soakRequests()
    console.table(alone)
    console.log('Together:', together)
    console.log('Together, with a collection before each sample:', collected)
    return [
      ...alone.flatMap(({ card, added }) => (added > MEGABYTES.aRequest ? `${card} added ${added} MB` : [])),
      ...(together.highestSample > MEGABYTES.anIsolate
        ? [`together they took ${together.highestSample} MB`]
        : []),
    ]
  },

  async renders() {
    const { seconds, failures, memory, held } = await soakRenders(Number(values.renders))
    const highest = (samples) => samples.reduce((most, sample) => (sample.total > most.total ? sample : most))
    const twentieth = Math.ceil(memory.length / 20)
    console.table(
      memory.flatMap((_, at) => (at % twentieth ? [] : highest(memory.slice(at, at + twentieth)))),
    )
    const [totals, most] = [memory.map(({ total }) => total), highest(memory).total]
    console.log(
      `${totals.length} samples, garbage included: median ${percentile(totals, 0.5)} MB, highest ${most} MB`,
    )
    console.log('Held at the end, after a collection:', held)
    console.log(`${values.renders} renders in ${seconds} s, ${failures.length} failed`)
    return [...failures, ...(most > MEGABYTES.anIsolate ? [`the isolate reached ${most} MB`] : [])]
  },

  async growth() {
    if (process.platform !== 'linux')
      return console.log('CPU time is read from /proc, so it needs Linux.') ?? []
    const wrong = []
    let designs = 0
    console.log('For each format: ms of CPU time with n and with 10n, and the MB that 10n added.')
    for await (const { name, count, rows } of soakGrowth(
      new RegExp(values.case),
      values.formats.split(','),
    )) {
      const cells = rows.map(({ format, small, large }) =>
        `${format} ${small.ms} ${large.ms}${large.refusal ? ' refused' : ''} +${large.added}`.padEnd(20),
      )
      console.log(`${name}, n = ${count}`.padEnd(58), ...cells)
      wrong.push(...rows.flatMap((row) => row.faults.map((fault) => `${name}, as ${row.format}: ${fault}`)))
      designs++
    }
    return designs > 0 ? wrong : [`no design matches --case ${values.case}`]
  },

  async histories() {
    console.table([await soakHistory(10_000), await soakHistory(100_000)])
    return []
  },
}

const faults = []
for (const name of values.only.split(',')) {
  assert(Object.hasOwn(parts, name), `--only takes ${Object.keys(parts).join(', ')}, not ${name}.`)
  faults.push(...(await parts[name]()))
}
assert.deepEqual(faults, [])
