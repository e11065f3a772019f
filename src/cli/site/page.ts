import { Buffer } from 'node:buffer'
import { chmod, readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { drawSettled } from '../../sites/draw-settled.ts'
import { bytesPerUnit } from '../../sites/encoding.ts'
import type { Meta } from '../../sites/findings.ts'
import { type Page, pageOf, startScan } from '../../sites/page.ts'
import { sourcesOfPage } from '../../sites/page-sources.ts'
import { MOST_PAGE_BYTES, type PageScan } from '../../sites/scan.ts'
import { givesWay, missingTags } from '../../sites/tags.ts'
import type { Project } from '../config.ts'
import { CommandFailure } from '../failure.ts'
import { save } from '../output.ts'
import { causeOf, remarks } from '../progress.ts'
import { CARD_FILE, siteCard } from './cards.ts'
import { siteResources } from './resources.ts'
import type { Settings } from './settings.ts'

export type Skip = 'ownImage' | 'optedOut' | 'redirect' | 'errorPage' | 'untitled'

export interface Outcome {
  state: 'changed' | 'unchanged' | 'failed' | Skip
  /** The file of the card that the page names. */
  card?: string
  /** Why it failed, or what its card goes without. */
  notes?: string[]
  /** Whether the page's own `twitter:card` keeps the card small on X. */
  isSmallOnX?: boolean
}

const ERROR_PAGE = /(?:^|\/)(?:404|500|_not-found)(?:\/index)?\.html?$/i
/** A site has one for each language at most, so a deeper one may be an article with that number. */
const AT_THE_TOP = /^(?:[a-z]{2}(?:[-_]\w{2,4})?\/)?(?:404|500|_not-found)\b/i

function reasonToSkip(path: string, page: Page, replace: boolean): Skip | undefined {
  if (page.redirects) return 'redirect'
  if (ERROR_PAGE.test(path) && (AT_THE_TOP.test(path) || /not found|^404\W*$/i.test(page.title ?? '')))
    return 'errorPage'
  if (page.optsOut) return 'optedOut'
  return page.image && !replace ? 'ownImage' : undefined
}

/** The file less the tags that `goes` chooses, and with `tags` in its head. */
function edited(file: Uint8Array, scan: PageScan, goes: (meta: Meta) => boolean, tags?: Uint8Array): Buffer {
  const unit = bytesPerUnit(scan.encoding)
  const place = Math.min(scan.tagPlace.found ?? Infinity, scan.headEnd ?? 0)
  const added = tags ? [{ start: place, end: place, bytes: tags }] : []
  const edits = [
    ...added,
    ...scan.findings.metas.filter(goes).map((meta) => ({ ...meta, bytes: new Uint8Array() })),
  ]
  const pieces: Uint8Array[] = []
  let from = 0
  for (const { start, end, bytes } of edits.sort((one, other) => one.start - other.start)) {
    pieces.push(file.subarray(from, start * unit), bytes)
    from = end * unit
  }
  return Buffer.concat([...pieces, file.subarray(from)])
}

/** Gives the function that draws a page's card and adds its tags. A page is named by its path in the site's folder. */
export function pageWorker(
  settings: Settings,
  { design, resources: own }: Project,
): (path: string) => Promise<Outcome> {
  const { folder, baseUrl, cards, flags, replace, dryRun } = settings
  const resources = siteResources(folder, baseUrl, own)
  const place = { folder: join(folder, cards), dryRun }
  const failed = new Set<string>()
  const urlOf = (path: string): string => baseUrl + path.split('/').map(encodeURIComponent).join('/')

  async function write(path: string, before: Uint8Array, after: Buffer): Promise<boolean> {
    if (after.equals(before)) return false
    if (dryRun) return true
    const { mode } = await stat(join(folder, path))
    await save(join(folder, path), after)
    await chmod(join(folder, path), mode)
    return true
  }

  async function work(path: string): Promise<Outcome> {
    const file = await readFile(join(folder, path))
    const scan = startScan()
    scan.write(file)
    scan.end()
    const url = urlOf(path.replace(/(?<![^/])index\.html?$/i, ''))
    const page = pageOf(scan, new URL(url).pathname)
    const skip = async (state: Skip): Promise<Outcome> => {
      await write(
        path,
        file,
        edited(file, scan, ({ isOurs }) => isOurs),
      )
      return { state, card: CARD_FILE.exec(page.image ?? '')?.[0] }
    }
    const reason = reasonToSkip(path, page, replace)
    if (reason) return skip(reason)
    const isBlank = !page.title && page.parameters.size === 0
    if (isBlank && (scan.headEnd !== undefined || file.length < MOST_PAGE_BYTES)) return skip('untitled')
    if (scan.headEnd === undefined)
      throw new CommandFailure(
        `Its head does not end within ${MOST_PAGE_BYTES / 2 ** 20} MB, or a tag in it never closes.`,
      )

    const { request, drawn, dropped } = await drawSettled(sourcesOfPage(page, url, flags, design), {
      design,
      pictures: resources.pictures,
      draw: (asked) => siteCard(asked, resources, place),
      failed,
    })
    if (!drawn.file) throw new CommandFailure(`The ${drawn.warnings?.join('; the ')}.`)
    const tags = missingTags(scan, page, { url, image: urlOf(`${cards}/${drawn.file}`), request, replace })
    const changed = await write(
      path,
      file,
      edited(file, scan, (meta) => givesWay(meta, replace), tags),
    )
    return {
      state: changed || drawn.isNew ? 'changed' : 'unchanged',
      card: drawn.file,
      notes: remarks(dropped, drawn.notices),
      isSmallOnX: scan.findings.metas.some(
        (meta) => givesWay(meta, true) && meta.name === 'twitter:card' && !givesWay(meta, replace),
      ),
    }
  }

  return (path) => work(path).catch((error: unknown) => ({ state: 'failed', notes: [causeOf(error)] }))
}
