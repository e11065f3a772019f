// Times `gasfire site` from dist on made-up sites: npm run prepare && npx tsx test/sites/scale.ts [PAGES...]
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root } from '../support/bundle.ts'
import { page } from './pages.ts'

const WORDS =
  'kettle lid steam water boils faster under a cold copper spout while the morning tea steeps'.split(' ')
const BODY = `<p>${WORDS.join(' ')}</p>\n`.repeat(300)
/** Each process of the command says at its end what it used. */
const PROBE = `data:text/javascript,process.on('exit',()=>console.log('USED',JSON.stringify(process.resourceUsage())))`

const words = (seed, count) =>
  Array.from({ length: count }, (_, at) => WORDS[(seed * 7 + at * (1 + (seed % 5))) % WORDS.length]).join(' ')

function writeSite(folder, count) {
  writeFileSync(join(folder, 'icon.svg'), readFileSync(join(root, 'public/samples/logo.svg')))
  for (let at = 0; at < count; at++) {
    const head = `<link rel="icon" href="/icon.svg"><meta name="description" content="${words(at, 18)}">`
    const title = `Note ${at}: ${words(at, 3 + (at % 8))}`
    const body = `<h1>${title}</h1><time datetime="2024-03-${10 + (at % 19)}"></time>${BODY}`
    const place = join(folder, `${at % 100}/${at}`)
    mkdirSync(place, { recursive: true })
    writeFileSync(join(place, 'index.html'), page(`${title} | Kettle`, head, body))
  }
}

function measure(folder) {
  const command = [
    '--import',
    PROBE,
    join(root, 'dist/cli/main.js'),
    'site',
    folder,
    '--base-url',
    'https://kettle.test',
  ]
  const start = performance.now()
  const output = execFileSync(process.execPath, command, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const used = [...output.matchAll(/^USED (.*)/gm)].map(([, json]) => JSON.parse(json))
  return {
    result: /^\d+ changed, \d+ unchanged/m.exec(output)[0],
    'wall s': Number(((performance.now() - start) / 1000).toFixed(1)),
    'CPU s': Number(
      (used.reduce((sum, each) => sum + each.userCPUTime + each.systemCPUTime, 0) / 1e6).toFixed(1),
    ),
    'peak MB of each process': used.map(({ maxRSS }) => Math.round(maxRSS / 1024)).join(', '),
  }
}

const rows = []
for (const count of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000]) {
  const folder = mkdtempSync(join(tmpdir(), 'gasfire-scale-'))
  try {
    writeSite(folder, count)
    rows.push(measure(folder), measure(folder))
  } finally {
    rmSync(folder, { recursive: true })
  }
}
console.table(rows)
