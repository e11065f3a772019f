import { statSync } from 'node:fs'
import { extname } from 'node:path'
import { templateNameOf } from '../../cards/request.ts'
import type { AnyTemplate } from '../../cards/template.ts'
import { parseChoice } from '../../choice.ts'
import { FORMATS, type Format } from '../../encode/image.ts'
import { quoted } from '../../problem.ts'
import { encodingNamed } from '../../sites/encoding.ts'
import { refuseStrayFields } from '../card.ts'
import { parseCardArgs, projectOf } from '../card-args.ts'
import { checkFlags } from '../check-flags.ts'
import type { Project } from '../config.ts'
import { CommandFailure } from '../failure.ts'
import { type CardValues, OUT_FLAG, TEXT_FLAG } from '../flags.ts'
import { parseJobs } from '../lanes.ts'
import { formatFor } from '../output.ts'
import { reportPath } from '../report/file.ts'

export interface Settings {
  /** The path of the file that holds the rows. */
  source: string
  /** A folder, or the one PDF. */
  out: string
  isOnePdf: boolean
  format: Format
  /** The Liquid that names a row's file, less any ending. */
  name?: string
  project: Project
  template: AnyTemplate
  /** The values of a row that has none of its own. */
  flags: CardValues
  sheet?: string
  encoding?: string
  locale?: string
  force: boolean
  jobs: number
  /** The report's absolute path, if there is to be one. */
  report?: string
}

const FLAGS = {
  out: OUT_FLAG,
  name: TEXT_FLAG,
  sheet: TEXT_FLAG,
  encoding: TEXT_FLAG,
  locale: TEXT_FLAG,
  jobs: TEXT_FLAG,
  report: TEXT_FLAG,
  force: { type: 'boolean' },
} as const

const IMAGE_ENDING = /\.(?:png|jpe?g|webp|svg|pdf)$/i

function parseLocale(typed: string): string {
  const tag = typed.trim().replace(/\..*/, '').replaceAll('_', '-')
  const [known] = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/i.test(tag)
    ? Intl.NumberFormat.supportedLocalesOf(tag)
    : []
  if (known) return known
  throw new CommandFailure(
    `--locale is ${quoted(typed)}, and must be a region's tag, such as en-US, en-GB or de.`,
  )
}

function checkOut(out: string, isOnePdf: boolean, name: string | undefined): void {
  const there = statSync(out, { throwIfNoEntry: false })
  if (isOnePdf && name !== undefined)
    throw new CommandFailure(
      `--name names a file for each row, and ${out} is one file. Give a folder as --out.`,
    )
  if (!isOnePdf && (out === '-' || (there ? !there.isDirectory() : IMAGE_ENDING.test(out))))
    throw new CommandFailure(`--out is ${quoted(out)}, and must be a folder, or a file that ends in .pdf.`)
}

export async function parseSettings(args: string[]): Promise<Settings> {
  const project = await projectOf(args, { alwaysFiles: true })
  const { own, card, positionals } = parseCardArgs(args, FLAGS, { project, allowPositionals: true })
  const { out, name, sheet, encoding, locale, force = false } = own
  const [source] = positionals
  if (!source || positionals.length > 1 || !out)
    throw new CommandFailure(
      'Give one sheet and a folder: gasfire batch speakers.csv --template speaker --out cards',
    )
  const isOnePdf = extname(out).toLowerCase() === '.pdf'
  checkOut(out, isOnePdf, name)
  if (encoding !== undefined && !encodingNamed(encoding))
    throw new CommandFailure(
      `--encoding is ${quoted(encoding)}, and must be a code page such as windows-1250.`,
    )
  const file = isOnePdf ? out : name && IMAGE_ENDING.test(name) ? name : undefined
  const format = parseChoice(
    'format',
    formatFor(file, card.format)?.replace(/^jpg$/i, 'jpeg') ?? 'png',
    FORMATS,
  )
  checkFlags({ ...card, format: undefined }, project)
  refuseStrayFields(card, project)
  const templateName = templateNameOf((flag) => card[flag], project.design)
  return {
    source,
    out,
    isOnePdf,
    format,
    name: name?.replace(IMAGE_ENDING, ''),
    project,
    template: project.design.templates.get(
      parseChoice('template', templateName, [...project.design.templates.keys()]),
    )!,
    flags: { ...card, format },
    sheet,
    encoding,
    locale: locale === undefined ? undefined : parseLocale(locale),
    force,
    jobs: parseJobs(own.jobs),
    report: reportPath(own.report),
  }
}
