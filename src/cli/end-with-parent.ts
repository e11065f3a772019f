import { Worker } from 'node:worker_threads'

/** An orphan gets another parent, except on Windows, where signalling the dead parent throws instead. */
const WATCHDOG = `
const { parent } = process.getBuiltinModule('node:worker_threads').workerData
setInterval(() => {
  try {
    if (process.ppid === parent) return process.kill(parent, 0)
  } catch {}
  process.kill(process.pid, 'SIGKILL')
}, 500)`

/**
 * Ends this forked process when its parent lets go of it or dies. The user's code may be in an endless loop by then,
 * where no event is heard, so another thread watches the parent too.
 */
export function endWithParent(): void {
  if (!process.connected) process.exit()
  process.on('disconnect', () => process.exit())
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { parent: process.ppid } }).unref()
}
