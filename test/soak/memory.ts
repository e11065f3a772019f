import { timed } from '../support/client.ts'
import { inspect } from '../support/inspector.ts'
import { startWorker } from '../support/worker.ts'

process.env.MINIFLARE_WORKERD_V8_FLAGS = '--expose-gc'

const megabytes = (bytes) => Math.round(bytes / 2 ** 20)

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
    /** The same after a collection, which shows what is really held. A soak does this only once it is over. */
    held: () => ask('/collect').then(memory),
    close() {
      inspector.close()
      return worker.close()
    },
  }
}
