import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root } from '../../support/bundle.ts'
import { printTable } from '../tables.ts'
import { chromiumSeconds } from './chromium-tab.ts'
import { writeSheet } from './sheet.ts'

/** Each process of the command says at its end what it used. */
const PROBE = `data:text/javascript,import{isMainThread}from'node:worker_threads';if(isMainThread)process.on('exit',()=>console.log('USED',JSON.stringify(process.resourceUsage())))`

/** Runs the built command, start-up and all, and checks how many files it made. */
function gasfire(folder, made) {
  const command = [
    join(root, 'dist/cli/main.js'),
    ...'batch speakers.csv --template speaker --out cards'.split(' '),
  ]
  const start = performance.now()
  const output = execFileSync(process.execPath, ['--import', PROBE, ...command], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
  })
  const seconds = (performance.now() - start) / 1000
  if (!output.includes(`cards: ${made} made,`)) throw new Error(`${made} files were not made: ${output}`)
  const used = [...output.matchAll(/^USED (.*)/gm)].map(([, json]) => JSON.parse(json))
  return {
    seconds,
    cpuSeconds: used.reduce((sum, each) => sum + each.userCPUTime + each.systemCPUTime, 0) / 1e6,
    peaksMb: used.map(({ maxRSS }) => Math.round(maxRSS / 1024)),
  }
}

async function measured({ name, count, withPhotos, isRaced }) {
  const folder = mkdtempSync(join(tmpdir(), 'gasfire-batch-'))
  try {
    const rows = await writeSheet(folder, count, withPhotos)
    const [first, second] = [gasfire(folder, count), gasfire(folder, 0)]
    const chromium = isRaced ? await chromiumSeconds(folder, rows) : undefined
    for (const drawn of isRaced ? ['cards', 'chromium'] : [])
      cpSync(join(folder, drawn, `${rows[0].name}.png`), join(root, `out/bench/batch-${name}-${drawn}.png`))
    return { name, count, ...first, againSeconds: second.seconds, chromium }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** `count` rows against one Chromium tab, with and without a photograph each, and then ten times as many alone. */
export async function batchRace(count) {
  execFileSync(process.execPath, ['scripts/build-package.ts'], { cwd: root })
  const results = [
    await measured({ name: 'text', count, isRaced: true }),
    await measured({ name: 'photos', count, withPhotos: true, isRaced: true }),
    await measured({ name: 'text', count: 10 * count }),
  ]
  printTable(
    'gasfire batch: seconds',
    ['Sheet', 'Time', 'One Chromium tab', '÷ Chromium', 'CPU time', 'Second run', 'Peak MB of each process'],
    results.map(({ name, count: rows, seconds, chromium, cpuSeconds, againSeconds, peaksMb }) => [
      `${rows.toLocaleString('en')} rows, ${name}`,
      seconds,
      chromium,
      chromium && (seconds / chromium).toFixed(2),
      cpuSeconds,
      againSeconds,
      peaksMb.join(', '),
    ]),
  )
  return results
}
