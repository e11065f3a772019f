// Runs the Worker on a folder of recorded explorer replies and checks the totals in its README's table,
// whose rows are | file | address | rows | sent | gas |.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startEtherscan } from './support/etherscan.ts'
import { madeUpAddress } from './support/histories.ts'
import { readRecordings } from './support/recordings.ts'
import { SIGNER_PRIVATE_KEY } from './support/signer.ts'
import { startWorker } from './support/worker.ts'

const [folder] = process.argv.slice(2)
assert(folder, 'Usage: npm run test:recordings -- FOLDER')
const table = readFileSync(join(folder, 'README.md'), 'utf8')
  .split('\n')
  .map((line) => line.split('|').map((cell) => cell.trim()))
const listedGas = (file) => table.find((cells) => cells[1] === file)?.[5]

const recordings = readRecordings(folder)
assert(recordings.length > 0, `${folder} holds no recordings`)
for (const { file, reply, rows, address } of recordings) {
  const etherscan = await startEtherscan({
    historyOf: () => rows,
    intercept: () => (address ? undefined : reply),
  })
  const worker = await startWorker({ vars: { ...etherscan.vars, SIGNER_PRIVATE_KEY } })
  try {
    for (const turn of ['first', 'repeat']) {
      const response = await worker.fetch(`/api/v1/gasfire/verify?address=${address ?? madeUpAddress(file)}`)
      const body = await response.json()
      if (Array.isArray(reply.result)) assert.equal(body.data, listedGas(file) ?? 'a listed total', file)
      else assert([502, 503].includes(response.status) && !body.signature, file)
      console.log(`ok ${file}, ${turn}: ${body.data ?? body.code}`)
    }
  } finally {
    await worker.close()
    await etherscan.close()
  }
}
