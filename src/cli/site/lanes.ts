import { type ChildProcess, fork } from 'node:child_process'
import { dirname, extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Briefing, Outcome } from './page.ts'

/** Something that does one page at a time. */
export interface Lane {
  work(path: string): Promise<Outcome>
  close(): void
}

/** From the source and from `dist` alike. */
const CHILD = join(dirname(fileURLToPath(import.meta.url)), `child${extname(import.meta.url)}`)

/**
 * A lane on another core, whose process starts while the briefing is still being made. If it dies, the page in hand
 * fails, and the next page gets a new process.
 */
export function childLane(args: string[], briefing: Promise<Briefing>): Lane {
  let child: ChildProcess | undefined
  let briefed: Promise<unknown>
  let answer: (outcome: Outcome) => void

  function start(): ChildProcess {
    const started = fork(CHILD, args)
    briefed = briefing.then(
      (message) => started.connected && started.send(message),
      () => started.kill(),
    )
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
        const asked = child
        briefed.then(() => asked.connected && asked.send(path))
      }),
    close() {
      if (child?.connected) child.disconnect()
    },
  }
}
