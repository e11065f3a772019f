import { join, relative } from 'node:path'
import { glob } from 'tinyglobby'
import { projectOf } from '../card-args.ts'
import { CommandFailure } from '../failure.ts'
import { removeLeftovers } from '../leftovers.ts'
import { progress } from '../progress.ts'
import { CARD_FILE, removeUnused } from './cards.ts'
import { childLane, type Lane } from './lanes.ts'
import { type Outcome, pageWorker, type Skip } from './page.ts'
import { parseSettings } from './settings.ts'

type Counts = Partial<Record<Outcome['state'], number>>

/** A new process takes about as long to start as this many pages take to draw. */
const PAGES_WORTH_A_PROCESS = 30
/** A page's own trouble is told by file, but a broken icon is on every page, and once is enough. */
const MOST_NOTES = 50

const SKIPS: Record<Skip, string> = {
  ownImage: 'with an og:image (--replace gives them cards)',
  optedOut: 'opted out',
  redirect: 'redirecting',
  errorPage: 'for errors',
  untitled: 'with no title',
}

function summary(counts: Counts, removed: number, dryRun: boolean): string {
  const { changed = 0, unchanged = 0, failed = 0 } = counts
  const skips = (Object.keys(SKIPS) as Skip[]).filter((skip) => counts[skip])
  const skipped = skips.reduce((sum, skip) => sum + counts[skip]!, 0)
  return [
    `${changed} ${dryRun ? 'to change' : 'changed'}, ${unchanged} unchanged, ${skipped} skipped, ${failed} failed.`,
    skipped > 0 && `Skipped: ${skips.map((skip) => `${counts[skip]} ${SKIPS[skip]}`).join(', ')}.`,
    removed > 0 && `Cards that no page uses: ${removed} ${dryRun ? 'to remove' : 'removed'}.`,
    dryRun && 'This was a dry run: nothing was written.',
  ]
    .filter(Boolean)
    .join('\n')
}

export async function run(args: string[]): Promise<void> {
  const project = await projectOf(args)
  const settings = parseSettings(args, project)
  const { folder, cards, dryRun, jobs } = settings
  const search = {
    cwd: folder,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    ignore: '**/node_modules/**',
  }
  const pages = (await glob('**/*.{html,htm}', search)).sort()
  const shown = (path: string): string => relative('.', join(folder, path)) || '.'
  if (pages.length === 0) throw new CommandFailure(`${shown('')} has no HTML page. Build the site first.`)

  if (!dryRun) await removeLeftovers(folder, (path) => /\.html?$/i.test(path) || CARD_FILE.test(path))

  const { step, report } = progress(pages.length, 'pages')
  const [counts, used, told] = [{} as Counts, new Set<string>(), new Set<string>()]
  let [next, smallOnX, interrupted] = [0, 0, false]
  process.once('SIGINT', () => {
    interrupted = true
  })

  function record(path: string, { state, card, notes = [], isSmallOnX }: Outcome): void {
    counts[state] = (counts[state] ?? 0) + 1
    if (card) used.add(card)
    if (isSmallOnX) smallOnX++
    if (dryRun && state === 'changed') report(`${shown(path)}: would get ${cards}/${card}`)
    for (const note of notes) {
      if (state !== 'failed' && (told.has(note) || told.size >= MOST_NOTES)) continue
      if (state !== 'failed') told.add(note)
      report(`${shown(path)}: ${note}`)
    }
    step()
  }

  async function drain({ work, close }: Lane): Promise<void> {
    try {
      for (let path = pages[next++]; path && !interrupted; path = pages[next++])
        record(path, await work(path))
    } finally {
      close()
    }
  }

  const count = Math.min(jobs, Math.ceil(pages.length / PAGES_WORTH_A_PROCESS))
  const here: Lane = { work: pageWorker(settings, project), close() {} }
  await Promise.all((count > 1 ? Array.from({ length: count }, () => childLane(args)) : [here]).map(drain))

  // A page that failed or was not reached may still name an old card.
  const isWhole = !interrupted && !counts.failed
  console.log(summary(counts, isWhole ? await removeUnused(join(folder, cards), used, dryRun) : 0, dryRun))
  if (smallOnX > 0)
    report(
      `On ${smallOnX} of the pages, their own twitter:card asks X for a small picture. --replace changes that too.`,
    )
  if (!isWhole) process.exitCode = interrupted ? 130 : 1
}
