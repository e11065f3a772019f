import { readFileSync, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { CommandFailure } from '../failure.ts'
import { save } from '../output.ts'
import type { Report, ReportEntry } from './page.ts'

/** The absolute path of a report. One inside `published` would go online, and it names drafts and failures. */
export function reportPath(typed: string | undefined, published?: string): string | undefined {
  if (typed === undefined) return undefined
  const path = resolve(typed)
  const there = statSync(path, { throwIfNoEntry: false })
  const fromSite = relative(published ?? '', path)
  if (!typed.trim() || there?.isDirectory())
    throw new CommandFailure('--report takes a file, such as report.html.')
  if (published !== undefined && fromSite.split(sep)[0] !== '..' && !isAbsolute(fromSite))
    throw new CommandFailure(
      `--report ${typed} is inside ${basename(resolve(published))}, and would be published. Put it elsewhere.`,
    )
  if (there?.size && !readFileSync(path, 'utf8').includes('<meta name="generator" content="gasfire">'))
    throw new CommandFailure(
      `${typed} is not a report of gasfire's, and would be overwritten. Choose another --report.`,
    )
  return path
}

/** The URL of a file from the report, so that the two can be moved together. */
export function linkFrom(report: string, file: string): string {
  const path = relative(dirname(report), file)
  return isAbsolute(path) ? pathToFileURL(file).href : path.split(sep).map(encodeURIComponent).join('/')
}

/** Adds what is worth a look, though it is no fault and is not printed. */
function withHints(entries: readonly ReportEntry[]): ReportEntry[] {
  const counts = new Map<string | undefined, number>()
  for (const { title } of entries) counts.set(title, (counts.get(title) ?? 0) + 1)
  return entries.map((entry) => {
    if (!entry.image) return entry
    const others = counts.get(entry.title)! - 1
    const hints = [
      !entry.description && 'It has no description.',
      others > 0 && `${others} ${others === 1 ? 'other has' : 'others have'} the same title.`,
    ]
    return { ...entry, remarks: [...entry.remarks, ...hints.filter((hint) => hint !== false)] }
  })
}

/** Writes a report with its entries as they are. */
export async function saveReport(path: string, report: Report): Promise<void> {
  const { reportHtml } = await import('./page.ts')
  await save(path, reportHtml(report))
  console.log(`Report: ${relative('.', path)}`)
}

/** Writes the report of a site's pages or posts. */
export async function writeReport(path: string, report: Report): Promise<void> {
  // What was printed comes before what is only a hint.
  const entries = report.entries.toSorted(
    (one, other) =>
      Math.sign(other.remarks.length) - Math.sign(one.remarks.length) || (one.path < other.path ? -1 : 1),
  )
  await saveReport(path, { ...report, entries: withHints(entries) })
}
