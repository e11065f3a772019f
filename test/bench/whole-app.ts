import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { timed } from '../support/client.ts'
import { startEtherscan } from '../support/etherscan.ts'
import { madeUpAddress, madeUpHistory } from '../support/histories.ts'
import { SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { latinTitle } from '../support/titles.ts'
import { startWorker } from '../support/worker.ts'
import { ENGLISH, newTitles } from './cases.ts'
import { summary } from './statistics.ts'

/** Lets one request's background writes end before the next is timed. */
const SETTLE_MS = 25
/** Each host has an edge cache of its own. */
const STEPS = [
  ['miss', 'a.test', 'render'],
  ['edge hit', 'a.test', 'edge'],
  ['R2 hit', 'b.test', 'r2'],
  ['KV hit', 'c.test', 'kv'],
]

/** The first half of the requests only warm it up. */
export async function wholeApp(requests) {
  const etherscan = await startEtherscan({ historyOf: (address) => madeUpHistory(address, 20) })
  const vars = { ...etherscan.vars, SIGNER_PRIVATE_KEY, ETHERSCAN_CALLS_PER_SECOND: '1000' }
  const worker = await startWorker({ vars, ratelimits: {} })
  const answers = new Map()
  const measure = async (name, path, headers) => {
    const answer = await timed(worker.url + path, { headers })
    answers.set(name, [...(answers.get(name) ?? []), answer])
    await sleep(SETTLE_MS)
    return answer
  }

  const title = newTitles(latinTitle, 3)
  for (let n = 0; n < requests; n++) {
    const path = `/api/og?${new URLSearchParams({ ...ENGLISH, title: title() })}`
    for (const [name, host, source] of STEPS)
      assert.equal((await measure(name, path, { host })).headers['x-image-source'], source)
    assert.equal(
      (await measure('signed verdict', `/api/v1/gasfire/verify?address=${madeUpAddress(n)}`)).status,
      200,
    )
    await measure('404, for the cost of HTTP', '/nothing')
  }
  await Promise.all([worker.close(), etherscan.close()])
  return [...answers].map(([name, all]) => ({ name, ...summary(all.slice(requests >> 1)) }))
}
