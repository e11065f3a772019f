import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import own from '../../package.json' with { type: 'json' }
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { root } from '../support/bundle.ts'

/** A renderer in a new Node process, which times itself. GasFire is the built package. */
export async function startProcess(name, { cpu }) {
  const settings = {
    name,
    cpu,
    entry: join(root, own.exports['./og'].default),
    fonts: join(root, 'public', TYPE_FOLDER),
  }
  const child = fork(join(import.meta.dirname, 'workers/node.ts'), [JSON.stringify(settings)], {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })
  const exited = once(child, 'exit')
  async function reply() {
    const [message] = await Promise.race([once(child, 'message'), exited])
    if (!message?.ms) throw new Error(message?.error ?? `${name} stopped.`)
    return message
  }
  return {
    startMs: (await reply()).ms,
    draw(job) {
      child.send(job)
      return reply()
    },
    close: () => child.kill('SIGKILL') && exited,
  }
}
