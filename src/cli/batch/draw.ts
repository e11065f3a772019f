import { createHash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type PreparedCard, prepareCard } from '../../cards/render.ts'
import { parseCardRequest } from '../../cards/request.ts'
import type { PdfDocument } from '../../encode/pdf/document.ts'
import { refuseWarnings } from '../card.ts'
import { CommandFailure } from '../failure.ts'
import { keptPictures } from '../kept-pictures.ts'
import { save } from '../output.ts'
import { causeOf } from '../progress.ts'
import type { Entry } from './manifest.ts'
import type { PlannedRow } from './plan.ts'
import type { Settings } from './settings.ts'

export interface Job extends PlannedRow {
  /** What an earlier run wrote under this row's name. */
  last?: Entry
}

export interface Outcome {
  state: 'made' | 'unchanged' | 'failed'
  /** Why it failed, or what its card lacks. */
  notes: string[]
  entry?: Entry
}

export type Worker = (job: Job) => Promise<Outcome>

/** 128 bits. */
const digestOf = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 32)

/** A worker that gives each row's card to `draw`. Whatever goes wrong fails that row alone. */
function rowWorker(
  { project, flags }: Settings,
  draw: (card: PreparedCard, job: Job) => Promise<Outcome>,
): Worker {
  const resources = { ...project.resources, pictures: keptPictures(project.resources.pictures) }
  return async (job) => {
    try {
      if (job.fault) throw new CommandFailure(job.fault)
      const values = new Map(Object.entries({ ...flags, ...job.values }))
      const request = parseCardRequest((name) => values.get(name), project.design)
      return await draw(prepareCard(request, resources), job)
    } catch (error) {
      return { state: 'failed', notes: [causeOf(error)] }
    }
  }
}

/** Draws each row into its own file, unless the file holds that card already. */
export const fileWorker = (settings: Settings): Worker =>
  rowWorker(settings, async (card, { file, last }) => {
    const { out, force } = settings
    const path = join(out, file)
    const fingerprint = digestOf(await card.identity())
    const there = !force && existsSync(path) ? digestOf(readFileSync(path)) : undefined
    if (last?.fingerprint === fingerprint && last.digest === there)
      return { state: 'unchanged', notes: last.notices ?? [], entry: last }

    const { bytes, warnings, notices = [] } = await card.render()
    refuseWarnings(warnings)
    const digest = digestOf(bytes)
    // The folder may be the one that holds the rows' photographs, under the same names.
    if (there && there !== digest && !last)
      throw new CommandFailure(`${path} is there already, and no earlier run made it. --force overwrites it.`)
    if (there !== digest) await save(path, bytes)
    const entry = { fingerprint, digest, notices: notices.length > 0 ? notices : undefined }
    return { state: there === digest ? 'unchanged' : 'made', notes: notices, entry }
  })

/** Adds each row to `document` as a page. */
export const pageWorker = (settings: Settings, document: PdfDocument): Worker =>
  rowWorker(settings, async (card) => {
    const filled = await card.compose()
    const { warnings, notices = [] } = card.warningsOf(filled)
    refuseWarnings(warnings)
    document.add(filled.scene)
    return { state: 'made', notes: notices }
  })
