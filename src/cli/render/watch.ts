import { type ChildProcess, fork } from 'node:child_process'
import { setTimeout } from 'node:timers/promises'
import { endWithParent } from '../end-with-parent.ts'
import { Inputs, versionOf } from './inputs.ts'

// Node never forgets a module that it has imported, so each drawing has a process of its own. A design that hangs or
// crashes then ends no watch. The files are polled, which sees an atomic save, a new folder and a mounted one alike.

const POLL_MS = 100
const WATCHED = 'GASFIRE_WATCHED'

export const isWatched = (): boolean => Boolean(process.env[WATCHED] && process.send)

/** In a process that `watch` has started: waits for its turn, draws, and ends. */
export function drawWhenTold(drawOnce: (inputs: Inputs) => Promise<void>): Promise<void> {
  endWithParent()
  return new Promise((resolve) => process.once('message', resolve).send!('ready'))
    .then(() => drawOnce(new Inputs((path, version) => process.send!([path, version]))))
    .finally(() => process.send!('done'))
}

/** A process that loads the engine now, so that a save need not wait for that. */
function standBy(args: string[]): { child: ChildProcess; isReady: Promise<unknown> } {
  const child = fork(process.argv[1]!, ['render', ...args], { env: { ...process.env, [WATCHED]: '1' } })
  child.on('error', ({ message }) => console.error(`gasfire: ${message}`))
  return { child, isReady: new Promise((resolve) => child.once('message', resolve).once('exit', resolve)) }
}

/** Waits until a file is not as it was read, and has stopped changing. */
async function changed(versions: ReadonlyMap<string, string>): Promise<void> {
  const now = (): string => [...versions.keys()].map(versionOf).join()
  while (now() === [...versions.values()].join()) await setTimeout(POLL_MS)
  for (let before = ''; before !== now(); await setTimeout(POLL_MS / 2)) before = now()
}

/** Draws the design, and again whenever a file that it has read changes, until the command is stopped. */
export async function watch(file: string, out: string, args: string[]): Promise<never> {
  const running = new Set<ChildProcess>()
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => {
      for (const child of running) child.kill('SIGKILL')
      process.exit()
    })
  console.log('Watching for changes. Stop with Ctrl-C.')
  for (let next = standBy(args); ; ) {
    const { child, isReady } = next
    running.add(child)
    await isReady
    const versions = new Map([[file, versionOf(file)]])
    child.on('message', (message: string | [string, string]) => {
      if (typeof message === 'string') return child.connected && child.disconnect()
      const [path, version] = message
      // A design that names its own image would be drawn without end.
      if (path !== out && !versions.has(path)) versions.set(path, version)
    })
    if (child.connected) child.send('draw')
    next = standBy(args)
    running.add(next.child)
    await changed(versions)
    // A design may have a handler for gentler signals.
    child.kill('SIGKILL')
    running.delete(child)
  }
}
