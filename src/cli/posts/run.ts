import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { decodeText } from '../decode.ts'
import { exclusionOf } from '../exclude.ts'
import { CommandFailure } from '../failure.ts'
import { removeLeftovers } from '../leftovers.ts'
import { causeOf, progress } from '../progress.ts'
import { linkFrom, writeReport } from '../report/file.ts'
import type { ReportEntry } from '../report/page.ts'
import { makeCard } from './card.ts'
import { type FoundPost, findPosts } from './find.ts'
import { HIDDEN_PATH } from './generators.ts'
import { type Manifest, manifestPath, readManifest, writeManifest } from './manifest.ts'
import { Post } from './post.ts'
import { isUnpublished } from './publication.ts'
import { parseSettings, type Settings } from './settings.ts'

type State = 'made' | 'unchanged' | 'failed' | 'draft' | 'untitled' | 'excluded'
type Outcome = Omit<ReportEntry, 'path'> & { state: State }

const OUR_FILE = /\.(?:png|jpg|webp|svg)$|^manifest\.json$/

function summaryOf(outcomes: readonly Outcome[]): string {
  const count = (wanted: State): number => outcomes.filter(({ state }) => state === wanted).length
  const skips = [
    [count('draft'), count('draft') === 1 ? 'draft skipped' : 'drafts skipped'],
    [count('untitled'), 'with no title skipped'],
    [count('excluded'), 'excluded'],
  ].filter(([number]) => number)
  const counts = [
    ...(['made', 'unchanged', 'failed'] as const).map((state) => [count(state), state]),
    ...skips,
  ]
  return `${counts.map((words) => words.join(' ')).join(', ')}.`
}

/** Nothing for a post that is not to have a card yet. */
async function readPost({ path }: FoundPost, { encoding, drafts }: Settings): Promise<Post | undefined> {
  if (!drafts && HIDDEN_PATH.test(path)) return undefined
  const post = new Post(path, decodeText(await readFile(path), encoding))
  return drafts || !isUnpublished(post) ? post : undefined
}

/** The card of a post that is no longer published would go on showing its title. */
async function withdraw(path: string, manifest: Manifest, out: string): Promise<void> {
  const file = manifest.get(path)?.file
  if (file && !file.split(/[\\/]/).includes('..')) await rm(join(out, file), { force: true })
  manifest.delete(path)
}

export async function run(args: string[]): Promise<void> {
  const settings = await parseSettings(args)
  const { out } = settings
  const { base, posts } = await findPosts(settings.patterns)
  const excluded = await exclusionOf(
    settings.exclude,
    base,
    posts.map(({ path }) => path),
  )
  const manifest = await readManifest(out)
  await removeLeftovers(out, (path) => OUR_FILE.test(path))
  const [firstIgnored, told] = [new Map<string, string>(), new Set<string>()]
  const { step, report } = progress(posts.length, 'posts')
  let interrupted = false
  process.once('SIGINT', () => {
    interrupted = true
  })

  // In lower case, since some file systems see no difference. Posts of earlier runs keep their cards.
  const current = new Set(posts.map(({ path }) => path))
  const others = [...manifest].filter(([path]) => !current.has(path) || excluded.has(path))
  const owners = new Map(others.map(([path, { file }]) => [file.replace(/\.\w+$/, '').toLowerCase(), path]))

  async function handle(found: FoundPost): Promise<Outcome> {
    const { path, name } = found
    if (excluded.has(path)) return { state: 'excluded', skipped: 'It is excluded.', remarks: [] }
    const post = await readPost(found, settings)
    if (!post) await withdraw(path, manifest, out)
    if (!post) return { state: 'draft', skipped: 'It is not published.', remarks: [] }
    const owner = owners.get(name.toLowerCase())
    if (owner)
      throw new CommandFailure(
        `Its card would overwrite that of ${owner}. Rename one, or give both in one quoted pattern.`,
      )
    const card = await makeCard(post, name, settings.force ? undefined : manifest.get(path), settings)
    if (!card) return { state: 'untitled', skipped: 'It has no title.', remarks: [] }
    const { entry, isNew, description, notes, ignored } = card
    owners.set(name.toLowerCase(), path)
    manifest.set(path, entry)
    // A broken data file is every post's trouble, and once is enough.
    for (const note of [...notes, ...[...post.remarks].filter((remark) => !told.has(remark))])
      report(`${path}: ${note}`)
    for (const remark of post.remarks) told.add(remark)
    for (const key of ignored) if (!firstIgnored.has(key)) firstIgnored.set(key, path)
    const image = settings.report && linkFrom(settings.report, join(out, entry.file))
    return {
      state: isNew ? 'made' : 'unchanged',
      image,
      title: entry.title,
      description,
      remarks: [...notes, ...post.remarks],
    }
  }

  const entries: (Outcome & ReportEntry)[] = []
  for (const post of posts) {
    if (interrupted) break
    const outcome = await handle(post).catch((error: unknown): Outcome => {
      report(`${post.path}: ${causeOf(error)}`)
      return { state: 'failed', hasFailed: true, remarks: [causeOf(error)] }
    })
    entries.push({ ...outcome, path: post.path })
    step()
  }

  await writeManifest(out, manifest)
  console.log(`${summaryOf(entries)} Manifest: ${manifestPath(out)}`)
  const warnings = [...excluded.remarks]
  for (const [key, path] of firstIgnored)
    warnings.push(
      `"${key}" was taken for the site's own key where a card cannot use its value, first in ${path}.`,
    )
  if (!URL.canParse(settings.baseUrl))
    warnings.push('Crawlers need absolute image URLs: give --base-url, the URL at which --out is served.')
  for (const warning of warnings) report(warning)
  const summary = [summaryOf(entries), ...warnings].join('\n')
  if (settings.report) await writeReport(settings.report, { heading: `Cards in ${out}`, summary, entries })
  if (interrupted || entries.some(({ hasFailed }) => hasFailed)) process.exitCode = interrupted ? 130 : 1
}
