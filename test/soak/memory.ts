import { readFileSync, writeFileSync } from 'node:fs'
import { timed } from '../support/client.ts'
import { inspect } from '../support/inspector.ts'
import { startWorker } from '../support/worker.ts'

process.env.MINIFLARE_WORKERD_V8_FLAGS = '--expose-gc'

const megabytes = (bytes) => Math.round(bytes / 2 ** 20)

/** The newest workerd that this process has started. */
const workerdId = () =>
  readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8')
    .trim()
    .split(' ')
    .findLast((id) => readFileSync(`/proc/${id}/comm`, 'utf8').startsWith('workerd'))

/**
 * Gives a function that says by how many MB a process has been larger since. No sample can be taken in the middle of
 * a render, but Linux keeps a high-water mark. It includes the local stores and V8's own work.
 */
function watchPeak(id) {
  const bytesOf = (name) =>
    1024 * new RegExp(`${name}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]
  writeFileSync(`/proc/${id}/clear_refs`, '5')
  const before = bytesOf('VmRSS')
  return () => megabytes(bytesOf('VmHWM') - before)
}

/** The CPU time of a process's main thread, which a busy machine hardly changes. */
const cpuMsOf = (id) => Number.parseInt(readFileSync(`/proc/${id}/schedstat`, 'utf8'), 10) / 1e6

/** The Worker, with `memory()`: its JavaScript heap, array buffers and WASM memories in MB, garbage included. */
export async function startMeasuredWorker(vars) {
  const worker = await startWorker({
    main: 'test/soak/worker.ts',
    vars,
    ratelimits: {},
    inspectorPort: 0,
    handleStructuredLogs() {},
  })
  const inspector = await inspect(worker)
  const ask = (path) => timed(worker.url + path, { keep: false })
  async function memory() {
    const { usedSize, backingStorageSize, embedderHeapUsedSize } =
      await inspector.send('Runtime.getHeapUsage')
    const instances = JSON.parse((await ask('/wasm-bytes')).body)
    const wasm = instances.reduce((sum, bytes) => sum + bytes, 0)
    const heap = usedSize + embedderHeapUsedSize
    return {
      heap: megabytes(heap),
      buffers: megabytes(backingStorageSize),
      wasm: megabytes(wasm),
      instances: instances.map(megabytes).join(' '),
      total: megabytes(heap + backingStorageSize + wasm),
    }
  }
  return {
    ...worker,
    memory,
    watchPeak: () => watchPeak(workerdId()),
    cpuMs: () => cpuMsOf(workerdId()),
    /** The same after a collection, which shows what is really held. No limit is checked against this. */
    held: () => ask('/collect').then(memory),
    close() {
      inspector.close()
      return worker.close()
    },
  }
}
