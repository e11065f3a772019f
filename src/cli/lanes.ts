import { type ChildProcess, fork } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { dirname, extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { quoted } from '../problem.ts'
import { CommandFailure } from './failure.ts'

/** Something that does one job at a time. */
export interface Lane<Job, Outcome> {
  work(job: Job): Promise<Outcome>
  close(): void
}

/** What a lane gives for a job whose process died. */
interface Death {
  state: 'failed'
  notes: string[]
}

/** From the source and from `dist` alike. */
const CHILD = join(dirname(fileURLToPath(import.meta.url)), `child${extname(import.meta.url)}`)
/** A new process takes about as long to start as this many cards take to draw. */
const CARDS_WORTH_A_PROCESS = 30

/** The value of `--jobs`. */
export function parseJobs(typed = `${availableParallelism()}`): number {
  if (/^[1-9]\d{0,2}$/.test(typed)) return Number(typed)
  throw new CommandFailure(`--jobs is ${quoted(typed)}, and must be a whole number from 1 to 999.`)
}

export const laneCount = (jobs: number, cards: number): number =>
  Math.min(jobs, Math.ceil(cards / CARDS_WORTH_A_PROCESS))

/**
 * A lane on another core, whose process starts while the briefing is still being made. If it dies, the job in hand
 * fails, and the next job gets a new process.
 */
export function childLane<Job, Outcome>(
  command: 'site' | 'batch',
  args: string[],
  briefing: Promise<unknown> = Promise.resolve(),
): Lane<Job, Outcome | Death> {
  let child: ChildProcess | undefined
  let briefed: Promise<unknown>
  let answer: (outcome: Outcome | Death) => void

  function start(): ChildProcess {
    const started = fork(CHILD, [command, ...args])
    briefed = briefing.then(
      (message) => started.connected && started.send({ briefing: message }),
      () => started.kill(),
    )
    const died = (cause: unknown): void => {
      if (child !== started) return
      child = undefined
      answer({ state: 'failed', notes: [`The process that drew it ended (${cause}).`] })
    }
    return started
      .on('message', (outcome) => answer(outcome as Outcome))
      .on('exit', (code, signal) => died(signal ?? `status ${code}`))
      .on('error', ({ message }) => died(message))
  }

  return {
    work: (job) =>
      new Promise((resolve) => {
        answer = resolve
        child ??= start()
        const asked = child
        briefed.then(() => asked.connected && asked.send({ job }))
      }),
    close() {
      if (child?.connected) child.disconnect()
    },
  }
}

/** Gives each job to the next lane that is free. After Ctrl-C only the jobs in hand are finished, and this gives false. */
export async function runOnLanes<Job, Outcome>(
  lanes: readonly Lane<Job, Outcome>[],
  jobs: readonly Job[],
  record: (job: Job, outcome: Outcome) => void,
): Promise<boolean> {
  let [next, interrupted] = [0, false]
  process.once('SIGINT', () => {
    interrupted = true
  })
  async function drain({ work, close }: Lane<Job, Outcome>): Promise<void> {
    try {
      for (let job = jobs[next++]; job && !interrupted; job = jobs[next++]) record(job, await work(job))
    } finally {
      close()
    }
  }
  await Promise.all(lanes.map(drain))
  return !interrupted
}
