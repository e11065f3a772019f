import { type ChildProcess, fork } from 'node:child_process'
import { dirname, extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Outcome } from './page.ts'

/** Something that does one page at a time. */
export interface Lane {
  work(path: string): Promise<Outcome>
  close(): void
}

/** From the source and from `dist` alike. */
const CHILD = join(dirname(fileURLToPath(import.meta.url)), `child${extname(import.meta.url)}`)

/** A lane on another core. If its process dies, the page in hand fails, and the next page gets a new process. */
export function childLane(args: string[]): Lane {
  let child: ChildProcess | undefined
  let answer: (outcome: Outcome) => void

  function start(): ChildProcess {
    const started = fork(CHILD, args)
    const died = (cause: unknown): void => {
      if (child !== started) return
      child = undefined
      answer({ state: 'failed', notes: [`The process that drew it ended (${cause}).`] })
    }
    return started
      .on('message', (outcome: Outcome) => answer(outcome))
      .on('exit', (code, signal) => died(signal ?? `status ${code}`))
      .on('error', ({ message }) => died(message))
  }

  return {
    work: (path) =>
      new Promise((resolve) => {
        answer = resolve
        child ??= start()
        child.send(path)
      }),
    close() {
      if (child?.connected) child.disconnect()
    },
  }
}
