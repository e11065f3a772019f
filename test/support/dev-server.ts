import { spawn } from 'node:child_process'
import { onTestFinished, vi } from 'vitest'
import { offline } from './bundle.ts'
import { serve } from './loopback.ts'

/** Runs a server in a folder until the test ends, and waits for it to answer. The port is also in `PORT`. */
export async function startServer(cwd, commandFor, env) {
  const probe = await serve(() => {})
  await probe.close()
  const { port } = new URL(probe.url)
  const [command, ...args] = commandFor(port)
  const child = spawn(command, args, {
    cwd,
    env: { ...env, ...offline, PORT: port, HOST: '127.0.0.1', HOSTNAME: '127.0.0.1' },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text
    })
  }
  let isStopped = false
  const stop = () => {
    if (!isStopped && child.exitCode === null) process.kill(-child.pid, 'SIGKILL')
    isStopped = true
  }
  onTestFinished(stop)
  await vi.waitUntil(() => child.exitCode !== null || fetch(`${probe.url}/health`).catch(() => false), {
    timeout: 600_000,
    interval: 250,
  })
  if (child.exitCode !== null) throw new Error(output)
  return {
    url: probe.url,
    output,
    stop,
  }
}

export const npmStart = (cwd, env) =>
  startServer(cwd, (port) => ['npm', 'start', '--', '--port', port, '--ip', '127.0.0.1'], env)
