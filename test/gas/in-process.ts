import { onTestFinished, vi } from 'vitest'
import { makeEtherscan } from '../support/etherscan.ts'

/** The local Etherscan behind `fetch`, with no socket, so that fake timers govern it too. */
export function etherscanInProcess(options) {
  const etherscan = makeEtherscan(options)
  vi.stubGlobal('fetch', (url, { signal }) => {
    const aborted = new Promise((_, reject) => signal.addEventListener('abort', reject))
    return Promise.race([aborted, etherscan.answer(url).then((reply) => Response.json(reply))])
  })
  onTestFinished(() => {
    vi.unstubAllGlobals()
    vi.useRealTimers()
  })
  return etherscan
}

/** Makes a retry follow at once. Longer timers, such as a call's time-out, stay as they are. */
export function skipBackOff() {
  const wait = setTimeout
  vi.stubGlobal('setTimeout', (then, ms) => wait(then, ms < 2200 ? 0 : ms))
}

/** A KV namespace that keeps every value that a key has had. */
export function memoryKv() {
  const versions = new Map()
  return {
    versions,
    get: async (key) => versions.get(key)?.at(-1) ?? null,
    put: async (key, value) => void versions.set(key, [...(versions.get(key) ?? []), value]),
  }
}

/** A function that counts with nothing in memory yet, as a new isolate would. */
export async function newIsolate(etherscan, kv, { chainId = 1, callsPerSecond = 1e6 } = {}) {
  vi.resetModules()
  const { countGas } = await import('../../src/gas/count.ts')
  const explorer = { url: 'http://127.0.0.1/api', apiKey: etherscan.apiKey, chainId, callsPerSecond }
  return (address, { userOperations = false, calls = 40, ms = 8500 } = {}) =>
    countGas(address, { explorer, userOperations, allowance: { calls, ms }, kv, waitUntil: () => {} })
}
