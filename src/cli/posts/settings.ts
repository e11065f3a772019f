import { basename, relative, resolve, sep } from 'node:path'
import { parseCardArgs, projectOf } from '../card-args.ts'
import { checkFlags } from '../check-flags.ts'
import { EXCLUDE_FLAG } from '../exclude.ts'
import { CommandFailure } from '../failure.ts'
import { OUT_FLAG, TEXT_FLAG } from '../flags.ts'
import { reportPath } from '../report/file.ts'
import type { CardSettings } from './card.ts'
import { STATIC_FOLDERS } from './generators.ts'

export interface Settings extends CardSettings {
  patterns: string[]
  encoding: string | undefined
  force: boolean
  drafts: boolean
  exclude: string[]
}

const SWITCH = { type: 'boolean' } as const
const FLAGS = {
  out: OUT_FLAG,
  'base-url': TEXT_FLAG,
  encoding: TEXT_FLAG,
  force: SWITCH,
  drafts: SWITCH,
  exclude: EXCLUDE_FLAG,
  report: TEXT_FLAG,
}

/** The folder that goes online with the cards: `public` for `public/og`. */
function publishedWith(out: string): string {
  const segments = relative('.', out).split(sep)
  const site = segments.findLastIndex((segment) => STATIC_FOLDERS.includes(segment))
  return site < 0 ? out : segments.slice(0, site + 1).join(sep)
}

/** Where a site would serve the folder: `public/og` is `/og`. */
function servedAt(out: string): string {
  const site = resolve(publishedWith(out))
  return `/${STATIC_FOLDERS.includes(basename(site)) ? relative(site, out).replaceAll(sep, '/') : basename(site)}`
}

export async function parseSettings(args: string[]): Promise<Settings> {
  const project = await projectOf(args)
  const {
    own,
    card: flags,
    positionals: patterns,
  } = parseCardArgs(args, FLAGS, { project, allowPositionals: true })
  const { out, 'base-url': baseUrl, encoding, force = false, drafts = false, exclude = [] } = own
  if (!out || patterns.length === 0)
    throw new CommandFailure('Give the posts and a folder: gasfire posts "content/**/*.md" --out public/og')
  checkFlags(flags, project)
  new TextDecoder(encoding)
  const report = reportPath(own.report, publishedWith(out))
  return {
    patterns,
    exclude,
    report,
    out,
    baseUrl: baseUrl ?? servedAt(out),
    encoding,
    force,
    drafts,
    flags,
    project,
  }
}
