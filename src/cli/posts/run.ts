import { readFile, rm } from 'node:fs/promises'
import { basename, join, relative, resolve, sep } from 'node:path'
import { parseCardArgs, projectOf } from '../card-args.ts'
import { checkFlags } from '../check-flags.ts'
import { decodePost } from '../decode.ts'
import { CommandFailure } from '../failure.ts'
import { OUT_FLAG, TEXT_FLAG } from '../flags.ts'
import { removeLeftovers } from '../leftovers.ts'
import { causeOf, progress } from '../progress.ts'
import { type CardSettings, makeCard } from './card.ts'
import { type FoundPost, findPosts } from './find.ts'
import { HIDDEN_PATH, STATIC_FOLDERS } from './generators.ts'
import { type Manifest, manifestPath, readManifest, writeManifest } from './manifest.ts'
import { Post } from './post.ts'
import { isUnpublished } from './publication.ts'

interface Settings extends CardSettings {
  patterns: string[]
  encoding: string | undefined
  force: boolean
  drafts: boolean
}

const OUR_FILE = /\.(?:png|jpg|webp|svg)$|^manifest\.json$/
const SWITCH = { type: 'boolean' } as const
const FLAGS = { out: OUT_FLAG, 'base-url': TEXT_FLAG, encoding: TEXT_FLAG, force: SWITCH, drafts: SWITCH }

/** Where a site would serve the folder: `public/og` is `/og`. */
function servedAt(out: string): string {
  const segments = relative('.', out).split(sep)
  const site = segments.findLastIndex((segment) => STATIC_FOLDERS.includes(segment))
  return `/${site < 0 ? basename(resolve(out)) : segments.slice(site + 1).join('/')}`
}

async function parseSettings(args: string[]): Promise<Settings> {
  const project = await projectOf(args)
  const {
    own,
    card: flags,
    positionals: patterns,
  } = parseCardArgs(args, FLAGS, { project, allowPositionals: true })
  const { out, 'base-url': baseUrl, encoding, force = false, drafts = false } = own
  if (!out || patterns.length === 0)
    throw new CommandFailure('Give the posts and a folder: gasfire posts "content/**/*.md" --out public/og')
  checkFlags(flags, project)
  new TextDecoder(encoding)
  return { patterns, out, baseUrl: baseUrl ?? servedAt(out), encoding, force, drafts, flags, project }
}

/** Nothing for a post that is not to have a card yet. */
async function readPost({ path }: FoundPost, { encoding, drafts }: Settings): Promise<Post | undefined> {
  if (!drafts && HIDDEN_PATH.test(path)) return undefined
  const post = new Post(path, decodePost(await readFile(path), encoding))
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
  const posts = await findPosts(settings.patterns)
  const manifest = await readManifest(settings.out)
  await removeLeftovers(settings.out, (path) => OUR_FILE.test(path))
  const counts = { made: 0, unchanged: 0, failed: 0, drafts: 0 }
  const firstIgnored = new Map<string, string>()
  const { step, report } = progress(posts.length, 'posts')
  let interrupted = false
  process.once('SIGINT', () => {
    interrupted = true
  })

  // In lower case, since some file systems see no difference. Posts of earlier runs keep their cards.
  const current = new Set(posts.map(({ path }) => path))
  const others = [...manifest].filter(([path]) => !current.has(path))
  const owners = new Map(others.map(([path, { file }]) => [file.replace(/\.\w+$/, '').toLowerCase(), path]))

  async function handle(found: FoundPost): Promise<keyof typeof counts> {
    const { path, name } = found
    const post = await readPost(found, settings)
    if (!post) return withdraw(path, manifest, settings.out).then(() => 'drafts')
    const owner = owners.get(name.toLowerCase())
    if (owner)
      throw new CommandFailure(
        `Its card would overwrite that of ${owner}. Rename one, or give both in one quoted pattern.`,
      )
    owners.set(name.toLowerCase(), path)
    const last = settings.force ? undefined : manifest.get(path)
    const { entry, isNew, notes, ignored } = await makeCard(post, name, last, settings)
    manifest.set(path, entry)
    for (const note of notes) report(`${path}: ${note}`)
    for (const key of ignored) if (!firstIgnored.has(key)) firstIgnored.set(key, path)
    return isNew ? 'made' : 'unchanged'
  }

  for (const post of posts) {
    if (interrupted) break
    try {
      counts[await handle(post)]++
    } catch (error) {
      report(`${post.path}: ${causeOf(error)}`)
      counts.failed++
    }
    step()
  }

  await writeManifest(settings.out, manifest)
  const { made, unchanged, failed, drafts } = counts
  const skipped = drafts > 0 ? `, ${drafts} ${drafts === 1 ? 'draft' : 'drafts'} skipped` : ''
  console.log(
    `${made} made, ${unchanged} unchanged, ${failed} failed${skipped}. Manifest: ${manifestPath(settings.out)}`,
  )
  for (const [key, path] of firstIgnored)
    report(`"${key}" was taken for the site's own key where a card cannot use its value, first in ${path}.`)
  if (!URL.canParse(settings.baseUrl))
    report('Crawlers need absolute image URLs: give --base-url, the URL at which --out is served.')
  if (interrupted || failed > 0) process.exitCode = interrupted ? 130 : 1
}
