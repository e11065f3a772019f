import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import workerd from 'workerd'
import { unstable_readConfig } from 'wrangler'
import { bundle, root } from '../support/bundle.ts'
import { timed } from '../support/client.ts'
import { percentile } from './statistics.ts'

// workerd is run directly: the simulator's own Workers would add their time, and its noise, to everyone's.

const MODULE_FIELDS = { ESModule: 'esModule', CompiledWasm: 'wasm', Data: 'data' }
const EMPTY_STARTS = 7

const configs = new Map()

/** The Worker has `public` as its assets, and no network. */
async function writeConfig(main) {
  const folder = join(root, 'out/bench/workers', basename(main, '.ts'))
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  const modules = (await bundle(main)).map(({ type, path, contents }) => {
    writeFileSync(join(folder, basename(path)), contents)
    return `(name = "${basename(path)}", ${MODULE_FIELDS[type]} = embed "${basename(path)}")`
  })
  const settings = unstable_readConfig({ config: join(root, 'wrangler.toml') })
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
      services = [
        (name = "assets", disk = ${JSON.stringify(join(root, 'public'))}),
        (name = "internet", network = (allow = [])),
        (name = "main", worker = (
          modules = [${modules}],
          compatibilityDate = "${settings.compatibility_date}",
          compatibilityFlags = ${JSON.stringify(settings.compatibility_flags)},
          bindings = [(name = "ASSETS", service = "assets")],
        )),
      ],
    );`
  writeFileSync(join(folder, 'config.capnp'), config)
  return join(folder, 'config.capnp')
}

/** How long a process's main thread has run, in ms. Only Linux says. */
const cpuMs = (pid) => Number.parseInt(readFileSync(`/proc/${pid}/schedstat`, 'utf8'), 10) / 1e6

/** `startMs` runs from the start of the process to its answer to a request that asks for nothing. */
async function launch(main, { cpu }) {
  if (!configs.has(main)) configs.set(main, await writeConfig(main))
  const start = performance.now()
  const child = spawn(workerd.default, ['serve', configs.get(main), '--control-fd=3'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  })
  const exited = once(child, 'exit')
  const [message] = await Promise.race([once(child.stdio[3], 'data'), exited])
  assert.equal(child.exitCode, null, `${main} did not start.`)
  const origin = `http://127.0.0.1:${JSON.parse(message).port}`
  await timed(`${origin}/nothing`)
  return {
    startMs: cpu ? cpuMs(child.pid) : performance.now() - start,
    async post(path, body) {
      const before = cpu && cpuMs(child.pid)
      const answer = await timed(origin + path, { body })
      if (answer.status !== 200) throw new Error(`${answer.body}`)
      return { body: answer.body, ms: cpu ? cpuMs(child.pid) - before : answer.ms }
    },
    close: () => child.kill('SIGKILL') && exited,
  }
}

async function medianStartMs(main, settings) {
  const times = []
  while (times.length < EMPTY_STARTS) {
    const { startMs, close } = await launch(main, settings)
    times.push(startMs)
    await close()
  }
  return percentile(times, 0.5)
}

let emptyMs

async function emptyStartMs(settings) {
  emptyMs ??= await medianStartMs('test/bench/workers/empty.ts', settings)
  return emptyMs
}

/** How much longer a Worker takes to give its first answer than an empty one. */
export const startUpMs = async (main, settings) =>
  (await medianStartMs(main, settings)) - (await emptyStartMs(settings))

/** One of `workers/`, in a new workerd. */
export async function startIsolate(name, settings) {
  const empty = await emptyStartMs(settings)
  const { startMs, post, close } = await launch(`test/bench/workers/${name}.ts`, settings)
  await post('/photo', settings.photo)
  return { startMs: startMs - empty, draw: (job) => post('/job', JSON.stringify(job)), close }
}
