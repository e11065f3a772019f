import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { startEtherscan } from '../support/etherscan.ts'
import { madeUpAddress, madeUpHistory, sentGas } from '../support/histories.ts'
import { SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { startMeasuredWorker } from './memory.ts'

const MOST_REQUESTS = 20

/** Verifies one history at the free plan's three calls a second, asking again as `Retry-After` says. */
export async function soakHistory(transactions) {
  const address = madeUpAddress(transactions)
  const rows = madeUpHistory(address, transactions, { perBlock: 3 })
  const etherscan = await startEtherscan({ historyOf: () => rows, callsPerSecond: 3 })
  const worker = await startMeasuredWorker({ ...etherscan.vars, SIGNER_PRIVATE_KEY })
  const result = { transactions, requests: 0, workingSeconds: 0, megabytes: 0 }
  let answer
  while (!answer?.signature) {
    assert(++result.requests <= MOST_REQUESTS, 'the history was never finished')
    const start = performance.now()
    const response = await worker.fetch(`/api/v1/gasfire/verify?address=${address}`)
    answer = await response.json()
    result.workingSeconds += Math.round((performance.now() - start) / 100) / 10
    result.megabytes = Math.max(result.megabytes, (await worker.held()).total)
    assert(response.ok || answer.code === 'history_incomplete', answer.error)
    await sleep(1000 * Number(response.headers.get('Retry-After')))
  }
  assert.equal(answer.data, `${sentGas(address, rows)}`)
  await Promise.all([worker.close(), etherscan.close()])
  return { ...result, calls: etherscan.calls.length }
}
