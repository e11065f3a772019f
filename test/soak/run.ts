// npm run soak -- [--renders N]
import assert from 'node:assert/strict'
import { parseArgs } from 'node:util'
import { percentile } from '../bench/statistics.ts'
import { soakHistory } from './histories.ts'
import { soakRenders } from './renders.ts'

const ISOLATE_MEGABYTES = 128

const renders = Number(
  parseArgs({ options: { renders: { type: 'string', default: '5000' } } }).values.renders,
)
const { seconds, failures, memory, held } = await soakRenders(renders)
const highest = (samples) => samples.reduce((most, sample) => (sample.total > most.total ? sample : most))
const twentieth = Math.ceil(memory.length / 20)
console.table(memory.flatMap((_, at) => (at % twentieth ? [] : highest(memory.slice(at, at + twentieth)))))
const totals = memory.map(({ total }) => total)
console.log(
  `${totals.length} samples, garbage included: median ${percentile(totals, 0.5)} MB, highest ${Math.max(...totals)} MB`,
)
console.log('Held at the end, after a collection:', held)
console.log(`${renders} renders in ${seconds} s, ${failures.length} failed`)
console.table([await soakHistory(10_000), await soakHistory(100_000)])

assert.deepEqual(failures, [])
assert(Math.max(...totals) < ISOLATE_MEGABYTES, 'the isolate outgrew its memory')
