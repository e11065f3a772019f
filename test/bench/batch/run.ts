// The benchmark's `batch` case alone, which needs none of the peers: npx tsx test/bench/batch/run.ts [ROWS]
import { batchRace } from './race.ts'

await batchRace(Number(process.argv[2] ?? 1000))
