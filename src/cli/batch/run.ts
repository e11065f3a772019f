import { existsSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { childLane, laneCount, runOnLanes } from '../lanes.ts'
import { removeLeftovers } from '../leftovers.ts'
import { save } from '../output.ts'
import { progress } from '../progress.ts'
import { linkFrom, saveReport } from '../report/file.ts'
import type { ReportEntry } from '../report/page.ts'
import { fileWorker, type Job, type Outcome, pageWorker } from './draw.ts'
import { MANIFEST_FILE, readManifest, writeManifest } from './manifest.ts'
import { caseless } from './names.ts'
import { type PlannedRow, planOf } from './plan.ts'
import { parseSettings, type Settings } from './settings.ts'

type Recorder = (row: PlannedRow, outcome: Outcome) => void

interface Result {
  /** False after Ctrl-C. */
  hasEnded: boolean
  notes: string[]
}

/** Every failure is printed, but a remark about the template is on every row, and once is enough. */
const MOST_NOTES = 50
const MOST_FILES_NAMED = 5
const OUR_FILE = /\.(?:png|jpg|webp|svg|pdf)$/

async function drawFiles(
  rows: PlannedRow[],
  settings: Settings,
  args: string[],
  record: Recorder,
): Promise<Result> {
  const { out } = settings
  await mkdir(out, { recursive: true })
  await removeLeftovers(out, (path) => OUR_FILE.test(path) || path === MANIFEST_FILE)
  const manifest = readManifest(out)
  const earlier = new Map(Array.from(manifest, ([file, entry]) => [caseless(file), entry]))
  const jobs = rows.map(
    (row): Job => ({ ...row, last: manifest.get(row.file) ?? earlier.get(caseless(row.file)) }),
  )
  const count = laneCount(settings.jobs, rows.length)
  const lanes =
    count > 1
      ? Array.from({ length: count }, () => childLane<Job, Outcome>('batch', args))
      : [{ work: fileWorker(settings), close() {} }]
  const hasEnded = await runOnLanes<Job, Outcome>(lanes, jobs, (job, outcome) => {
    if (outcome.entry) manifest.set(job.file, outcome.entry)
    record(job, outcome)
  })
  await writeManifest(out, manifest)

  // They may be another sheet's, so they are not deleted.
  const current = new Set(rows.map(({ file }) => caseless(file)))
  const others = [...manifest.keys()].filter((file) => !current.has(caseless(file)))
  const more = others.length > MOST_FILES_NAMED ? `, and ${others.length - MOST_FILES_NAMED} more` : ''
  const note = `${out} still holds files of earlier runs that no row names: ${others.slice(0, MOST_FILES_NAMED).join(', ')}${more}.`
  return { hasEnded, notes: others.length > 0 ? [note] : [] }
}

/** One process draws all the pages, since they share their font and their pictures. */
async function drawPdf(rows: PlannedRow[], settings: Settings, record: Recorder): Promise<Result> {
  const { out } = settings
  const document = new (await import('../../encode/pdf/document.ts')).PdfDocument()
  let pages = 0
  const hasEnded = await runOnLanes(
    [{ work: pageWorker(settings, document), close() {} }],
    rows,
    (row, outcome) => {
      if (outcome.state === 'made') pages++
      record(row, outcome)
    },
  )
  if (!hasEnded || pages === 0)
    return { hasEnded, notes: [`${out} was ${existsSync(out) ? 'left as it was' : 'not written'}.`] }
  await save(out, document.finish())
  return { hasEnded, notes: [] }
}

function reportEntry(
  { number, file }: PlannedRow,
  { state, notes }: Outcome,
  settings: Settings,
): ReportEntry {
  const { report = '', out, format, isOnePdf } = settings
  const hasFailed = state === 'failed'
  return {
    path: hasFailed || isOnePdf ? `Row ${number}` : `Row ${number}: ${file}`,
    image: hasFailed || format === 'pdf' ? undefined : linkFrom(report, join(out, file)),
    title: file,
    remarks: notes,
    hasFailed,
  }
}

export async function run(args: string[]): Promise<void> {
  const settings = await parseSettings(args)
  const { source, out } = settings
  const plan = await planOf(settings)
  const { step, report } = progress(plan.rows.length, 'rows')
  const aboutSheet = plan.notes.map((note) => `${source}: ${note}`)
  for (const note of aboutSheet) report(note)

  const counts = { made: 0, unchanged: 0, failed: 0 }
  const [entries, told] = [new Map<number, ReportEntry>(), new Set<string>()]
  function record(row: PlannedRow, outcome: Outcome): void {
    const { state, notes } = outcome
    counts[state]++
    if (settings.report) entries.set(row.number, reportEntry(row, outcome, settings))
    for (const note of notes) {
      if (state !== 'failed' && (told.has(note) || told.size >= MOST_NOTES)) continue
      if (state !== 'failed') told.add(note)
      report(`${source}, row ${row.number}: ${note}`)
    }
    step()
  }

  const { hasEnded, notes } = await (settings.isOnePdf
    ? drawPdf(plan.rows, settings, record)
    : drawFiles(plan.rows, settings, args, record))
  const summary = `${out}: ${counts.made} made, ${counts.unchanged} unchanged, ${counts.failed} failed.`
  console.log(summary)
  for (const note of notes) report(note)
  if (settings.report)
    await saveReport(settings.report, {
      heading: `Cards for ${source}`,
      summary: [summary, ...aboutSheet, ...notes].join('\n'),
      entries: plan.rows.flatMap(({ number }) => entries.get(number) ?? []),
    })
  if (!hasEnded || counts.failed > 0) process.exitCode = hasEnded ? 1 : 130
}
