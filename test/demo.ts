// `npm start`: wrangler dev, with a throwaway signer and the local Etherscan when there are no keys.
// `--recordings FOLDER` serves saved replies too; every other argument goes to wrangler.
import { spawn } from 'node:child_process'
import { appendFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs, parseEnv } from 'node:util'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { offline, root, wrangler } from './support/bundle.ts'
import { startEtherscan } from './support/etherscan.ts'
import { madeUpHistory } from './support/histories.ts'
import { madeUpOperations } from './support/operations.ts'
import { readRecordings } from './support/recordings.ts'

const SAMPLE = '0x1111111111111111111111111111111111110040'
const SMART_ACCOUNT = '0x4337111111111111111111111111111111110040'
const varsFile = join(root, '.dev.vars')
const readVars = () => (existsSync(varsFile) ? readFileSync(varsFile, 'utf8').replace(/^\ufeff/, '') : '')
const throwawayNote = (key) =>
  `# A throwaway signer for local use, ${privateKeyToAddress(key)}. Never register it.`

function isThrowaway(key) {
  try {
    return readVars().includes(throwawayNote(key))
  } catch {
    return false
  }
}

if (!parseEnv(readVars()).SIGNER_PRIVATE_KEY) {
  const key = generatePrivateKey()
  appendFileSync(varsFile, `\n${throwawayNote(key)}\nSIGNER_PRIVATE_KEY=${key}\n`, { mode: 0o600 })
  console.log('Made a throwaway signer in .dev.vars.')
}

const options = { port: { type: 'string', default: '8787' }, recordings: { type: 'string' } }
const { values, tokens } = parseArgs({ options, strict: false, tokens: true })
const ours = tokens
  .filter(({ name }) => name in options)
  .flatMap(({ index, inlineValue }) => (inlineValue ? [index] : [index, index + 1]))
const passedOn = process.argv.slice(2).filter((_, index) => !ours.includes(index))
const saved = parseEnv(readVars())

let vars = {}
if (saved.ETHERSCAN_API_KEY || process.env.ETHERSCAN_API_KEY) {
  if (!saved.ETHERSCAN_API_KEY) vars = { ETHERSCAN_API_KEY: process.env.ETHERSCAN_API_KEY }
  console.log('ETHERSCAN_API_KEY is set, so gas comes from the real Etherscan.')
} else if (isThrowaway(saved.SIGNER_PRIVATE_KEY)) {
  const recordings = values.recordings ? readRecordings(values.recordings) : []
  // An address's last three hex digits are its number of transactions, or of user operations if it starts 0x4337.
  const countFor = (address, smart) =>
    address.startsWith('0x4337') === smart ? Number.parseInt(address.slice(-3), 16) : 0
  const logsOf = (address) => madeUpOperations(address, countFor(address, true))
  const names = new Map([
    ['sample.eth', SAMPLE],
    ['smart.eth', SMART_ACCOUNT],
    ['offchain.eth', 'offchain'],
  ])
  const historyOf = (address) =>
    recordings.find((recording) => recording.address === address)?.rows ??
    madeUpHistory(address, countFor(address, false))
  vars = (
    await startEtherscan({ historyOf, logsOf, addressOf: (name) => names.get(name), callsPerSecond: 3 })
  ).vars
  console.log(
    'There is no ETHERSCAN_API_KEY, so a local stand-in for Etherscan is running. ITS HISTORIES ARE MADE UP.',
  )
  console.log('For real figures, add ETHERSCAN_API_KEY=… to .dev.vars.')
} else {
  console.log(
    '.dev.vars has your own signer but no ETHERSCAN_API_KEY. Your key never signs made-up figures, so the verifier answers 503.',
  )
}

if (!saved.COUNT_USER_OPERATIONS) vars.COUNT_USER_OPERATIONS = process.env.COUNT_USER_OPERATIONS ?? 'true'

console.log('\nOnce wrangler is ready, try:')
for (const path of [
  '/',
  '/api/og?title=Hello+world&site=example.com',
  `/api/v1/gasfire/verify?address=${SAMPLE}`,
  `/api/v1/gasfire/render-image?address=${SAMPLE}&data=1052390`,
  `/fire/${SAMPLE}`,
  `/fire/${SMART_ACCOUNT}`,
]) {
  console.log(`  http://localhost:${values.port}${path}`)
}

const flags = Object.entries(vars).flatMap(([name, value]) => ['--var', `${name}:${value}`])
const server = spawn(process.execPath, [wrangler, 'dev', '--port', values.port, ...flags, ...passedOn], {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, ...offline },
})
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill(signal))
server.on('exit', (code) => process.exit(code ?? 0))
