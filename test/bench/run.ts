// npm run bench -- [--json] [--requests N] [--only flat,html,new-colours,motion,app] [--against takumi]
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { root } from '../support/bundle.ts'
import { photo } from '../support/photo.ts'
import { cases } from './cases.ts'
import { motionRace } from './motion.ts'
import { race } from './renderers.ts'
import { startUpMs, wholeApp } from './whole-app.ts'

const { values } = parseArgs({
  options: {
    json: { type: 'boolean' },
    requests: { type: 'string', default: '100' },
    only: { type: 'string' },
    against: { type: 'string' },
  },
})
const wanted = (name) => values.only?.split(',').includes(name) ?? true
const settings = {
  warmUp: 100,
  against: values.against?.split(','),
  requests: Number(values.requests),
  photo: await (await photo(1600, 1067)).jpeg({ quality: 85 }).toBuffer(),
  folder: join(root, 'out/bench'),
}
mkdirSync(settings.folder, { recursive: true })

const share = (ours, theirs) => Number((ours / theirs).toFixed(2))
const report = { cases: [] }
for (const benchCase of cases.filter(({ name, group }) => wanted(name) || wanted(group))) {
  const result = await race(benchCase, settings)
  const { name, group: _, peers, ...ours } = result
  const rows = Object.entries(peers).map(([peer, theirs]) => [
    peer,
    {
      ...theirs,
      ratio: share(ours.ms, theirs.ms),
      coldRatio: share(ours.coldMs, theirs.coldMs),
      bytesRatio: share(ours.bytes, theirs.bytes),
    },
  ])
  console.log(name)
  console.table({ gasfire: ours, ...Object.fromEntries(rows) })
  report.cases.push(result)
}
const html = report.cases.filter(({ group, peers }) => group === 'html' && peers.takumi)
if (html.length > 0) {
  report.htmlRatio = share(
    html.reduce((product, { ms, peers }) => (product * ms) / peers.takumi.ms, 1) ** (1 / html.length),
    1,
  )
  console.log(`The HTML designs take ${report.htmlRatio} of Takumi's time, as a geometric mean.`)
}
if (wanted('motion')) {
  report.motion = await motionRace(settings)
  console.table({ motion: report.motion })
}
if (wanted('app')) {
  report.app = await wholeApp(settings)
  report.startUpMs = await startUpMs()
  console.table(report.app)
  console.log(`start-up: ${report.startUpMs} ms`)
}
console.log('The last picture of each case is in out/bench.')
if (values.json) console.log(JSON.stringify(report))
